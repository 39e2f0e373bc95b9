using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <param name="Prices">For each period, what each variable of its link is paid.</param>
/// <param name="CouplingCost">The least that start-ups and these payments can cost under the rules across periods.</param>
/// <param name="Estimate">The bound that these prices would give if no period had a better plan than those known.</param>
/// <param name="On">The mix's share of each unit, by period.</param>
/// <param name="Mix">The plans in use, by period.</param>
/// <param name="Injecting">Whether each resource that can go either way injects, by period.</param>
internal sealed record MasterOutcome(double[][] Prices, double CouplingCost, double Estimate, double[][] On, PeriodPlan[][] Mix, bool[][] Injecting);

/// <summary>
/// The Dantzig-Wolfe master: it mixes each period's plans so that the rules across periods hold, and its duals price them.
/// It is stabilised (du Merle and others): a linking row may be violated at about the centre's price, which keeps new prices near it.
/// </summary>
internal sealed class RestrictedMaster : IDisposable
{
    // Within this share of a link's range the stabilisation is free, so a price moves only when something depends on it.
    private const double InnerBoxShare = 0.02;

    private readonly int[][] groups;
    private readonly LinearModel model;
    private readonly CommitmentProblem problem;
    private readonly Variable[][] states;
    private readonly IRelaxation relaxation;
    private readonly LinkingRow[][] linkingRows;
    private readonly Row[] convexityRows;
    private readonly PeriodLink[] links;
    private readonly List<(PeriodPlan Plan, Variable Share)>[] plans;
    private readonly int couplingColumns;

    /// <param name="problem">The day.</param>
    /// <param name="groups">The units that share their prices.</param>
    public RestrictedMaster(CommitmentProblem problem, int[][] groups)
    {
        (this.problem, this.groups) = (problem, groups);
        var coupling = new CouplingModel(problem);
        (model, states, links) = (coupling.Model, coupling.On, coupling.Links);
        couplingColumns = model.Columns.Length;
        var used = new HashSet<Variable>(model.Rows.ToArray().SelectMany(row => row.Terms.ToArray().Select(term => term.Variable)));
        linkingRows = [.. links.Select(link => NewLinkingRows(link, used))];
        convexityRows = [.. links.Select(_ => model.Require(default(Linear).EqualTo(1)))];
        plans = [.. links.Select(_ => new List<(PeriodPlan, Variable)>())];
        relaxation = problem.Solver.Relax(model);
    }

    public void Add(int period, PeriodPlan plan)
    {
        var share = model.Continuous(cost: plan.Cost);
        plans[period].Add((plan, share));
        foreach (var linking in linkingRows[period].Where(linking => Math.Abs(linking.Sum(plan.LinkValues)) > 1e-9))
        {
            relaxation.SetCoefficient(linking.Row, share, linking.Sum(plan.LinkValues));
        }

        relaxation.SetCoefficient(convexityRows[period], share, 1);
    }

    public void Drop(int period, Func<PeriodPlan, bool> unwanted)
    {
        plans[period].FindAll(entry => unwanted(entry.Plan)).ForEach(entry => relaxation.SetBounds(entry.Share, 0, 0));
        plans[period].RemoveAll(entry => unwanted(entry.Plan));
    }

    public void Fix(int period, bool?[] fixedStates)
    {
        Drop(period, plan => !plan.Agrees(fixedStates));
        foreach (var (on, state) in states[period].Zip(fixedStates).Where(entry => entry.Second is not null))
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
                relaxation.SetCost(buy, linking.Mean(centre[t]) + spread);
                relaxation.SetCost(sell, spread - linking.Mean(centre[t]));
            }
        }

        var solution = relaxation.Solve(cancellation);
        return solution.HasValues ? Read(solution) : null;
    }

    /// <summary>The nearest prices that this master could give: each group's mean.</summary>
    public double[][] Shared(double[][] prices) => ByPosition((t, linking) => linking.Mean(prices[t]));

    public void Dispose() => relaxation.Dispose();

    private double[][] ByPosition(Func<int, LinkingRow, double> price)
    {
        double[][] prices = [.. links.Select(link => new double[link.Shared.Length])];
        foreach (var (t, linking) in linkingRows.SelectMany((ofPeriod, t) => ofPeriod.Select(linking => (t, linking))))
        {
            var shared = price(t, linking);
            Array.ForEach(linking.Positions, position => prices[t][position] = shared);
        }

        return prices;
    }

    private MasterOutcome Read(Solution solution)
    {
        var startupCost = Enumerable.Range(0, couplingColumns).Sum(index => model.Columns[index].Cost * solution.Values[index]);
        var couplingCost = startupCost + linkingRows.Sum(ofPeriod => ofPeriod.Sum(linking => solution.Dual(linking.Row) * solution[linking.Total]));
        var mix = Array.ConvertAll(plans, ofPeriod => ofPeriod
            .Select(entry => (entry.Plan, Share: solution[entry.Share]))
            .Where(entry => entry.Share > 1e-6)
            .OrderByDescending(entry => entry.Share)
            .ToArray());
        return new MasterOutcome(
            ByPosition((_, linking) => solution.Dual(linking.Row)),
            couplingCost,
            couplingCost + convexityRows.Sum(solution.Dual),
            [.. mix.Select((ofPeriod, t) => MixedShares(ofPeriod, Array.ConvertAll(states[t], on => solution[on])))],
            [.. mix.Select(ofPeriod => Array.ConvertAll(ofPeriod, entry => entry.Plan))],
            [.. links.Select(link => link.Injecting(solution))]);
    }

    // Where the plans and the rules across periods disagree on a group, each of its units takes the mean of the two.
    private double[] MixedShares((PeriodPlan Plan, double Share)[] mix, double[] coupledShares)
    {
        double[] shares = [.. coupledShares.Select((_, unit) => mix.Sum(entry => entry.Share * entry.Plan.On[unit]))];
        foreach (var group in groups.Where(group => Math.Abs(group.Sum(unit => shares[unit] - coupledShares[unit])) > 5 * InnerBoxShare))
        {
            Array.ForEach(group, unit => shares[unit] = (shares[unit] + coupledShares[unit]) / 2);
        }

        return shares;
    }

    // One row for each quantity of a group of units, or of any other resource.
    private LinkingRow[] NewLinkingRows(PeriodLink link, HashSet<Variable> used)
    {
        var leaders = groups.SelectMany(group => group.Select(unit => (unit, group[0]))).ToDictionary();
        return [.. link.Shared.Index()
            .GroupBy(entry => (leaders.GetValueOrDefault(entry.Item.Resource.Index, entry.Item.Resource.Index), entry.Item.Quantity))
            .Where(alike => alike.Any(entry => used.Contains(entry.Item.Variable)))
            .Select(alike => NewLinkingRow(alike.First().Item, [.. alike.Select(entry => entry.Index)], Linear.Sum(alike.Select(entry => entry.Item.Variable))))];
    }

    private LinkingRow NewLinkingRow(SharedVariable first, int[] positions, Linear total)
    {
        var (units, isState) = (problem.Units, first.IsState);
        var costPerMwh = units.Average(unit => unit.FullLoadCostPerMwh);

        // A state's price is of the size of its unit's cost at minimum output, or of a twentieth of its range where that is free.
        var costPerH = isState ? Math.Max(units[first.Resource.Index].MinCostPerH, costPerMwh * units[first.Resource.Index].Generator.MaxMw / 20) : costPerMwh;
        var scale = problem.PeriodHours * Math.Max(costPerH, 1);

        var inner = InnerBoxShare * (isState ? 1 : units.Average(unit => unit.RangeMw));
        (Variable Buy, Variable Sell)[] stabilisers = [(model.Continuous(0, inner), model.Continuous(0, inner)), (model.Continuous(), model.Continuous())];
        var row = model.Require(Linear.Sum(stabilisers.Select(stabiliser => stabiliser.Buy - stabiliser.Sell)).EqualTo(total));
        return new LinkingRow(positions, total, row, stabilisers, scale);
    }

    /// <summary>The row that makes the total of some of a link's variables equal to the mix of plans.</summary>
    private sealed record LinkingRow(int[] Positions, Linear Total, Row Row, (Variable Buy, Variable Sell)[] Stabilisers, double Scale)
    {
        public double Sum(double[] byPosition) => Positions.Sum(position => byPosition[position]);

        public double Mean(double[] byPosition) => Sum(byPosition) / Positions.Length;
    }
}
