using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>
/// A primal heuristic on the day's LP: it turns the most nearly running units on, then settles the gains, solving again each time.
/// A unit is fixed off only where running it is far dearer, so it seldom fails. On a large fleet, whose LP is tight, it is also nearly optimal.
/// </summary>
internal sealed class RoundingDive(DayModel day, DayRelaxation dayRelaxation, CancellationToken cancellation)
{
    public const double Tolerance = 1e-6;

    // Several times what a dive on hundreds of units takes.
    private const int MostRounds = 300;

    // All-or-nothing gains meet a dozen or two. Many more mean that rounding up does not suit the day.
    private const int MostDeadEnds = 40;

    // Fixings that raise the cost by more than this share are seldom right: a large unit's least output may need a far larger fleet.
    private const double MostRiseShare = 0.02;

    // A shortfall is reported to the user as it is, so far smaller rises are worth a look at the other side.
    private const double MostShortfallRiseShare = 0.002;

    // Raising a gain is safer than dropping it, so only one this far below its least is dropped.
    private const double NegligibleGainShare = 0.25;

    // To run a light unit costs little, and to lack its reserve can cost much, so this is added to its shares before they are rounded down.
    private const double RoundingUpShare = 0.7;

    // Pumps with this share are turned on together.
    private const double LikelyShare = 0.7;

    private readonly Variable[] pumps = [.. day.Timelines.Units.SelectMany(unit => unit.Links).Select(link => link.Pump?.Pumping).OfType<Variable>()];

    /// <summary>A fixing that raises the cost by more than this share is compared with its opposite. Null for the usual share.</summary>
    public double? ToleratedRiseShare { get; init; }

    /// <summary>By index: the units that matter so little that each is fixed beside any others in its periods.</summary>
    public IReadOnlySet<int> LightUnits { get; init; } = new HashSet<int>();

    /// <summary>The dive gives up once it costs more than this.</summary>
    public double MostCost { get; init; } = double.PositiveInfinity;

    /// <summary>The last solution before the dive ended or gave up.</summary>
    public Solution? Reached { get; private set; }

    /// <returns>The secure dispatch of the commitment that a dive reaches; null if there is none.</returns>
    public Solution? SecureDispatch(Solution relaxed, CancellationToken finishing) => Run(relaxed) is { } dived ? dayRelaxation.Secure(dived, finishing) : null;

    /// <returns>A candidate whose decisions are all integral; null if the dive failed.</returns>
    public Solution? Run(Solution relaxed)
    {
        var dived = Dive(relaxed);

        // A dispatch fixes the decisions anew, and whether a unit pumps follows from them.
        dayRelaxation.Restrict(pumps.Select(pumping => (pumping, (double?)null)));
        return dived;
    }

    private Solution? Dive(Solution relaxed)
    {
        var (solution, deadEnds) = (relaxed, 0);
        for (var round = 0; round < MostRounds && deadEnds < MostDeadEnds && solution.HasValues && solution.Objective <= MostCost; round++)
        {
            Reached = solution;
            var batch = NextFixings(solution);
            if (batch.Count == 0 && !Separation.Sum(day.Periods.Select(period => period.SeparateForSearch(solution))).IsCutOff)
            {
                return Integral(solution);
            }

            var cutoff = batch.Count == 0 || deadEnds >= MostDeadEnds / 2 ? double.PositiveInfinity : Cutoff(solution);
            var next = Solve(batch, fixing => fixing.Value, cutoff);
            deadEnds += next.HasValues ? 0 : 1;
            solution = next.Status == SolveStatus.Infeasible && batch.Count > 0 ? CheaperSideByPeriod(batch) ?? Backtrack(batch, cutoff) : next;
        }

        return null;
    }

    /// <summary>Turns units on for as long as that meets no dead end.</summary>
    /// <returns>The last solution reached.</returns>
    public Solution RunWhileEasy(Solution relaxed)
    {
        var solution = relaxed;
        for (var round = 0; round < MostRounds && StateFixings(solution) is { Count: > 0 } batch; round++)
        {
            var next = Solve(batch, fixing => fixing.Value, Cutoff(solution));
            if (!next.HasValues)
            {
                return Solve(batch, _ => null, double.PositiveInfinity);
            }

            solution = next;
        }

        return solution;
    }

    private static bool IsFractional(double value) => Math.Min(value, 1 - value) > Tolerance;

    private static bool IsAllowed(GainChoice choice, Solution solution) => solution[choice.Gain] < Tolerance
        || (solution[choice.Gain] > choice.MinGain - Tolerance && Array.TrueForAll(choice.GovernorLimits, limit => solution[limit.BeyondMw] < Tolerance));

    // A governor's limit costs output, so there the nearer side is taken.
    private static bool IsBetterIdle(GainChoice choice, Solution solution) => solution[choice.Gain] < NegligibleGainShare * choice.MinGain
        || Array.Exists(choice.GovernorLimits, limit => solution[limit.BeyondMw] > limit.MostMw / 2);

    private double Cutoff(Solution solution)
    {
        var riseShare = ToleratedRiseShare ?? (day.Slacks.Elastic ? MostShortfallRiseShare : MostRiseShare);
        return solution.Objective + (riseShare * Math.Abs(solution.Objective));
    }

    private Solution Solve(IEnumerable<Fixing> fixings, Func<Fixing, double?> value, double cutoff) =>
        dayRelaxation.Solve(fixings.SelectMany(fixing => fixing.Changes(value(fixing))), cutoff, cancellation);

    // A gain matters in its own period alone, so two solves show the cheaper side in every period.
    private Solution? CheaperSideByPeriod(List<Fixing> batch)
    {
        if (batch[0].Period is null || Solve(batch, fixing => fixing.Value, double.PositiveInfinity) is not { HasValues: true } original)
        {
            return null;
        }

        var opposite = Solve(batch, fixing => 1 - fixing.Value, double.PositiveInfinity);
        var isTurned = Array.ConvertAll(day.Periods, period => opposite.HasValues && period.Cost(opposite) < period.Cost(original));
        var mixed = Solve(batch, fixing => isTurned[fixing.Period!.Value] ? 1 - fixing.Value : fixing.Value, original.Objective);
        return mixed.HasValues ? mixed : Solve(batch, fixing => fixing.Value, double.PositiveInfinity);
    }

    // Halves the batch until its first fixings hold, and takes the cheaper side of a single one that does not.
    private Solution Backtrack(List<Fixing> batch, double cutoff)
    {
        for (var kept = batch.Count / 2; kept > 0; kept /= 2)
        {
            var solution = Solve(batch.Skip(kept), _ => null, cutoff);
            if (solution.Status != SolveStatus.Infeasible)
            {
                return solution;
            }
        }

        var opposite = Solve([batch[0]], fixing => 1 - fixing.Value, double.PositiveInfinity);
        if (opposite.Objective <= cutoff)
        {
            return opposite;
        }

        var original = Solve([batch[0]], fixing => fixing.Value, opposite.Objective);
        return original.HasValues ? original : Solve([batch[0]], fixing => 1 - fixing.Value, double.PositiveInfinity);
    }

    private List<Fixing> NextFixings(Solution solution)
    {
        IEnumerable<Fixing>[] inTurn = [StateFixings(solution), PumpFixings(solution), GainFixings(solution)];
        return inTurn.Select(fixings => fixings.ToList()).FirstOrDefault(fixings => fixings.Count > 0, []);
    }

    // Pumping comes after generating, and is rounded up: water that is left over can be spilled, and water that is missing cannot be had.
    private IEnumerable<Fixing> PumpFixings(Solution solution)
    {
        var open = pumps.Where(pumping => IsFractional(solution[pumping])).OrderByDescending(pumping => solution[pumping]).ToList();
        return open.Where((pumping, rank) => rank == 0 || solution[pumping] > LikelyShare).Select(pumping => new Fixing([pumping], 1));
    }

    // One unit at a time in each period, since fixing it usually settles the others there.
    private List<Fixing> StateFixings(Solution solution)
    {
        var fixings = new List<Fixing>();
        var isTaken = new bool[day.Periods.Length];
        var shares = day.Problem.Units
            .Select(unit => day.Periods.Select(period => (Unit: unit.Index, Period: period.Index, On: day.Timelines.Units[unit.Index].Links[period.Index].Generating)))
            .Select(states => states.Where(state => IsFractional(solution[state.On])).ToList())
            .Where(states => states.Count > 0)
            .Select(states => (States: states, Most: states.Max(state => solution[state.On])));
        foreach (var (states, most) in shares.OrderByDescending(unit => unit.Most))
        {
            var nearest = states.FindAll(state => solution[state.On] >= most / 2);
            if (LightUnits.Contains(states[0].Unit))
            {
                fixings.Add(RoundedTogether(states.Select(state => state.On), solution));
            }
            else if (nearest.TrueForAll(state => !isTaken[state.Period]))
            {
                nearest.ForEach(state => isTaken[state.Period] = true);
                fixings.Add(new Fixing([.. nearest.Select(state => state.On)], 1));
            }
        }

        return fixings;
    }

    // A little water that the LP spreads over the day cannot run a unit all day, so it gets only as many periods as its shares add up to.
    private static Fixing RoundedTogether(IEnumerable<Variable> states, Solution solution)
    {
        Variable[] mostFirst = [.. states.OrderByDescending(on => Math.Round(solution[on], 4))];
        var periods = (int)(mostFirst.Sum(on => solution[on]) + RoundingUpShare);
        return periods > 0 ? new Fixing(mostFirst[..periods], 1) : new Fixing(mostFirst, 0);
    }

    // Half of a period's open gains at a time, the most nearly allowed first, since the others can give way to them.
    private IEnumerable<Fixing> GainFixings(Solution solution) =>
        from period in day.Periods
        let open = Array.FindAll(period.GainChoices, choice => !IsAllowed(choice, solution))
        from choice in open.OrderByDescending(choice => solution[choice.Gain] / choice.MinGain).Take((open.Length + 1) / 2)
        orderby solution[choice.Gain] descending
        select new Fixing([choice.Participates!.Value], IsBetterIdle(choice, solution) ? 0 : 1, period.Index);

    private Solution Integral(Solution solution)
    {
        double[] values = [.. solution.Values];
        foreach (var period in day.Periods)
        {
            Array.ForEach(period.GainChoices, choice => values[choice.Participates!.Value.Index] = solution[choice.Gain] < Tolerance ? 0 : 1);
            foreach (var (injecting, isInjecting) in period.Injecting.Zip(period.Link.Injecting(solution)))
            {
                values[injecting.Index] = isInjecting ? 1 : 0;
            }
        }

        return solution with { Values = values };
    }

    /// <summary>A unit's states in some periods, or one gain, which then has a period.</summary>
    private readonly record struct Fixing(Variable[] Decisions, double Value, int? Period = null)
    {
        // The opposite of being off throughout is to run in one period.
        public IEnumerable<(Variable, double?)> Changes(double? value)
        {
            var changesOne = Value == 0 && value == 1;
            return Decisions.Select((decision, index) => (decision, changesOne && index > 0 ? null : value));
        }
    }
}
