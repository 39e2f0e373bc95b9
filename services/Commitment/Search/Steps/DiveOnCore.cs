using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Steps;

/// <summary>Fixes the states that are not in doubt, and rounds the LP of the small core that is left.</summary>
internal sealed class DiveOnCore(string name, Func<SearchState, IEnumerable<(Variable On, double? State)>> fixedStates) : NamedStep(name, "diving on the core")
{
    /// <summary>Fixes each unit that is on, or off, in every period's own LP.</summary>
    public static DiveOnCore OfUnanimousStates { get; } = new("dive_on_core", state => UnanimousStates.Of(state.Day, state.Pricers));

    /// <summary>Decides when the large units run, since a weak LP cannot.</summary>
    public static DiveOnCore OfPlacedLargeUnits { get; } = new("place_large_units", state => LargeUnitPlacement.Run(state.Day, state.Pricers, state.Searching));

    protected override void Work(SearchState state)
    {
        var states = fixedStates(state);
        using var core = new DayRelaxation(state.Day);
        var relaxed = core.Solve(states, double.PositiveInfinity, state.Searching);
        state.Incumbent.Offer(new RoundingDive(state.Day, core, state.Searching).SecureDispatch(relaxed, state.Deadline.Finishing));
    }
}
