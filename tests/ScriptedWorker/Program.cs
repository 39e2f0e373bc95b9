using Headroom.Hosting.Work;
using Headroom.ScriptedWorker;
using Headroom.V1;

return await StageHost.RunAsync<CommitmentRequest, CommitmentResult, NoDirectCalls>(new ScriptedCommitment(gateFile: args[0]));

internal sealed class NoDirectCalls : CommitmentService.CommitmentServiceBase;
