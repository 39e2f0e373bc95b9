using System.Collections.Immutable;
using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Commitment.Search.State;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Bounds;

/// <summary>
/// Branch and bound on the day's LP, over the large units' states. Where that LP is tight, a part of one large unit is most of the gap,
/// and a few branches close it before a MILP solver has finished its root.
/// </summary>
internal sealed class DayTree : IDisposable
{
    // As shares of the cost: a branch that adds more is compared with the other, and a plunge may always go this far.
    private const double ToleratedRiseShare = 3e-4;
    private const double LeastPlungeShare = 0.003;

    // The rest of the gap is left for rounding the leaf.
    private const double PlungeShareOfGap = 0.8;

    // While there is no schedule, each plunge that is left lets the next go this much further.
    private const double PlungeGrowth = 1.6;

    // For each time that a share has moved on, but the first.
    private const double RiseSharePerRefusal = 4e-4;

    // In the budget, the rounding of a leaf counts as this many.
    private const int SolvesPerRounding = 15;

    private readonly DayModel day;
    private readonly DayRelaxation relaxation;
    private readonly Incumbent incumbent;
    private readonly Deadline deadline;
    private readonly Stakes stakes;
    private readonly PriorityQueue<Node, double> open = new();
    private readonly HashSet<string> roundedLeaves = [];

    // The node whose states the relaxation has, and at whose optimum it stands.
    private ImmutableDictionary<Variable, double> applied = [];
    private Basis? standing;

    // Of the nodes that were not split.
    private double closedBound = double.PositiveInfinity;
    private double cutErrorCost;
    private double plungeShare;
    private int solves;

    /// <param name="day">The day.</param>
    /// <param name="relaxation">The tree takes it over.</param>
    /// <param name="root">Its last solve, with nothing fixed.</param>
    /// <param name="incumbent">What the tree improves.</param>
    /// <param name="deadline">Of the search.</param>
    public DayTree(DayModel day, DayRelaxation relaxation, Solution root, Incumbent incumbent, Deadline deadline)
    {
        (this.day, this.relaxation, this.incumbent, this.deadline) = (day, relaxation, incumbent, deadline);
        stakes = new Stakes(day, root.Objective);
        cutErrorCost = root.Objective - root.Bound;
        plungeShare = Math.Max(PlungeShareOfGap * incumbent.AimedGap, LeastPlungeShare);
        standing = relaxation.SaveBasis();
        Keep(new Node([], root.Objective, standing, root));
    }

    // A dearer node neither holds the bound down, nor has a schedule that would close the gap.
    private double Cutoff => Math.Max(Math.BitIncrement(incumbent.EnoughBound + cutErrorCost), Math.Min(incumbent.EnoughCost, incumbent.Cost));

    private double OpenBound => open.TryPeek(out _, out var bound) ? bound : double.PositiveInfinity;

    /// <summary>Goes on from where it last stopped. A call that begins without a schedule ends at the first leaf, whether or not that gives one.</summary>
    /// <param name="mostSolves">The budget. A plunge is always finished.</param>
    public void Grow(int mostSolves)
    {
        var (lastSolve, mostLeaves) = (solves + mostSolves, incumbent.Dispatch is null ? roundedLeaves.Count + 1 : int.MaxValue);
        while (solves < lastSolve && roundedLeaves.Count < mostLeaves && OpenBound < Cutoff && !incumbent.IsSettled && !deadline.Searching.IsCancellationRequested)
        {
            Plunge(open.Dequeue());
            RaiseBound();
        }
    }

    public void Dispose() => relaxation.Dispose();

    // Only the whole MILP may call a day impossible, since it examines the cuts first.
    private void RaiseBound()
    {
        var least = Math.Min(closedBound, OpenBound);
        incumbent.RaiseBound(double.IsFinite(least) ? Math.Min(least - cutErrorCost, incumbent.Cost) : double.NegativeInfinity);
    }

    // To round a unit down often only moves its share to a dearer one, so a plunge is left once it could no longer close the gap.
    private void Plunge(Node node)
    {
        var leftAt = node.Bound + (plungeShare * Math.Abs(node.Bound));
        node = Solved(node);
        while (node.Solution is { } solution && node.Bound <= leftAt && stakes.Highest(solution) is { } state)
        {
            node = BetterChild(node, state);
        }

        if (node.Solution is not null && node.Bound > leftAt)
        {
            plungeShare *= incumbent.Dispatch is null ? PlungeGrowth : 1;
            Keep(node);
            return;
        }

        closedBound = Math.Min(closedBound, node.Bound);
        if (node.Solution is { } leaf && roundedLeaves.Add(string.Concat(stakes.LargeStates(leaf).Select(large => large.State > 0 ? '1' : '0'))))
        {
            Round(node, leaf);
        }
    }

    private Node BetterChild(Node parent, OpenState state)
    {
        var (off, on) = (parent.Child(state, isOn: false), parent.Child(state, isOn: true));
        var (nearer, further) = state.Share < 0.5 ? (off, on) : (on, off);

        // A share that has moved from unit to unit shows that one of them must run. The longer it has, the more that one may cost.
        var allowedCost = (parent.Refusals(state.Period) - 1) * RiseSharePerRefusal * Math.Abs(parent.Bound);
        if (state.Share < 0.5 && allowedCost > state.RestOfStartCost)
        {
            further = Solved(on, parent.Bound + allowedCost);
            if (further.Solution is not null)
            {
                Keep(off);
                return further;
            }
        }

        if (state.Idle.Length > 1)
        {
            // A small share would only move to the next period. The branch itself stays open, since the bound must cover it.
            Keep(nearer);
            nearer = nearer with { States = nearer.States.SetItems(state.Idle.Select(on => KeyValuePair.Create(on, 0.0))) };
        }

        nearer = Solved(nearer);
        if (nearer.Solution is null || nearer.Bound > parent.Bound + (ToleratedRiseShare * Math.Abs(parent.Bound)))
        {
            further = Solved(further, nearer.Bound);
        }

        Keep(further.Solution is null ? further : nearer);
        return further.Solution is null ? nearer : further;
    }

    /// <returns>Without a solution if it costs more than either cutoff.</returns>
    private Node Solved(Node node, double cutoff = double.PositiveInfinity)
    {
        if (node.Solution is not null)
        {
            return node;
        }

        (cutoff, solves) = (Math.Min(cutoff, Cutoff), solves + 1);
        relaxation.StartFrom(node.Basis == standing ? null : node.Basis);
        Apply(node.States);
        var solution = relaxation.Solve([], cutoff, deadline.Searching);
        standing = solution.HasValues ? relaxation.SaveBasis() : null;
        return solution.HasValues ? node with { Bound = solution.Objective, Basis = standing, Solution = solution }
            : node with { Bound = solution.Status == SolveStatus.Infeasible ? Math.Max(cutoff, node.Bound) : node.Bound };
    }

    private void Apply(ImmutableDictionary<Variable, double> states)
    {
        relaxation.Restrict(applied.Keys.Except(states.Keys).Select(on => (on, (double?)null)));
        relaxation.Restrict(states.Select(state => (state.Key, (double?)state.Value)));
        applied = states;
    }

    private void Round(Node node, Solution leaf)
    {
        Apply(node.States);
        var dispatch = new LeafRounding(day, relaxation, stakes, deadline).SecureDispatch(leaf, node.Basis, incumbent.Cost);
        (standing, solves) = (null, solves + SolvesPerRounding);
        incumbent.Offer(dispatch);
        cutErrorCost = Math.Max(cutErrorCost, dispatch is null ? 0 : CutValidation.BoundFactor * relaxation.CutErrorCost(dispatch));
    }

    // A solution is too large to keep in every open node. From its basis it is soon found again.
    private void Keep(Node node)
    {
        if (double.IsFinite(node.Bound))
        {
            open.Enqueue(node.States.IsEmpty ? node : node with { Solution = null }, node.Bound);
        }
    }

    /// <param name="States">Those that its branches have fixed.</param>
    /// <param name="Bound">No schedule with them costs less, as far as the cuts are right.</param>
    /// <param name="Basis">Its own, or its parent's.</param>
    /// <param name="Solution">Null until it is solved.</param>
    private sealed record Node(ImmutableDictionary<Variable, double> States, double Bound, Basis? Basis, Solution? Solution)
    {
        // For each share that was rounded down, and not made up for by turning a unit on: its periods.
        private ImmutableList<IReadOnlyList<int>> Refused { get; init; } = [];

        public int Refusals(int period) => Refused.Count(periods => periods.Contains(period));

        public Node Child(OpenState state, bool isOn) => new(States.Add(state.On, isOn ? 1 : 0), Bound, Basis, Solution: null)
        {
            Refused = isOn ? Refused.RemoveAll(periods => periods.Contains(state.Period)) : Refused.Add(state.OpenPeriods),
        };
    }
}
