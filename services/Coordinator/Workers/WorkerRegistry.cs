using System.Collections.Concurrent;
using Headroom.V1;

namespace Headroom.Coordinator.Workers;

/// <summary>The workers heard from lately.</summary>
internal sealed class WorkerRegistry(TimeProvider clock)
{
    private static readonly TimeSpan AbsentAfter = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<WorkerIdentity, (DateTimeOffset Seen, bool Outdated)> present = new();

    public void Saw(WorkerIdentity worker) =>
        present.AddOrUpdate(worker, (clock.GetUtcNow(), false), (_, before) => (clock.GetUtcNow(), before.Outdated));

    /// <summary>Notes that it was too old for some work.</summary>
    public void MarkOutdated(WorkerIdentity worker) => present[worker] = (clock.GetUtcNow(), true);

    public bool IsOutdated(WorkerIdentity worker) => present.GetValueOrDefault(worker).Outdated;

    public IReadOnlyList<WorkerIdentity> Of(string stage)
    {
        foreach (var absent in present.Where(entry => clock.GetUtcNow() - entry.Value.Seen > AbsentAfter))
        {
            present.TryRemove(absent);
        }

        return [.. present.Keys.Where(worker => worker.Stage == stage)];
    }
}
