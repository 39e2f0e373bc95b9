using Headroom.Commitment;
using Headroom.Hosting.Work;
using Headroom.Solver;
using Headroom.V1;

NativeOutput.Divert();
return await StageHost.RunAsync<CommitmentRequest, CommitmentResult, CommitmentApi>(new CommitmentStage());
