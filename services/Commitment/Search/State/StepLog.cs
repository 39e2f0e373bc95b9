using System.Diagnostics;
using Headroom.V1;

namespace Headroom.Commitment.Search.State;

/// <summary>Announces each step of a search, and records how long it took and where it left the cost and the bound.</summary>
internal sealed class StepLog
{
    private readonly List<SearchStep> steps = [];

    public IReadOnlyList<SearchStep> Steps => steps;

    /// <summary>The names of steps to skip, so that a benchmark can measure what each gains.</summary>
    public IReadOnlyCollection<string> LeftOut { get; init; } = [];

    /// <param name="name">As in results.</param>
    /// <param name="activity">For a user who watches, such as "solving the relaxation".</param>
    /// <param name="incumbent">What the step may improve.</param>
    /// <param name="work">The step.</param>
    public T Record<T>(string name, string activity, Incumbent incumbent, Func<T> work)
    {
        incumbent.Announce(activity);
        var start = Stopwatch.GetTimestamp();
        var outcome = work();
        var step = new SearchStep { Step = name, Seconds = Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 3) };
        if (incumbent.Dispatch is not null)
        {
            step.Cost = incumbent.Cost;
        }

        if (double.IsFinite(incumbent.Bound))
        {
            step.Bound = Math.Min(incumbent.Bound, incumbent.Cost);
        }

        steps.Add(step);
        return outcome;
    }

    public void Record(string name, string activity, Incumbent incumbent, Action work) => Record(name, activity, incumbent, () =>
    {
        work();
        return true;
    });
}
