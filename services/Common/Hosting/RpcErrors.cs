using Grpc.Core;
using Headroom.V1;

namespace Headroom.Hosting;

public static class RpcErrors
{
    // The message travels in a header, escaped, and clients refuse headers beyond 8 kB.
    private const int MaxDetailLength = 2500;

    /// <summary>Whether the same call may succeed later. A connection that breaks in mid-call shows as any of these.</summary>
    public static bool IsOutage(this RpcException error) =>
        error.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Aborted or StatusCode.Cancelled
        || error.Status.DebugException is IOException or HttpRequestException;

    /// <summary>One problem a line.</summary>
    public static RpcException ToRpcException(this InputException input) =>
        new(new Status(StatusCode.InvalidArgument, input.Message.Length <= MaxDetailLength
            ? input.Message
            : $"{input.Message[..MaxDetailLength]}...\n{input.Problems.Count} problems in all; 'headroom check' lists every one"));

    public static InputException ToInputException(this RpcException error) =>
        new([.. error.Status.Detail.Split('\n').Select(line => new InputProblem { Message = line })]);
}
