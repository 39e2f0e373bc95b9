using System.Collections.Concurrent;
using Headroom.Coordinator.Workers;
using Headroom.V1;

namespace Headroom.Coordinator.Work;

/// <summary>
/// Queued stages whose message went to a worker that was too old for them, and which must be offered again.
/// Nothing is stored, as a coordinator that starts offers every queued stage again.
/// </summary>
internal sealed class WithheldWork(WorkerRegistry workers, WorkRules rules, TimeProvider clock)
{
    private readonly ConcurrentDictionary<(string RunId, string Stage), (TermsInUse Needs, DateTimeOffset Since)> withheld = new();

    public void Add(WorkLease refused, TermsInUse needs)
    {
        workers.MarkOutdated(refused.Worker);
        withheld[(refused.RunId, refused.Worker.Stage)] = (needs, clock.GetUtcNow());
    }

    /// <summary>
    /// Takes out those that an idle worker could do. The broker gives messages to idle workers in turn, so a few offers reach it.
    /// While all such workers are busy, one offer in each lease keeps a place in their backlog.
    /// </summary>
    /// <param name="stages">Those of every unfinished run.</param>
    public List<(string Id, StageRun Stage)> TakeDue(List<(string Id, StageRun Stage)> stages)
    {
        var busy = stages.Where(each => each.Stage.State == StageState.Running).Select(each => (each.Stage.Stage, each.Stage.Worker)).ToHashSet();
        var queued = stages.Where(each => each.Stage.State == StageState.Queued).ToDictionary(each => (each.Id, each.Stage.Stage));
        var due = new List<(string Id, StageRun Stage)>();
        foreach (var (key, (needs, since)) in withheld)
        {
            var waitedLong = clock.GetUtcNow() - since > rules.Lease;
            var able = workers.Of(key.Stage).Where(worker => worker.UnknownAmong(needs).Count == 0);
            if (queued.TryGetValue(key, out var stage) && able.Any(worker => waitedLong || !busy.Contains((key.Stage, worker.Name))))
            {
                due.Add(stage);
                withheld.TryRemove(key, out _);
            }
            else if (waitedLong && !queued.ContainsKey(key))
            {
                withheld.TryRemove(key, out _);
            }
        }

        return due;
    }
}
