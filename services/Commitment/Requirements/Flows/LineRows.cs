using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Flows;

/// <summary>
/// Flows stay within their limits in both directions (26): on lines, on lines after an outage, and on interfaces.
/// Few limits ever bind, so each gets its row when first needed.
/// </summary>
internal sealed class LineRows
{
    // The LP solver's own tolerance.
    private const double OverloadShare = 1 + 1e-7;

    // A small change of dispatch could overload a line this full.
    private const double NearShare = 0.98;

    // Smaller shift factors are rounding error, and only make rows dense.
    private const double NegligibleFactor = 1e-8;

    // Relieving the worst overloads usually relieves the rest.
    private const int MostRowsAtOnce = 8;

    private readonly PeriodTerms period;
    private readonly Balance balance;
    private readonly Lines lines;
    private readonly (int Bus, Linear Mw)[] ends;

    public LineRows(PeriodTerms period, Balance balance, Lines lines)
    {
        (this.period, this.balance, this.lines) = (period, balance, lines);
        BusOfResource = Array.ConvertAll(period.Problem.Resources, resource => resource.View.Bus is { } bus ? lines.BusIndex(bus) : (int?)null);
        ends = [.. period.Resources.SelectMany(resource => resource.Ends).Select(end => (lines.BusIndex(end.Bus), end.Mw))];
    }

    /// <summary>Null for a service, which injects nothing, and for a link between two buses.</summary>
    public int?[] BusOfResource { get; }

    public OrderedDictionary<LineLimit, Row> Rows { get; } = [];

    public static double Significant(double factor) => Math.Abs(factor) < NegligibleFactor ? 0 : factor;

    public bool SeparateKnown(Solution solution)
    {
        var violated = LoadedAbove(OverloadShare, solution).Where(limit => !Rows.ContainsKey(limit));
        return AddRows(violated.DistinctBy(limit => limit.Element).Take(MostRowsAtOnce));
    }

    /// <summary>The limits that this solution comes close to, and those that earlier ones violated.</summary>
    public IEnumerable<LineLimit> NearlyBinding(Solution solution) =>
        [.. Rows.Keys, .. LoadedAbove(NearShare, solution).DistinctBy(limit => limit.Element)];

    /// <returns>Whether any row is new.</returns>
    public bool AddRows(IEnumerable<LineLimit> limits)
    {
        var before = Rows.Count;
        foreach (var limit in limits.Where(limit => !Rows.ContainsKey(limit)))
        {
            var forwardOverloadMw = NewSlackMw(limit);
            var backwardOverloadMw = NewSlackMw(limit);
            var (leastMw, mostMw) = lines.Range(limit);
            Rows.Add(limit, period.Model.Require((FlowMw(limit) - forwardOverloadMw + backwardOverloadMw).Between(leastMw, mostMw)));
        }

        return Rows.Count > before;
    }

    public Linear FlowMw(LineLimit limit)
    {
        var (loadFactor, fixedMw) = (0.0, lines.ShiftFlowMw(limit));
        foreach (var (index, bus) in period.Scope.Buses.Index())
        {
            var factor = lines.Factor(limit, index);
            loadFactor += factor * bus.LoadShare;
            fixedMw -= factor * bus.ShuntMw;
        }

        var suppliedMw = Linear.Sum(period.OutputMw.Select((outputMw, resource) => BusOfResource[resource] is { } bus ? Significant(lines.Factor(limit, bus)) * outputMw : 0));
        var carriedMw = Linear.Sum(ends.Select(end => Significant(lines.Factor(limit, end.Bus)) * end.Mw));
        return suppliedMw + carriedMw - (loadFactor * balance.ServedLoadMw) + fixedMw;
    }

    /// <summary>By bus.</summary>
    public double[] InjectionsMw(Solution solution)
    {
        var servedMw = solution[balance.ServedLoadMw];
        double[] injectionsMw = [.. period.Scope.Buses.Select(bus => (-bus.LoadShare * servedMw) - bus.ShuntMw)];
        foreach (var (resource, bus) in BusOfResource.Index().Where(entry => entry.Item is not null))
        {
            injectionsMw[bus!.Value] += solution[period.OutputMw[resource]];
        }

        Array.ForEach(ends, end => injectionsMw[end.Bus] += solution[end.Mw]);
        return injectionsMw;
    }

    private Linear NewSlackMw(LineLimit limit)
    {
        if (period.Problem.System.HasOverloadCostPerMwh && lines.Kind(limit) == "line")
        {
            return period.Slacks.AllowAtPrice(period.Index, period.Problem.PeriodHours * period.Problem.System.OverloadCostPerMwh, (cost, amount) => cost.Overloads += amount);
        }

        var name = limit.Lost is null ? lines.Id(limit.Element) : $"{lines.Id(limit.Element)} without {lines.Id(limit.Lost)}";
        return period.Slacks.Allow(lines.Kind(limit), period.Index, Slacks.LineWeight, name);
    }

    private IEnumerable<LineLimit> LoadedAbove(double share, Solution solution) =>
        lines.LoadedAbove(InjectionsMw(solution), share).OrderByDescending(line => line.Loading).Select(line => line.Limit);
}
