using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Periods;

/// <summary>(26) in both directions, and after line outages. Few limits ever bind, so each gets its row when first needed.</summary>
internal sealed class LineRows
{
    private const double OverloadShare = 1 + 1e-7;
    private const double NearShare = 0.98;
    private const double NegligibleFactor = 1e-8;

    // Relieving the worst overloads usually relieves the rest.
    private const int MostRowsAtOnce = 8;

    private readonly PeriodModel period;
    private readonly Lines lines;
    private readonly (int Bus, Linear Mw)[] injections;

    public LineRows(PeriodModel period, Lines lines)
    {
        (this.period, this.lines) = (period, lines);
        var system = period.Context.Problem.System;
        injections =
        [
            .. system.Generators.Select((unit, index) => (lines.BusIndex(unit.Bus), period.GeneratorMw[index])),
            .. system.Flexible.Select((resource, index) => (lines.BusIndex(resource.Bus), period.FlexibleMw[index])),
            .. system.Plants.Select((plant, index) => (lines.BusIndex(plant.Bus), (Linear)period.PlantMw[index])),
        ];
    }

    public OrderedDictionary<LineLimit, Row> Rows { get; } = [];

    public bool SeparateKnown(Solution solution) =>
        AddRows(LoadedAbove(OverloadShare, solution).Where(limit => !Rows.ContainsKey(limit)).DistinctBy(limit => limit.Branch).Take(MostRowsAtOnce));

    /// <summary>The limits that this solution comes close to, and those that earlier ones broke.</summary>
    public IEnumerable<LineLimit> Near(Solution solution) => [.. Rows.Keys, .. LoadedAbove(NearShare, solution).DistinctBy(limit => limit.Branch)];

    public bool AddRows(IEnumerable<LineLimit> limits)
    {
        var before = Rows.Count;
        foreach (var limit in limits.Where(limit => !Rows.ContainsKey(limit)))
        {
            var loadFactor = lines.Buses.Select((bus, index) => bus.LoadShare * lines.Factor(limit, index)).Sum();
            var flowMw = Linear.Sum(injections.Select(injection => Significant(lines.Factor(limit, injection.Bus)) * injection.Mw))
                - (loadFactor * period.ServedMw) + lines.ShiftFlowMw(limit);
            var ratingMw = lines.RatingMw(limit);
            Rows.Add(limit, period.Context.Model.Require((flowMw + Overload(limit) - Overload(limit)).Between(-ratingMw, ratingMw)));
        }

        return Rows.Count > before;
    }

    private static double Significant(double factor) => Math.Abs(factor) < NegligibleFactor ? 0 : factor;

    // One slack for each direction.
    private Linear Overload(LineLimit limit) => period.Context.Slacks.Allow(
        limit.Lost is null ? "line" : "line_outage",
        period.Context.Index,
        Slacks.LineWeight,
        limit.Lost is null ? lines.Id(limit.Branch) : $"{lines.Id(limit.Branch)} without {lines.Id(limit.Lost)}");

    private IEnumerable<LineLimit> LoadedAbove(double share, Solution solution)
    {
        var servedMw = solution[period.ServedMw];
        double[] injectionsMw = [.. lines.Buses.Select(bus => -bus.LoadShare * servedMw)];
        foreach (var (bus, mw) in injections)
        {
            injectionsMw[bus] += solution[mw];
        }

        return lines.LoadedAbove(injectionsMw, share).OrderByDescending(line => line.Loading).Select(line => line.Limit);
    }
}
