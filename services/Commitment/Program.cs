using Headroom.Commitment;
using Headroom.Hosting.Work;
using Headroom.V1;

return await StageHost.RunAsync<CommitmentRequest, CommitmentResult, CommitmentApi>(new CommitmentStage());
