using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Relaxations;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>One period on its own, as a live LP that is paid a price for each variable of its link.</summary>
internal sealed class PeriodRelaxation : IDisposable
{
    // Lifting one trip's cuts makes the next trip bind; the bound gives back whatever is left after this many.
    private const int MostLifts = 5;

    // A unit smaller than this share of the tolerated loss is capped by its own capacity.
    private const double ExposedShare = 0.8;

    // Tangents converge in a handful of rounds.
    private const int MostExactRounds = 20;

    private readonly LinearModel model = new();
    private readonly IRelaxation relaxation;
    private readonly LiveRelaxation live;
    private readonly Variable[] link;
    private readonly Variable marginMw;
    private readonly List<Interval> applied = [];

    /// <param name="pools">The day.</param>
    /// <param name="index">The period.</param>
    /// <param name="like">Where given, requirements may fall short as they may there.</param>
    public PeriodRelaxation(CutPools pools, int index, Slacks? like = null)
    {
        var problem = pools.Problem;
        marginMw = model.Continuous(0, 0);
        var scope = new PeriodScope(problem.Horizon, index, model, like?.For(model) ?? new Slacks(model, elastic: false)) { IsAlone = true };
        Period = new PeriodModel(problem, scope, pools[index], timelines: null, marginMw);
        link = Array.ConvertAll(Period.Link.Shared, shared => shared.Variable);
        Prices = new double[link.Length];
        relaxation = problem.Solver.RelaxForSearch(model);
        live = new LiveRelaxation(relaxation, [Period]);
        var groups = Array.FindAll(problem.LikeUnits, group => group.Length > 1);
        Variable[] counts = [.. Period.On, .. groups.Select(group => model.Define(Linear.Sum(group.Select(unit => Period.On[unit])), 0, group.Length)), .. Period.Injecting];
        Disjunctions = [.. counts.Select(count => new IntegerDisjunction(count, model[count])), .. Period.GainChoices.Select(choice => new GainDisjunction(choice))];
    }

    public PeriodModel Period { get; }

    /// <summary>The units' states come first, in their order.</summary>
    public List<Disjunction> Disjunctions { get; }

    public double[] Prices { get; private set; }

    /// <summary>For each unit: on, off, or null for free. Every other disjunction stays whole.</summary>
    public Interval[] Ranges(bool?[] states) =>
    [
        .. Disjunctions.Select((decision, position) => states.ElementAtOrDefault(position) switch
        {
            true => new Interval(1, 1),
            false => new Interval(0, 0),
            null => decision.Whole,
        }),
    ];

    public void SetPrices(double[] newPrices)
    {
        foreach (var (index, variable) in link.Index().Where(entry => newPrices[entry.Index] != Prices[entry.Index]))
        {
            relaxation.SetCost(variable, model[variable].Cost - newPrices[index]);
        }

        Prices = newPrices;
    }

    /// <summary>The relaxation with each disjunction confined to a range. Cuts whose error costs more than is tolerated are lifted.</summary>
    public Solution Solve(Interval[] ranges, double toleratedCost, CancellationToken cancellation)
    {
        Restrict(ranges);
        for (var lifts = 0; ; lifts++)
        {
            var solution = live.Solve(cancellation);
            var validation = solution.HasValues ? new CutValidation([Period], solution) : null;
            if (validation is null || validation.ErrorCost <= toleratedCost || lifts == MostLifts)
            {
                return solution with { Bound = solution.Bound - (CutValidation.BoundFactor * (validation?.ErrorCost ?? 0)) };
            }

            validation.Lift();
        }
    }

    /// <summary>The same with the cuts taken as they are, which gives no bound.</summary>
    public Solution SolveUnchecked(Interval[] ranges, CancellationToken cancellation)
    {
        Restrict(ranges);
        return live.SolveBelow(double.PositiveInfinity, cancellation);
    }

    /// <summary>Keeps every loss this far below its limits. With any margin, a solution gives no bound.</summary>
    public void KeepMargin(double keptMw) => relaxation.SetBounds(marginMw, keptMw, keptMw);

    /// <summary>Whether some dispatch with this plan's decisions passes the exact check of every trip, with half the margin to spare.</summary>
    public bool CanBeSecured(PeriodPlan plan, CancellationToken cancellation)
    {
        Restrict([.. Disjunctions.Select(decision => decision.Taken(plan.Solution))]);
        for (var round = 0; round < MostExactRounds && live.Solve(cancellation) is { HasValues: true } solution; round++)
        {
            if (Period.SeparateExactly(solution, solution[marginMw] / 2) is { IsCutOff: false } separation)
            {
                return separation.Failures == 0;
            }
        }

        return false;
    }

    /// <summary>Adds a disjunction on the total of each kind of limit, taking the cut that holds the largest loss at the root.</summary>
    public void AddSpatialDisjunctions(Solution root)
    {
        var trips = Array.FindAll(Period.Problem.Contingencies, trip => trip.Generator is not null);
        var largest = trips.OrderByDescending(trip => root[Period.Terms.LossMw(trip)]).Take(1);
        foreach (var (cut, _, toleratedMw) in new PoolSeparation(Period, root).Tightest(largest).Where(entry => entry.Cut.OnlyFor is null))
        {
            var exposed = Array.FindAll(trips, trip => cut.Covers(trip) && trip.MostLossMw >= ExposedShare * toleratedMw);
            if (exposed.Length > 0)
            {
                Disjunctions.Add(new SpatialDisjunction(Period, cut, exposed));
            }
        }
    }

    public PeriodPlan Plan(Solution solution, bool isIntegral)
    {
        var values = Array.ConvertAll(link, variable => solution[variable]);
        var cost = solution.Objective - ((solution.Objective - solution.Bound) / CutValidation.BoundFactor);
        var on = Array.ConvertAll(Period.On, variable => solution[variable]);
        return new PeriodPlan(solution, cost + values.Select((value, index) => value * Prices[index]).Sum(), values, on, isIntegral);
    }

    public Basis? SaveBasis() => relaxation.SaveBasis();

    public void StartFrom(Basis? basis)
    {
        if (basis is not null)
        {
            relaxation.StartFrom(basis);
        }
    }

    public void Dispose() => relaxation.Dispose();

    private void Restrict(Interval[] ranges)
    {
        applied.AddRange(Disjunctions.Skip(applied.Count).Select(decision => decision.Whole));
        for (var index = 0; index < ranges.Length; index++)
        {
            if (ranges[index] != applied[index])
            {
                Disjunctions[index].Restrict(relaxation, applied[index] = ranges[index]);
            }
        }
    }
}
