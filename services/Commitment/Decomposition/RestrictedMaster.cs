using Headroom.Commitment.Coupling;
using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <param name="Prices">For each period, what each variable of its link is paid.</param>
/// <param name="CouplingCost">The least that start-ups and these payments can cost under the rules across periods.</param>
/// <param name="Estimate">The bound that these prices would give if no period had a better plan than those known.</param>
/// <param name="On">The mix's share of each unit, by period; a half where the rules across periods disagree with it.</param>
/// <param name="Mix">The plans in use, by period.</param>
internal sealed record MasterOutcome(double[][] Prices, double CouplingCost, double Estimate, double[][] On, PeriodPlan[][] Mix);

/// <summary>
/// The Dantzig-Wolfe master: it mixes each period's plans so that the rules across periods hold, and its duals price them.
/// It is stabilised (du Merle and others): a linking row may be violated at about the centre's price, which keeps new prices near it.
/// </summary>
internal sealed class RestrictedMaster : IDisposable
{
    // Within this share of a link's range the stabilisation is free, so a price moves only when something depends on it.
    private const double InnerBoxShare = 0.02;

    private readonly LinearModel model;
    private readonly Timeline timeline;
    private readonly IRelaxation relaxation;
    private readonly LinkingRow[][] linkingRows;
    private readonly Row[] convexityRows;
    private readonly int[] linkLengths;
    private readonly List<(PeriodPlan Plan, Variable Share)>[] plans;
    private readonly int couplingColumns;

    public RestrictedMaster(DayModel day)
    {
        var coupling = new CouplingModel(day);
        (model, timeline) = (coupling.Model, coupling.Timeline);
        var links = coupling.Links;
        couplingColumns = model.Columns.Length;
        var used = new HashSet<Variable>(model.Rows.ToArray().SelectMany(row => row.Terms.ToArray().Select(term => term.Variable)));
        linkingRows = [.. links.Select(link =>
            link.All().Index().Where(entry => used.Contains(entry.Item)).Select(entry => NewLinkingRow(entry.Index, entry.Item)).ToArray())];
        linkLengths = [.. links.Select(link => link.All().Length)];
        convexityRows = [.. links.Select(_ => model.Require(default(Linear).EqualTo(1)))];
        plans = [.. links.Select(_ => new List<(PeriodPlan, Variable)>())];
        relaxation = day.Problem.Solver.Relax(model);
    }

    public void Add(int period, PeriodPlan plan)
    {
        var share = model.Continuous(cost: plan.Cost);
        plans[period].Add((plan, share));
        foreach (var linking in linkingRows[period].Where(linking => Math.Abs(plan.LinkValues[linking.Position]) > 1e-9))
        {
            relaxation.SetCoefficient(linking.Row, share, plan.LinkValues[linking.Position]);
        }

        relaxation.SetCoefficient(convexityRows[period], share, 1);
    }

    public void Drop(int period, Func<PeriodPlan, bool> unwanted)
    {
        plans[period].FindAll(entry => unwanted(entry.Plan)).ForEach(entry => relaxation.SetBounds(entry.Share, 0, 0));
        plans[period].RemoveAll(entry => unwanted(entry.Plan));
    }

    public void Fix(int period, bool?[] states)
    {
        foreach (var (on, state) in timeline.On[period].Zip(states).Where(entry => entry.Second is not null))
        {
            relaxation.SetBounds(on, state == true ? 1 : 0, state == true ? 1 : 0);
        }
    }

    /// <param name="centre">The best prices so far.</param>
    /// <param name="radius">How far a price may move, as a share of an hour's cost of a unit.</param>
    /// <param name="cancellation">Null is returned if it ends the solve.</param>
    public MasterOutcome? Solve(double[][] centre, double radius, CancellationToken cancellation)
    {
        foreach (var (t, linking) in linkingRows.SelectMany((ofPeriod, t) => ofPeriod.Select(linking => (t, linking))))
        {
            foreach (var (tier, (buy, sell)) in linking.Stabilisers.Index())
            {
                var spread = radius * linking.Scale * tier;
                relaxation.SetCost(buy, centre[t][linking.Position] + spread);
                relaxation.SetCost(sell, spread - centre[t][linking.Position]);
            }
        }

        var solution = relaxation.Solve(cancellation);
        return solution.HasValues ? Read(solution) : null;
    }

    public void Dispose() => relaxation.Dispose();

    private MasterOutcome Read(Solution solution)
    {
        double[][] prices = [.. linkLengths.Select(length => new double[length])];
        var couplingCost = Enumerable.Range(0, couplingColumns).Sum(index => model.Columns[index].Cost * solution.Values[index]);
        foreach (var (t, linking) in linkingRows.SelectMany((ofPeriod, t) => ofPeriod.Select(linking => (t, linking))))
        {
            prices[t][linking.Position] = solution.Dual(linking.Row);
            couplingCost += solution.Dual(linking.Row) * solution[linking.Variable];
        }

        var mix = plans.Select(ofPeriod => ofPeriod.Where(entry => solution[entry.Share] > 1e-6).OrderByDescending(entry => solution[entry.Share]));
        return new MasterOutcome(
            prices,
            couplingCost,
            couplingCost + convexityRows.Sum(solution.Dual),
            [.. timeline.On.Select((on, t) => on.Select((variable, unit) => MixedShare(t, unit, solution[variable])).ToArray())],
            [.. mix.Select(ofPeriod => ofPeriod.Select(entry => entry.Plan).ToArray())]);

        double MixedShare(int t, int unit, double coupledShare)
        {
            var share = plans[t].Sum(entry => solution[entry.Share] * entry.Plan.LinkValues[unit]);
            return Math.Abs(share - coupledShare) > 5 * InnerBoxShare ? 0.5 : share;
        }
    }

    private LinkingRow NewLinkingRow(int position, Variable variable)
    {
        var units = timeline.Problem.Units;
        var isState = position < units.Length;
        var costPerMwh = units.Average(unit => unit.FullLoadCostPerMwh);

        // A state's price is of the size of its unit's cost at minimum output, or of a twentieth of its range where that is free.
        var costPerH = isState ? Math.Max(units[position].MinCostPerH, costPerMwh * units[position].Generator.MaxMw / 20) : costPerMwh;
        var scale = timeline.Problem.PeriodHours * Math.Max(costPerH, 1);

        var inner = InnerBoxShare * (isState ? 1 : units.Average(unit => unit.RangeMw));
        (Variable Buy, Variable Sell)[] stabilisers = [(model.Continuous(0, inner), model.Continuous(0, inner)), (model.Continuous(), model.Continuous())];
        return new LinkingRow(position, variable, model.Require(Linear.Sum(stabilisers.Select(stabiliser => stabiliser.Buy - stabiliser.Sell)).EqualTo(variable)), stabilisers, scale);
    }

    /// <summary>The row that makes a link's variable equal to the mix of plans.</summary>
    private sealed record LinkingRow(int Position, Variable Variable, Row Row, (Variable Buy, Variable Sell)[] Stabilisers, double Scale);
}
