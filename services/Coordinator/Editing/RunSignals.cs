using System.Collections.Concurrent;
using Headroom.Coordinator.Abstractions;
using Headroom.V1;

namespace Headroom.Coordinator.Editing;

/// <summary>Wakes whoever waits for a run to change. A change made by another process sends no signal, so waiters also poll.</summary>
internal sealed class RunSignals : IRunObserver
{
    public const string AnyRun = "*";
    public const string AnyEnd = "*ended";

    private readonly ConcurrentDictionary<string, TaskCompletionSource> waiting = new();

    /// <summary>Ask before reading the run, or a change in between would be missed.</summary>
    public Task NextChange(string runId) =>
        waiting.GetOrAdd(runId, _ => new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).Task;

    public static async Task WaitAsync(Task change, TimeSpan atMost, CancellationToken cancellation)
    {
        await change.WaitAsync(atMost, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
    }

    public void Changed(Run? before, Run after)
    {
        Wake(after.Id);
        Wake(AnyRun);
        if (after.IsFinished)
        {
            Wake(AnyEnd);
        }
    }

    public void Wake(string runId)
    {
        if (waiting.TryRemove(runId, out var signal))
        {
            signal.SetResult();
        }
    }
}
