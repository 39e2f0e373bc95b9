using Google.Protobuf;
using Grpc.Core;
using Headroom.V1;

namespace Headroom.Hosting.Work;

/// <summary>A stage called over gRPC, without the coordinator.</summary>
public static class DirectCalls
{
    /// <summary>Nothing is stored, and the stage stops if the caller goes away.</summary>
    /// <param name="required">The request's fields, by their names in the contract, that the stage cannot do without.</param>
    public static Task<TResult> AnswerAsync<TRequest, TResult>(
        this IStage<TRequest, TResult> stage, TRequest request, ServerCallContext call, params string[] required)
        where TRequest : IMessage
        where TResult : IMessage
    {
        var absent = required.Where(field => !request.Descriptor.Fields[field].Accessor.HasValue(request)).ToList();
        return absent.Count > 0
            ? throw new InputException([.. absent.Select(field => new InputProblem { File = field, Message = "is missing" })])
            : StageFunction.OnOwnThread(() => stage.Run(request, progress: null, call.CancellationToken), call.CancellationToken);
    }
}
