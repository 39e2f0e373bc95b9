using System.Collections.Concurrent;
using Headroom.V1;

namespace Headroom.Coordinator.Work;

/// <summary>The workers heard from lately.</summary>
internal sealed class WorkerRoll(TimeProvider clock)
{
    private static readonly TimeSpan AbsentAfter = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<WorkerIdentity, DateTimeOffset> lastSeen = new();

    public void Saw(WorkerIdentity worker) => lastSeen[worker] = clock.GetUtcNow();

    public IReadOnlyList<WorkerIdentity> Of(string stage)
    {
        foreach (var absent in lastSeen.Where(entry => clock.GetUtcNow() - entry.Value > AbsentAfter))
        {
            lastSeen.TryRemove(absent);
        }

        return [.. lastSeen.Keys.Where(worker => worker.Stage == stage)];
    }
}
