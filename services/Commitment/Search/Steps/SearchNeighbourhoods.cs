using Headroom.Commitment.Search.Heuristics;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves a few small MILPs near the incumbent, side by side.</summary>
internal sealed class SearchNeighbourhoods(string name, string activity, Func<Solution, IEnumerable<Neighbourhood>> near) : NamedStep(name, activity)
{
    // Long enough to move a start past a typical minimum time, and short enough to solve in about a second.
    private const int FirstWindowPeriods = 5;

    /// <summary>One pass over the day, the cheapest searches first. Later passes search wider.</summary>
    public static IEnumerable<IStep> Pass(SearchState state, int pass)
    {
        var day = state.Day;
        int[] reaches = !state.Profile.HasFrequencyLimits ? [1, 3] : pass == 0 ? [0] : [0, 1];
        yield return new SearchNeighbourhoods("search_near_relaxation", "comparing with the relaxation", incumbent =>
            reaches.Select(reach => Neighbourhoods.RelaxationInduced(day, incumbent, state.Fractional!, reach)));

        // Windows overlap by a third, and those of one batch lie half a horizon apart.
        var count = day.Periods.Length;
        var length = Math.Min(FirstWindowPeriods + pass, count);
        int[] firsts = [.. Enumerable.Range(0, count).Where(t => t % Math.Max(length * 2 / 3, 1) == 0 && t + (length / 3) < count)];
        foreach (var batch in firsts.Index().GroupBy(first => first.Index % ((firsts.Length + 1) / 2), first => first.Item))
        {
            yield return new SearchNeighbourhoods("search_windows", "improving a window", incumbent =>
                batch.Select(first => Neighbourhoods.Window(day, incumbent, first, length)));
        }
    }

    protected override bool Applies(SearchState state) => state.HasSchedule && state.Fractional is not null;

    protected override void Work(SearchState state) => state.Neighbourhoods.Run([.. near(state.Incumbent.Dispatch!)]);
}
