using Headroom.Commitment.Cuts;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>The least priced cost that a period can have, that of its best integral plan, and the plans found on the way.</summary>
internal sealed record PeriodOutcome(double Bound, double PlanCost, List<PeriodPlan> Plans);

/// <summary>
/// Best-first branch and bound on one period's live LP. A MILP solver spends most of a second preparing each of these small
/// problems, and can neither branch on a cut's total nor take a simulated cut in mid-search.
/// </summary>
internal sealed class BranchAndBound(PeriodRelaxation problem, SearchLimits limits, CancellationToken cancellation)
{
    // Strong branching costs two LPs a trial, and pseudo-costs take over once each disjunction has been tried.
    private const int MostTrialsPerNode = 4;

    // The master needs one integral plan, so past the node limit this many more plunges may look for one.
    private const int MostRetries = 20;

    // Where MTDP is not concave, lifting and cutting can undo each other for ever.
    private const int MostCutsWithLifting = 10;

    // An infeasible node has its cuts lifted all the same. After this many of its own it counts as a plan, which is checked exactly before any use.
    private const int MostCutsOfNode = 12;

    private readonly double tolerance = limits.Tolerance;
    private readonly PriorityQueue<Node, double> open = new();
    private readonly List<PeriodPlan> plans = [];
    private int cuts;
    private double incumbentCost = double.PositiveInfinity;

    // Of the nodes that left the queue without being split: integral ones, and any that the LP solver could not finish.
    private double closedBound = double.PositiveInfinity;

    public int Solves { get; private set; }

    private double OpenBound => open.TryPeek(out _, out var least) ? least : double.PositiveInfinity;

    /// <param name="ranges">The range of each decision.</param>
    /// <param name="knownCost">The priced cost of the best integral plan from earlier searches.</param>
    public PeriodOutcome Run(Interval[] ranges, double knownCost)
    {
        incumbentCost = knownCost;
        Keep(Evaluate(ranges, parent: null));
        var nodes = 0;
        while (nodes < limits.NodeLimit && OpenBound < incumbentCost - tolerance && open.TryDequeue(out var node, out _))
        {
            nodes += Plunge(node, slack: tolerance);
        }

        if (limits.NeedsPlan)
        {
            FinishPlans();
        }

        return new PeriodOutcome(limits.NeedsBound ? Math.Min(Math.Min(OpenBound, closedBound), incumbentCost) : double.NegativeInfinity, incumbentCost, plans);
    }

    private void FinishPlans()
    {
        if (OpenBound < incumbentCost - tolerance && open.TryDequeue(out var weakest, out _))
        {
            // The master must see what holds the bound down, or it would ask for the same prices again.
            plans.Add(problem.Plan(weakest.Solution, isIntegral: false));
            Plunge(weakest, slack: double.PositiveInfinity);
        }

        for (var retry = 0; retry < MostRetries && double.IsPositiveInfinity(incumbentCost) && open.TryDequeue(out var node, out _); retry++)
        {
            Plunge(node, slack: double.PositiveInfinity);
        }
    }

    /// <summary>Follows the better branch for as long as it is nearly the best open node: it starts from the nearest basis.</summary>
    private int Plunge(Node node, double slack)
    {
        for (var nodes = 1; ; nodes++)
        {
            Node[] children = [.. Children(node).OfType<Node>().OrderBy(child => child.Bound)];
            Array.ForEach([.. children.Skip(1)], Keep);
            if (children.Length == 0)
            {
                return nodes;
            }

            node = children[0];
            var isOutOfNodes = !limits.NeedsPlan && nodes >= limits.NodeLimit;
            if (isOutOfNodes || node.Bound > OpenBound + slack || node.Bound >= incumbentCost - tolerance)
            {
                Keep(node);
                return nodes;
            }
        }
    }

    private Node?[] Children(Node node)
    {
        var splits = problem.Disjunctions
            .Select((decision, index) => (Disjunction: decision, Index: index, Branches: decision.Split(node.Solution, node.Ranges[index])))
            .Where(split => split.Branches.Length > 0)
            .ToList();
        if (splits.Count == 0)
        {
            return Fathom(node);
        }

        if (splits.Exists(split => !split.Disjunction.IsMinor))
        {
            splits.RemoveAll(split => split.Disjunction.IsMinor);
        }

        // A decision that has never been tried is tried outright, beside the most promising of the known ones.
        var untried = splits.Where(split => !split.Disjunction.IsTried).OrderByDescending(split => split.Branches.Min(branch => branch.Distance));
        var known = splits.Where(split => split.Disjunction.IsTried)
            .OrderByDescending(split => Score(split.Branches.Select((branch, side) => split.Disjunction.ExpectedGain(side, branch))));
        return untried.Take(MostTrialsPerNode).Concat(known.Take(1)).ToList()
            .Select(split => Try(node, split.Index, split.Branches))
            .MaxBy(children => Score(children.Select(child => Gain(node, child))))!;
    }

    private Node?[] Fathom(Node node)
    {
        // The model may have changed since this node was solved.
        var isStale = problem.Period.SeparateKnown(node.Solution) || node.ModelChanges < problem.Period.Model.Changes;
        if (isStale || (node.Cuts < MostCutsOfNode && problem.Period.SeparateForSearch(node.Solution).IsCutOff))
        {
            cuts += isStale ? 0 : 1;
            return [Evaluate(node.Ranges, node) is { } again ? again with { Cuts = node.Cuts + (isStale ? 0 : 1) } : null];
        }

        plans.Add(problem.Plan(node.Solution, isIntegral: true));
        incumbentCost = Math.Min(incumbentCost, plans[^1].PricedCost(problem.Prices));
        closedBound = Math.Min(closedBound, node.Bound);
        return [];
    }

    private Node?[] Try(Node node, int decision, BranchSide[] branches) =>
    [
        .. branches.Select((branch, side) =>
        {
            Interval[] ranges = [.. node.Ranges];
            ranges[decision] = branch.Range;
            var child = Evaluate(ranges, node);
            problem.Disjunctions[decision].Learn(side, branch, Gain(node, child));
            return child;
        }),
    ];

    private Node? Evaluate(Interval[] ranges, Node? parent)
    {
        Solves++;
        problem.StartFrom(parent?.Basis);
        var toleratedErrorCost = cuts < MostCutsWithLifting ? tolerance / 4 : double.PositiveInfinity;
        var solution = limits.NeedsBound ? problem.Solve(ranges, toleratedErrorCost, cancellation) : problem.SolveUnchecked(ranges, cancellation);
        if (solution.Status == SolveStatus.Stopped)
        {
            closedBound = Math.Min(closedBound, parent?.Bound ?? double.NegativeInfinity);
        }

        return solution.HasValues ? new Node(ranges, solution, problem.SaveBasis(), problem.Period.Model.Changes) : null;
    }

    private void Keep(Node? node)
    {
        if (node is not null)
        {
            open.Enqueue(node, node.Bound);
        }
    }

    // An infeasible branch counts as a large gain, not an endless one.
    private double Gain(Node parent, Node? child) => Math.Clamp((child?.Bound ?? double.PositiveInfinity) - parent.Bound, 0, 50 * tolerance);

    private double Score(IEnumerable<double> gains) => gains.Aggregate(1.0, (product, gain) => product * Math.Max(gain, 0.05 * tolerance));

    private sealed record Node(Interval[] Ranges, Solution Solution, Basis? Basis, int ModelChanges)
    {
        public int Cuts { get; init; }

        public double Bound => Solution.Bound;
    }
}
