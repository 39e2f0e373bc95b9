using Headroom.Verification;
using Headroom.Hosting.Work;
using Headroom.V1;

return await StageHost.RunAsync<VerificationRequest, VerificationResult, VerificationApi>(new VerificationStage());
