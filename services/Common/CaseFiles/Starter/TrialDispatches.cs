using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <param name="On">For each generator.</param>
/// <param name="OutputsMw">For the generators, then the flexible resources, then the plants.</param>
internal sealed record TrialDispatch(double LoadMw, bool[] On, double[] OutputsMw);

/// <summary>
/// Ways to serve a week's load within the ranges, ramps and flow limits, with one set of units on throughout.
/// Those limits are linear, so what holds at the peak and the trough holds for a blend of the two.
/// </summary>
internal sealed class TrialDispatches(PowerSystem system, List<FlowLimit> limits, IList<double> plantsMw)
{
    // The share of each unit's range that is kept free at either end, for reserve.
    private static readonly double[] FreeShares = [0.3, 0.15, 0.04, 0];

    // The nadir is not linear, so loads between the trough (0) and the peak (1) are simulated too.
    private static readonly double[] Blends = [1, 0, 0.25, 0.5, 0.75];

    private readonly double shuntMw = system.Network.Buses.Sum(bus => bus.ShuntMw);

    /// <summary>For each way that is tried: a dispatch at the peak, at the trough and at loads between them; or null.</summary>
    public IEnumerable<List<TrialDispatch>?> For(SimulatedLoad load)
    {
        var levelsMw = load.LevelsMw();
        var swingHours = load.IsFlat ? 0 : (levelsMw[^1] - levelsMw[0]) / load.SteepestHourMw();
        return Commitments().SelectMany(on => FreeShares.Select(share => Week(on, share, levelsMw, swingHours)));
    }

    // Only a minimum output gives a reason to be off. Units whose minimum overloads a branch go first, then the largest minimums.
    private IEnumerable<bool[]> Commitments()
    {
        bool Overloads(int unit) => limits.Exists(limit =>
            limit.IsBranch && Math.Abs(limit.PerOutput[unit] + limit.PerLoad) * system.Generators[unit].MinMw > limit.MaxMw);
        var order = Enumerable.Range(0, system.Generators.Count)
            .Where(unit => system.Generators[unit] is { MinMw: > 0, MustRun: false })
            .OrderByDescending(unit => (Overloads(unit), system.Generators[unit].MinMw))
            .ToList();
        for (var count = 0; ; count = Math.Min(order.Count, count + 1 + (count / 3)))
        {
            var off = order.Take(count).ToHashSet();
            yield return [.. system.Generators.Select((_, unit) => !off.Contains(unit))];
            if (count == order.Count)
            {
                yield break;
            }
        }
    }

    private List<TrialDispatch>? Week(bool[] on, double freeShare, List<double> levelsMw, double swingHours)
    {
        var (troughMw, peakMw) = (levelsMw[0], levelsMw[^1]);
        static double LeastMw(Generator unit) => Math.Clamp(unit.FloorMw(), unit.MinMw, unit.MaxMw);
        static double MostMw(Generator unit) => Math.Clamp(unit.CeilingMw(), LeastMw(unit), unit.MaxMw);
        double FreeMw(Generator unit) => freeShare * (MostMw(unit) - LeastMw(unit));
        double[] leastMw =
        [
            .. system.Generators.Select((unit, i) => on[i] ? LeastMw(unit) + FreeMw(unit) : 0),
            .. system.Flexible.Select(resource => resource.BaseMw),
            .. plantsMw.Select(_ => 0.0),
        ];
        double[] mostMw =
        [
            .. system.Generators.Select((unit, i) => on[i] ? MostMw(unit) - FreeMw(unit) : 0),
            .. system.Flexible.Select(resource => resource.BaseMw),
            .. plantsMw,
        ];
        var weights = Weights(on, leastMw.Length);
        if (new DispatchRange(leastMw, mostMw, peakMw + shuntMw).Find(weights, limits, peakMw) is not { } atPeak)
        {
            return null;
        }

        if (troughMw == peakMw)
        {
            return [new TrialDispatch(peakMw, on, atPeak)];
        }

        foreach (var (i, unit) in system.Generators.Index())
        {
            var reachMw = 60 * unit.RampMwPerMin * swingHours;
            leastMw[i] = Math.Max(leastMw[i], atPeak[i] - reachMw);
            mostMw[i] = Math.Min(mostMw[i], atPeak[i] + reachMw);
        }

        if (new DispatchRange(leastMw, mostMw, troughMw + shuntMw).Find(weights, limits, troughMw) is not { } atTrough)
        {
            return null;
        }

        return [.. Blends.Select(share => new TrialDispatch(
            double.Lerp(troughMw, peakMw, share), on, [.. atTrough.Zip(atPeak, (low, high) => double.Lerp(low, high, share))]))];
    }

    // Output in proportion to the inertia that a unit's trip leaves gives every trip the same RoCoF.
    private double[] Weights(bool[] on, int count)
    {
        const double LeastWeight = 1e-3;
        var energiesMws = system.Generators.Select((unit, i) => on[i] ? unit.StoredEnergyMws() : 0).ToList();
        var totalMws = Math.Max(energiesMws.Sum(), double.Epsilon);
        return [.. Enumerable.Range(0, count).Select(i => Math.Max(1 - (energiesMws.ElementAtOrDefault(i) / totalMws), LeastWeight))];
    }
}
