using Grpc.Core;
using Headroom.Grid.Cases;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Commitment;

internal sealed class CommitmentApi(IStage<CommitmentRequest, CommitmentResult> stage) : CommitmentService.CommitmentServiceBase
{
    public override Task<CommitmentResult> Run(CommitmentRequest request, ServerCallContext context)
    {
        CaseValidator.Validate(request.System ?? new PowerSystem(), request.Day ?? new Day());
        return stage.AnswerAsync(request, context);
    }
}
