using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;

namespace Headroom.Commitment.Decomposition;

/// <summary>
/// Column generation with prices kept near the best so far. Any prices give a bound (Lagrangian relaxation) for the
/// schedules that agree with <see cref="States"/>.
/// </summary>
internal sealed class ColumnGeneration : IDisposable
{
    // The usual trust-region rule: widen when a step gained this share of what the master foresaw, and narrow when it lost.
    private const double TrustedShareOfEstimate = 0.3;
    private const double Widening = 1.5;
    private const double Narrowing = 0.75;

    private readonly DayModel day;
    private readonly PeriodPricer[] pricers;
    private readonly RestrictedMaster master;

    // How many of each pricer's integral plans the master has been offered.
    private readonly int[] offered;
    private double radius;
    private MasterOutcome? centred;

    public ColumnGeneration(DayModel day, PeriodPricer[] pricers, int[][] groups, double[][] centre, double radius)
    {
        (this.day, this.pricers, Groups, this.radius) = (day, pricers, groups, radius);
        master = new RestrictedMaster(day.Problem, groups);
        Centre = master.Shared(centre);
        offered = new int[pricers.Length];
        States = [.. pricers.Select(_ => new bool?[day.Problem.Units.Length])];
    }

    /// <summary>The units that share their prices.</summary>
    public int[][] Groups { get; }

    /// <summary>How far the latest round's bound lies below its best integral plans, which more nodes would narrow.</summary>
    public double UnfinishedCost { get; private set; }

    /// <summary>By period and unit: on, off, or null for free.</summary>
    public bool?[][] States { get; }

    public double[][] Centre { get; private set; }

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The bound that the centre would give if no period had a better plan than those known.</summary>
    public double CentreValue => centred is null ? double.NegativeInfinity : KnownValue(centred);

    /// <summary>The master's last solution; null before the first round.</summary>
    public MasterOutcome? Latest { get; private set; }

    /// <summary>Solves every period at the master's prices and asks for new ones. Null if that could not be finished.</summary>
    public MasterOutcome? Round(SearchLimits limits, CancellationToken cancellation)
    {
        var prices = Latest?.Prices ?? Centre;
        var outcomes = new PeriodOutcome[pricers.Length];
        Workers.Each(HardestFirst(), day.Problem.Threads, t => outcomes[t] = pricers[t].Price(prices[t], States[t], limits, cancellation));
        if (Array.Exists(outcomes, outcome => double.IsPositiveInfinity(outcome.Bound)))
        {
            Bound = double.PositiveInfinity;
            return null;
        }

        foreach (var (t, outcome) in outcomes.Index())
        {
            // A deeper search can show that an earlier fractional plan was too good to be true.
            master.Drop(t, plan => !plan.IsIntegral && plan.PricedCost(prices[t]) < outcome.Bound - limits.Tolerance);
            outcome.Plans.Where(plan => !plan.IsIntegral).ToList().ForEach(plan => master.Add(t, plan));
        }

        if ((Latest ?? SolveMaster(0, cancellation)) is not { } solved)
        {
            return null;
        }

        var bound = solved.CouplingCost + outcomes.Sum(outcome => outcome.Bound);
        UnfinishedCost = outcomes.Sum(outcome => outcome.PlanCost - outcome.Bound);
        Recentre(solved, bound);
        Bound = Math.Max(Bound, bound);
        return Advance(limits, cancellation);
    }

    /// <summary>Makes the next round ask for the best prices again.</summary>
    public void ReturnToCentre(CancellationToken cancellation) => Latest = SolveMaster(0, cancellation) ?? Latest;

    /// <summary>Plans every period at the master's prices, for a dive: it seeks no bound, and keeps the centre.</summary>
    public void Replan(SearchLimits limits, CancellationToken cancellation)
    {
        var prices = Latest?.Prices ?? Centre;
        Workers.Each(HardestFirst(), day.Problem.Threads, t => pricers[t].Price(prices[t], States[t], limits, cancellation));
        Advance(limits, cancellation);
    }

    /// <summary>The same search with finer groups. It goes on from these prices and this bound.</summary>
    public ColumnGeneration Regrouped(int[][] groups, double firstRadius, CancellationToken cancellation)
    {
        var finer = new ColumnGeneration(day, pricers, groups, Centre, firstRadius) { Bound = Bound, centred = centred };
        finer.Latest = finer.SolveMaster(firstRadius, cancellation);
        return finer;
    }

    /// <summary>A search of its own from these prices, in which units can be fixed.</summary>
    public ColumnGeneration Fork(double firstRadius) => new(day, pricers, Groups, Centre, firstRadius) { Latest = Latest };

    /// <summary>Fixes some units for the whole day and plans again the periods that this upsets. Null, and nothing fixed, if one has no plan.</summary>
    public MasterOutcome? Fix(int[] units, bool[][] on, SearchLimits limits, CancellationToken cancellation)
    {
        var latest = Latest!;
        bool?[][] states = [.. States.Select((ofPeriod, t) => ofPeriod.Select((state, unit) => units.Contains(unit) ? on[t][unit] : state).ToArray())];
        int[] affected = [.. Enumerable.Range(0, pricers.Length).Where(t => !Array.TrueForAll(latest.Mix[t], plan => plan.IsIntegral && plan.Agrees(states[t])))];
        Workers.Each(affected, day.Problem.Threads, t => pricers[t].Price(latest.Prices[t], states[t], limits, cancellation));
        if (affected.Any(t => !pricers[t].IntegralPlans.Exists(plan => plan.Agrees(states[t]))))
        {
            return null;
        }

        foreach (var (t, ofPeriod) in states.Index())
        {
            States[t] = ofPeriod;
            master.Fix(t, ofPeriod);
        }

        return Advance(limits, cancellation);
    }

    public void Dispose() => master.Dispose();

    // Otherwise the other threads wait for one hard period at the end of a round.
    private int[] HardestFirst() => [.. Enumerable.Range(0, pricers.Length).OrderByDescending(t => pricers[t].Effort)];

    private MasterOutcome? Advance(SearchLimits limits, CancellationToken cancellation)
    {
        if (SolveMaster(radius, cancellation) is not { } mixed)
        {
            return null;
        }

        Workers.Each(Enumerable.Range(0, pricers.Length), day.Problem.Threads, t => TryNeighbours(t, mixed, limits, cancellation));
        var next = SolveMaster(radius, cancellation);
        Latest = next ?? Latest;
        return next;
    }

    // Minimum times and start-up costs ask for commitments that last, so each period tries its neighbours' large units.
    private void TryNeighbours(int t, MasterOutcome mixed, SearchLimits limits, CancellationToken cancellation)
    {
        foreach (var plan in new[] { t - 1, t + 1 }.SelectMany(other => mixed.Mix.ElementAtOrDefault(other)?.Where(plan => plan.IsIntegral).Take(2) ?? []))
        {
            bool?[] states = [.. day.Problem.Units.Select(unit => States[t][unit.Index]
                ?? (unit.MustBeOn(t) || unit.MustBeOff(t) || !pricers[t].IsLarge(unit.Index) ? null : plan.On[unit.Index] > 0.5))];
            pricers[t].TryOnce(mixed.Prices[t], states, limits with { NodeLimit = 0, NeedsBound = false }, cancellation);
        }
    }

    private MasterOutcome? SolveMaster(double within, CancellationToken cancellation)
    {
        foreach (var (t, pricer) in pricers.Index())
        {
            pricer.IntegralPlans.Skip(offered[t]).Where(plan => plan.Agrees(States[t])).ToList().ForEach(plan => master.Add(t, plan));
            offered[t] = pricer.IntegralPlans.Count;
        }

        return master.Solve(Centre, within, cancellation);
    }

    private double KnownValue(MasterOutcome solved) => solved.CouplingCost
        + pricers.Zip(solved.Prices, (pricer, prices) => pricer.IntegralPlans.Select(plan => plan.PricedCost(prices)).DefaultIfEmpty(double.NegativeInfinity).Min()).Sum();

    private void Recentre(MasterOutcome solved, double bound)
    {
        radius = Latest is null ? radius
            : bound - Bound > TrustedShareOfEstimate * (solved.Estimate - Bound) ? radius * Widening
            : bound < Bound ? radius * Narrowing
            : radius;
        if (bound > Bound)
        {
            (centred, Centre) = (solved, solved.Prices);
        }
    }
}
