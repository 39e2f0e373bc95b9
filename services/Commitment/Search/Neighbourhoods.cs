using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>A relaxation's view of the day: how much of each unit it uses, by period, and its plans for each period.</summary>
internal sealed record Outlook(double[][] On, Guide[][] Guides)
{
    private const double Noise = 1e-3;

    public static Outlook Of(DayModel day, Solution relaxed) =>
        new([.. day.Periods.Select(period => Array.ConvertAll(period.On, on => relaxed[on]))], [.. day.Periods.Select(_ => Array.Empty<Guide>())]);

    public static Outlook Of(PeriodDecomposition periods, MasterOutcome master) =>
        new(master.On, [.. master.Mix.Select((mix, t) => Array.ConvertAll(mix, plan => new Guide(periods.Pricers[t].Problem.Period, plan.Solution)))]);

    public bool IsWhole => On.All(shares => shares.All(share => Math.Min(share, 1 - share) <= Noise));

    /// <summary>The unit's state, if it is the same and beyond doubt from <paramref name="reach"/> periods before to as many after.</summary>
    public bool? Settled(int period, int unit, int reach)
    {
        var isOn = On[period][unit] > 0.5;
        for (var t = Math.Max(period - reach, 0); t <= Math.Min(period + reach, On.Length - 1); t++)
        {
            if (Math.Abs(On[t][unit] - (isOn ? 1 : 0)) > Noise)
            {
                return null;
            }
        }

        return isOn;
    }
}

internal static class Neighbourhoods
{
    /// <summary>Pairs of ever wider neighbourhoods of a relaxation, to try until one holds a schedule.</summary>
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

    private static Neighbourhood Near(DayModel day, Solution best, string name, Func<int, int, bool> isFree, double lossWidth) =>
        new(name, (t, unit) => isFree(t, unit) ? null : best[day.Periods[t].On[unit]] > 0.5, t => [new Guide(day.Periods[t], best)], lossWidth) { Start = best };
}
