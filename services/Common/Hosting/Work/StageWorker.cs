using System.Diagnostics;
using Headroom.V1;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Headroom.Hosting.Work;

/// <summary>The consumer of a stage's queue. It claims the work, computes, and hands back the outcome.</summary>
internal sealed class StageWorker(
    StageFunction stage,
    IWorkSource coordinator,
    StageMetrics metrics,
    IHostApplicationLifetime lifetime,
    ILogger<StageWorker> logger,
    RunsAtOnce? runsAtOnce = null)
    : IConsumer<StageRequested>
{
    private static readonly TimeSpan TimeToHandBack = TimeSpan.FromSeconds(5);

    public string Stage => stage.Name;

    public int AtOnce => runsAtOnce?.Count ?? 1;

    public WorkerIdentity Identity { get; } = new()
    {
        Stage = stage.Name,
        AlgorithmVersion = stage.AlgorithmVersion,
        Name = $"{Environment.MachineName}/{Environment.ProcessId}",
        Version = Release.Version,
        Vocabulary = { stage.Vocabulary.Terms },
    };

    // The context's own token is not used: it fires when the broker goes away, which is no reason to drop a solve.
    public async Task Consume(ConsumeContext<StageRequested> context)
    {
        var lease = new WorkLease { RunId = context.Message.RunId, Worker = Identity, Id = Guid.NewGuid().ToString("N") };
        using var scope = logger.BeginScope(new Dictionary<string, object> { ["RunId"] = lease.RunId, ["Stage"] = Stage });
        using var abandon = new CancellationTokenSource();
        await using var onStopping = lifetime.ApplicationStopping.Register(() => abandon.CancelAfter(TimeToHandBack));
        try
        {
            if (await coordinator.ClaimAsync(lease, abandon.Token) is { } request)
            {
                await WorkAsync(lease, request, abandon.Token);
            }
        }
        catch (Exception) when (abandon.IsCancellationRequested)
        {
            logger.LogWarning("Stopped without reaching the coordinator, which will queue {Stage:l} again", Stage);
        }
    }

    private async Task WorkAsync(WorkLease lease, byte[] request, CancellationToken abandon)
    {
        logger.LogInformation("Started {Stage:l}", Stage);
        await using var heartbeat = new Heartbeat(coordinator, lease, logger, lifetime.ApplicationStopping);
        var outcome = new WorkOutcome { Lease = lease, RequestArtifact = ContentHash.Of(request), Ending = WorkEnding.Done };
        var started = Stopwatch.GetTimestamp();
        byte[] result = [];
        try
        {
            result = await StageFunction.OnOwnThread(() => stage.Run(request, heartbeat, heartbeat.Stop), heartbeat.Stop);
            // An interrupted solver may return what it has so far, which must not be stored as the answer.
            heartbeat.Stop.ThrowIfCancellationRequested();
        }
        catch (Exception) when (heartbeat.Stop.IsCancellationRequested)
        {
            (outcome.Ending, result) = (WorkEnding.Released, []);
        }
        catch (InputException input)
        {
            outcome.Ending = WorkEnding.Invalid;
            outcome.Problems.AddRange(input.Problems);
        }
        catch (Exception failure)
        {
            outcome.Ending = WorkEnding.Failed;
            outcome.Failure = $"{failure.GetType().Name}: {failure.Message}";
            logger.LogError(failure, "{Stage:l} failed: {Cause:l}", Stage, outcome.Failure);
        }

        outcome.Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        metrics.Record(Stage, outcome);
        await coordinator.FinishAsync(outcome, result, abandon);
        logger.LogInformation("Ended {Stage:l} after {Seconds:0.0} s: {Ending}", Stage, outcome.Seconds, outcome.Ending);
    }
}
