using Grpc.Core;
using Headroom.Grid.Cases;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Verification;

internal sealed class VerificationApi(IStage<VerificationRequest, VerificationResult> stage) : VerificationService.VerificationServiceBase
{
    public override Task<VerificationResult> Run(VerificationRequest request, ServerCallContext context)
    {
        CaseValidator.Validate(request.System ?? new PowerSystem(), request.Day ?? new Day());
        return stage.AnswerAsync(request, context, "schedule");
    }
}
