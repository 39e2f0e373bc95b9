using Google.Protobuf;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Benchmarks.Kills;

/// <summary>A stage that only takes time, so that a kill can find it at work, and the processor is left to the restarts.</summary>
internal sealed class PausingStage<TRequest, TResult>(string name, Func<TRequest, TResult> answer) : IStage<TRequest, TResult>
    where TRequest : IMessage
    where TResult : IMessage
{
    public string Name => name;

    public string AlgorithmVersion => "scripted";

    public TResult Run(TRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default)
    {
        cancellation.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(200));
        return answer(request);
    }
}

/// <summary>The real worker's process around such a stage.</summary>
internal static class PausingWorker
{
    public static Task<int> RunAsync(string stage) => stage == StageNames.Commitment
        ? StageHost.RunAsync<CommitmentRequest, CommitmentResult, NoDirectCalls>(
            new PausingStage<CommitmentRequest, CommitmentResult>(stage, Commit))
        : StageHost.RunAsync<VerificationRequest, VerificationResult, NoDirectCalls>(
            new PausingStage<VerificationRequest, VerificationResult>(
                stage, request => new() { Secure = true, Cost = request.ClaimedCost }));

    // The cost repeats the run's own reserve, so a result that reached the wrong run would show.
    private static CommitmentResult Commit(CommitmentRequest request) => new()
    {
        Status = CommitmentStatus.Optimal,
        Cost = new() { Total = request.Reserve.Periods[0].UpMw },
        Schedule = new()
        {
            Periods =
            {
                request.Day.Periods.Select(_ =>
                    new PeriodSchedule { Generators = { request.System.Generators.Select(_ => new Setpoint()) } }),
            },
        },
    };

    private sealed class NoDirectCalls : CommitmentService.CommitmentServiceBase;
}
