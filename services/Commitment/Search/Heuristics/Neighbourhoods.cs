using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

internal static class Neighbourhoods
{
    // How far the largest loss may move from its reference. A narrow range makes the MILP tight, so each kind of
    // neighbourhood gets only as much as the share of the commitment that it frees can use.
    private const double NarrowLossWidth = 0.02;
    private const double MiddleLossWidth = 0.04;
    private const double WideLossWidth = 0.1;

    /// <summary>Relaxation-enforced neighbourhoods (RENS): ever wider batches, to try until one holds a schedule.</summary>
    public static IEnumerable<Neighbourhood[]> Around(FractionalCommitment fractional, Func<int, bool> isLarge, bool isSmallDay)
    {
        ReferencePoint[] Leading(int t) => [.. fractional.References[t].Take(1)];
        ReferencePoint[] Nearby(int t) => fractional.References[t];
        yield return
        [
            new((t, unit) => isLarge(unit) ? fractional.FixedValue(t, unit, 0) : null, Nearby, isSmallDay ? null : WideLossWidth),
        ];
        yield return
        [
            new((t, unit) => fractional.FixedValue(t, unit, 1), Nearby, NarrowLossWidth),
            new((t, unit) => fractional.FixedValue(t, unit, 1), Leading, NarrowLossWidth),
        ];
        yield return
        [
            new((t, unit) => fractional.FixedValue(t, unit, 2) == true ? true : null, Leading, MiddleLossWidth),
            new((_, _) => null, Nearby, WideLossWidth),
        ];
    }

    /// <summary>The relaxation-induced neighbourhood (RINS): frees what the incumbent and the relaxation disagree on.</summary>
    public static Neighbourhood RelaxationInduced(DayModel day, Solution incumbent, FractionalCommitment fractional, int reach) =>
        Near(day, incumbent, (t, unit) => fractional.FixedValue(t, unit, reach) != incumbent[day.Periods[t].On[unit]] > 0.5, MiddleLossWidth);

    /// <summary>Frees the units near the periods in which a candidate has turned out not to be secure at its cost.</summary>
    public static Neighbourhood Repair(DayModel day, Solution candidate, bool[] affected) =>
        Near(day, candidate, (t, _) => affected.Where((_, other) => Math.Abs(other - t) <= 1).Contains(true), NarrowLossWidth) with { Start = null };

    private static Neighbourhood Near(DayModel day, Solution incumbent, Func<int, int, bool> isFree, double lossWidth) =>
        new((t, unit) => isFree(t, unit) ? null : incumbent[day.Periods[t].On[unit]] > 0.5, t => [new ReferencePoint(day.Periods[t], incumbent)], lossWidth) { Start = incumbent };
}
