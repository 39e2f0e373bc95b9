using Headroom.Solver;

namespace Headroom.Commitment.Search;

internal static class Neighbourhoods
{
    /// <summary>Batches of ever wider neighbourhoods of a relaxation, to try until one holds a schedule.</summary>
    public static IEnumerable<Neighbourhood[]> Around(FractionalCommitment fractional, Func<int, bool> isLarge)
    {
        const string Name = "rounding the relaxation";
        ReferencePoint[] Leading(int t) => [.. fractional.References[t].Take(1)];
        ReferencePoint[] Nearby(int t) => fractional.References[t];
        yield return
        [
            new(Name, (t, unit) => isLarge(unit) ? fractional.FixedValue(t, unit, 0) : null, Nearby, LossWidth: null),
        ];
        yield return
        [
            new(Name, (t, unit) => fractional.FixedValue(t, unit, 1), Nearby, 0.02),
            new(Name, (t, unit) => fractional.FixedValue(t, unit, 1), Leading, 0.02),
        ];
        yield return
        [
            new(Name, (t, unit) => fractional.FixedValue(t, unit, 2) == true ? true : null, Leading, 0.05),
            new(Name, (_, _) => null, Nearby, 0.1),
        ];
    }

    /// <summary>Frees what the schedule and the relaxation disagree on.</summary>
    public static Neighbourhood RelaxationInduced(DayModel day, Solution incumbent, FractionalCommitment fractional, int reach) =>
        Near(day, incumbent, "comparing with the relaxation", (t, unit) => fractional.FixedValue(t, unit, reach) != incumbent[day.Periods[t].On[unit]] > 0.5, 0.04);

    /// <summary>Frees every unit for some periods.</summary>
    public static Neighbourhood Window(DayModel day, Solution incumbent, int first, int length) =>
        Near(day, incumbent, "improving a window", (t, _) => t >= first && t < first + length, 0.1);

    /// <summary>Frees the units near the periods in which a candidate has turned out not to be secure at its cost.</summary>
    public static Neighbourhood Repair(DayModel day, Solution candidate, bool[] affected) =>
        Near(day, candidate, "mending a schedule", (t, _) => affected.Where((_, other) => Math.Abs(other - t) <= 1).Contains(true), 0.02) with { Start = null };

    private static Neighbourhood Near(DayModel day, Solution incumbent, string name, Func<int, int, bool> isFree, double lossWidth) =>
        new(name, (t, unit) => isFree(t, unit) ? null : incumbent[day.Periods[t].On[unit]] > 0.5, t => [new ReferencePoint(day.Periods[t], incumbent)], lossWidth) { Start = incumbent };
}
