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
    private readonly Dictionary<int, (Linear Forward, Linear Backward)> pricedOverloadsMw = [];

    public LineRows(PeriodTerms period, Balance balance, Lines lines)
    {
        (this.period, this.balance, this.lines) = (period, balance, lines);
        BusOfResource = Array.ConvertAll(period.Problem.Resources, resource => resource.View.Bus is { } bus ? lines.BusIndex(bus) : (int?)null);
        ends =
        [
            .. period.Resources.SelectMany(resource => resource.Ends).Select(end => (lines.BusIndex(end.Bus), end.Mw)),
            .. period.UnservedAtBuses.Select(bus => (bus.Bus, (Linear)bus.Mw)),
        ];

        // An interface that is held to one flow always binds.
        AddRows(lines.FixedInterfaces);

        // A unit that is partly on could otherwise fill the whole of its own line.
        foreach (var (unit, branch) in period.Slacks.Elastic ? [] : period.Problem.OwnLines)
        {
            var limit = new LineLimit(branch);
            var allowedMw = lines.Range(limit).MostMw * period.Resources[unit].On!.Value;
            if (lines.OverloadCostPerMwh(limit, period.Problem.System) is not null)
            {
                allowedMw += OverloadMw(limit).Forward + OverloadMw(limit).Backward;
            }

            var row = period.Model.Require(period.OutputMw[unit] <= allowedMw);
            OwnLineRows.Add((limit, Math.Sign(lines.Factor(limit, BusOfResource[unit]!.Value)), row));
        }
    }

    /// <summary>Null for a service, which injects nothing, and for a link between two buses.</summary>
    public int?[] BusOfResource { get; }

    public OrderedDictionary<LineLimit, Row> Rows { get; } = [];

    /// <summary>Rows that state a line's limit by its one unit, whose output flows with this sign. They can bind in place of the line's own.</summary>
    public List<(LineLimit Limit, int Sign, Row Row)> OwnLineRows { get; } = [];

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
            var (forwardOverloadMw, backwardOverloadMw) = OverloadMw(limit);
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
        return suppliedMw + carriedMw - (loadFactor * balance.SharedLoadMw) + fixedMw;
    }

    /// <summary>By bus.</summary>
    public double[] InjectionsMw(Solution solution)
    {
        var servedMw = solution[balance.SharedLoadMw];
        double[] injectionsMw = [.. period.Scope.Buses.Select(bus => (-bus.LoadShare * servedMw) - bus.ShuntMw)];
        foreach (var (resource, bus) in BusOfResource.Index().Where(entry => entry.Item is not null))
        {
            injectionsMw[bus!.Value] += solution[period.OutputMw[resource]];
        }

        Array.ForEach(ends, end => injectionsMw[end.Bus] += solution[end.Mw]);
        return injectionsMw;
    }

    private (Linear Forward, Linear Backward) OverloadMw(LineLimit limit)
    {
        if (lines.OverloadCostPerMwh(limit, period.Problem.System) is not { } costPerMwh)
        {
            var name = limit.Lost is null ? lines.Id(limit.Element) : $"{lines.Id(limit.Element)} without {lines.Id(limit.Lost)}";
            Linear SlackMw() => period.Slacks.Allow(lines.Kind(limit), period.Index, Slacks.LineWeight, name);
            return (SlackMw(), SlackMw());
        }

        // A line pays once, for the worst of its limits.
        if (!pricedOverloadsMw.TryGetValue(limit.Element, out var overloadsMw))
        {
            var worstMw = period.Slacks.AllowAtPrice(period.Index, period.Problem.PeriodHours * costPerMwh, (cost, amount) => cost.Overloads += amount);
            overloadsMw = pricedOverloadsMw[limit.Element] = (period.Model.Continuous(), period.Model.Continuous());
            period.Model.Require(overloadsMw.Forward <= worstMw);
            period.Model.Require(overloadsMw.Backward <= worstMw);
        }

        return overloadsMw;
    }

    private IEnumerable<LineLimit> LoadedAbove(double share, Solution solution) =>
        lines.LoadedAbove(InjectionsMw(solution), share).OrderByDescending(line => line.Loading).Select(line => line.Limit);
}
