using Headroom.Solver;

namespace Headroom.Commitment.Search;

internal static class Neighbourhoods
{
    /// <summary>Batches of ever wider neighbourhoods of a relaxation, to try until one holds a schedule.</summary>
    public static IEnumerable<Neighbourhood[]> Around(Outlook outlook, Func<int, bool> isLarge)
    {
        const string Name = "rounding the relaxation";
        Guide[] Leading(int t) => [.. outlook.Guides[t].Take(1)];
        Guide[] Nearby(int t) => outlook.Guides[t];
        yield return
        [
            new(Name, (t, unit) => isLarge(unit) ? outlook.Settled(t, unit, 0) : null, Nearby, LossWidth: null),
        ];
        yield return
        [
            new(Name, (t, unit) => outlook.Settled(t, unit, 1), Nearby, 0.02),
            new(Name, (t, unit) => outlook.Settled(t, unit, 1), Leading, 0.02),
        ];
        yield return
        [
            new(Name, (t, unit) => outlook.Settled(t, unit, 2) == true ? true : null, Leading, 0.05),
            new(Name, (_, _) => null, Nearby, 0.1),
        ];
    }

    /// <summary>Frees what the schedule and the relaxation disagree on.</summary>
    public static Neighbourhood Disputed(DayModel day, Solution best, Outlook outlook, int reach) =>
        Near(day, best, "comparing with the relaxation", (t, unit) => outlook.Settled(t, unit, reach) != best[day.Periods[t].On[unit]] > 0.5, 0.04);

    /// <summary>Frees every unit for some periods.</summary>
    public static Neighbourhood Window(DayModel day, Solution best, int first, int length) =>
        Near(day, best, "improving a window", (t, _) => t >= first && t < first + length, 0.1);

    /// <summary>Frees the units near the periods in which a candidate has turned out not to be secure at its cost.</summary>
    public static Neighbourhood Mending(DayModel day, Solution candidate, bool[] upset) =>
        Near(day, candidate, "mending a schedule", (t, _) => upset.Where((_, other) => Math.Abs(other - t) <= 1).Contains(true), 0.02) with { Start = null };

    private static Neighbourhood Near(DayModel day, Solution best, string name, Func<int, int, bool> isFree, double lossWidth) =>
        new(name, (t, unit) => isFree(t, unit) ? null : best[day.Periods[t].On[unit]] > 0.5, t => [new Guide(day.Periods[t], best)], lossWidth) { Start = best };
}
