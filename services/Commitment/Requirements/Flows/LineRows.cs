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
    private const double UnpaidMw = 1e-6;

    // A small change of dispatch could overload a line this full.
    private const double NearShare = 0.98;

    // Smaller shift factors are rounding error, and only make rows dense.
    private const double NegligibleFactor = 1e-8;

    // Relieving the worst overloads usually relieves the rest.
    private const int MostRowsAtOnce = 8;

    private readonly PeriodTerms period;
    private readonly Balance balance;
    private readonly Lines lines;
    private readonly (int Bus, Linear Mw)[] injections;
    private readonly Dictionary<int, (Variable Forward, Variable Backward, Variable Worst)> pricedOverloadsMw = [];

    public LineRows(PeriodTerms period, Balance balance, Lines lines)
    {
        (this.period, this.balance, this.lines) = (period, balance, lines);
        BusOfResource = Array.ConvertAll(period.Problem.Resources, resource => resource.View.Bus is { } bus ? lines.BusIndex(bus) : (int?)null);
        injections =
        [
            .. BusOfResource.Zip(period.OutputMw).Where(output => output.First is not null).Select(output => (output.First!.Value, output.Second)),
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

    /// <summary>The flows that rules name. The dual of each one's row is what a MW more of it costs through those rules.</summary>
    public OrderedDictionary<LineLimit, (Variable Mw, Row Row)> NamedFlows { get; } = [];

    public static double Significant(double factor) => Math.Abs(factor) < NegligibleFactor ? 0 : factor;

    public bool SeparateKnown(Solution solution)
    {
        var violated = LoadedAbove(OverloadShare, solution).Where(line => !Rows.ContainsKey(line.Limit) && !IsPaidFor(line.Limit, line.OverMw, solution));
        return AddRows(violated.Select(line => line.Limit).DistinctBy(limit => limit.Element).Take(MostRowsAtOnce));
    }

    /// <summary>The limits that this solution comes close to, and those that earlier ones violated.</summary>
    public IEnumerable<LineLimit> NearlyBinding(Solution solution) =>
        [.. Rows.Keys, .. LoadedAbove(NearShare, solution).Select(line => line.Limit).DistinctBy(limit => limit.Element)];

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

        var injectedMw = Linear.WeightedSum(injections, injection => Significant(lines.Factor(limit, injection.Bus)), injection => injection.Mw);
        return injectedMw + (fixedMw - (loadFactor * balance.SharedLoadMw));
    }

    public Linear NamedFlowMw(LineLimit limit)
    {
        if (!NamedFlows.TryGetValue(limit, out var flow))
        {
            var flowMw = period.Model.Continuous(double.NegativeInfinity, double.PositiveInfinity);
            flow = NamedFlows[limit] = (flowMw, period.Model.Require((FlowMw(limit) - flowMw).EqualTo(0)));
        }

        return flow.Mw;
    }

    /// <summary>By bus.</summary>
    public double[] InjectionsMw(Solution solution)
    {
        var servedMw = solution[balance.SharedLoadMw];
        double[] injectionsMw = [.. period.Scope.Buses.Select(bus => (-bus.LoadShare * servedMw) - bus.ShuntMw)];
        Array.ForEach(injections, injection => injectionsMw[injection.Bus] += solution[injection.Mw]);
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
            overloadsMw = pricedOverloadsMw[limit.Element] = (period.Model.Continuous(), period.Model.Continuous(), worstMw);
            period.Model.Require(overloadsMw.Forward <= worstMw);
            period.Model.Require(overloadsMw.Backward <= worstMw);
        }

        return (overloadsMw.Forward, overloadsMw.Backward);
    }

    // An overloaded line is beyond its limit after nearly every outage, and only the worst of those needs a row.
    private bool IsPaidFor(LineLimit limit, double overMw, Solution solution) =>
        pricedOverloadsMw.TryGetValue(limit.Element, out var paidMw)
        && paidMw.Worst.Index < solution.Values.Length
        && overMw <= solution[paidMw.Worst] + UnpaidMw
        && lines.OverloadCostPerMwh(limit, period.Problem.System) is not null;

    private IEnumerable<(LineLimit Limit, double Loading, double OverMw)> LoadedAbove(double share, Solution solution) =>
        lines.LoadedAbove(InjectionsMw(solution), share).OrderByDescending(line => line.Loading);
}
