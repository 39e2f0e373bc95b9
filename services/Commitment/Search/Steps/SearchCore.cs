using Headroom.Commitment.Cuts;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Solver;
using Headroom.Solver.Presolve;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Solves a MILP over the few decisions that the search for the units' prices has left in doubt.</summary>
/// <param name="keepsWholeStates">Whether it also fixes each decision that is whole in the day's LP (RENS).</param>
internal sealed class SearchCore(string name, string activity, bool keepsWholeStates) : NamedStep(name, activity)
{
    private const double ShareOfGap = 0.2;

    // A schedule within this many times the gap asked for is usually good enough, and it is the bound that must rise.
    private const double GapsWorthSearching = 2;

    public static SearchCore OfFractions { get; } = new("round_core", "rounding the core", keepsWholeStates: true);

    public static SearchCore Whole { get; } = new("search_core", "searching the core", keepsWholeStates: false);

    protected override bool Applies(SearchState state) => state is { Units: not null, Relaxed: not null }
        && (keepsWholeStates || state.Incumbent.GapCost > GapsWorthSearching * state.Problem.Gap * Math.Abs(state.Incumbent.Bound));

    protected override void Work(SearchState state)
    {
        var (day, incumbent) = (state.Day, state.Incumbent);
        var start = day.StartFrom(incumbent.Dispatch);
        var fixings = state.Units!.Unmoved.Concat(keepsWholeStates ? WholeStates(day.Decisions, state.Relaxed!) : []);
        var options = HeuristicMilp.Options(ShareOfGap * day.Problem.Gap, day.Problem.Seed) with
        {
            Start = start,
            EnoughObjective = state.HasSchedule ? incumbent.EnoughCost : double.NegativeInfinity,
        };
        var found = CoreMilp.Solve(day.Model, fixings, day.Problem.Solver, options, state.Searching);
        if (found.Objective < incumbent.Cost)
        {
            day.SeparateKnown(found);
            incumbent.Offer(state.Dispatcher.Secure(found));
        }
    }

    private static IEnumerable<(Variable, double)> WholeStates(Variable[] decisions, Solution relaxed) =>
        from decision in decisions
        let nearest = Math.Round(relaxed[decision])
        where Math.Abs(relaxed[decision] - nearest) <= RoundingDive.Tolerance
        select (decision, nearest);
}
