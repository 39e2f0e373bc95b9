using Headroom.Commitment;
using Headroom.Hosting.Work;
using Headroom.Solver;
using Headroom.Solver.Highs;
using Headroom.V1;

NativeOutput.Divert();

// A worker without its solver would take runs from the queue only to fail them.
if (HighsLibrary.Problem() is { } problem)
{
    await Console.Error.WriteLineAsync($"error: {problem}");
    return 2;
}

return await StageHost.RunAsync<CommitmentRequest, CommitmentResult, CommitmentApi>(new CommitmentStage());
