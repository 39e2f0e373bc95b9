using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>Where a cut holds that rests on what one trip fired: for that trip, and while some units stay as they were.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="States">The units' indices and states.</param>
/// <param name="ReleaseMw">What each unit in another state adds to the cut, which is enough to void it.</param>
internal sealed record FiringScope(Contingency Trip, (int Unit, bool On)[] States, double ReleaseMw)
{
    // A larger fleet could switch some small unit to escape each cut, and need one for every commitment.
    private const int MostUnitsHeld = 12;

    /// <param name="trip">The trip.</param>
    /// <param name="fleet">Before it, with every unit wholly on or off.</param>
    public static FiringScope Of(Contingency trip, FleetPoint fleet)
    {
        var units = fleet.Problem.Units.Length;
        var held = Enumerable.Range(0, units).Where(unit => units <= MostUnitsHeld || (trip.Resources is [var only] && only == unit));
        return new FiringScope(trip, [.. held.Select(unit => (unit, fleet.InertiaShare[unit] > 0.5))], fleet.LoadMw + trip.MostLossMw);
    }

    public double ReleasedMw(FleetPoint fleet) => ReleaseMw * States.Sum(state => state.On ? 1 - fleet.InertiaShare[state.Unit] : fleet.InertiaShare[state.Unit]);

    public Linear ReleasedMw(PeriodTerms period) =>
        ReleaseMw * Linear.Sum(States.Select(state => state.On ? 1 - period.InertiaShare[state.Unit] : period.InertiaShare[state.Unit]));
}
