using Headroom.Hosting.Work;
using Headroom.V1;
using Headroom.Verification;

return await StageHost.RunAsync<VerificationRequest, VerificationResult, VerificationApi>(new VerificationStage());
