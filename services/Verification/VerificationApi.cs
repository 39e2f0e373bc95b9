using Grpc.Core;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Verification;

internal sealed class VerificationApi(IStage<VerificationRequest, VerificationResult> stage) : VerificationService.VerificationServiceBase
{
    public override Task<VerificationResult> Run(VerificationRequest request, ServerCallContext context) => stage.AnswerAsync(request, context);
}
