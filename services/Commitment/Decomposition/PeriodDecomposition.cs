using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.V1;

namespace Headroom.Commitment.Decomposition;

/// <summary>The day as its periods solved alone, with the rules across periods priced in (Dantzig-Wolfe).</summary>
internal sealed class PeriodDecomposition : IDisposable
{
    // The first radius of each search for prices. The duals of a tight LP are already good, so steps away from them are small.
    private const double RadiusFromDuals = 0.05;
    private const double RadiusFromZero = 0.4;
    private const double RadiusAfterRefining = 0.1;

    // A dive must move prices further, to make the other units follow each fixing.
    private const double DiveRadiusFromDuals = 0.15;
    private const double DiveRadiusFromZero = 0.5;

    private const int MostPricingNodes = 2400;

    // The rest allows for the better plans that a deeper search finds.
    private const double SpentShareOfSpare = 0.6;

    private readonly DayModel day;
    private readonly bool hasQuickPeriods;
    private readonly double diveRadius;
    private readonly SearchLimits diving;
    private readonly SearchLimits completing;
    private SearchLimits pricing;
    private ColumnGeneration prices;
    private bool hasDeepened;

    /// <param name="day">The day.</param>
    /// <param name="pricers">One for each period.</param>
    /// <param name="duals">The prices of the day's LP; null to start from 0.</param>
    /// <param name="costScale">About what the day costs.</param>
    /// <param name="hasQuickPeriods">False where only a few searches of each period can be afforded.</param>
    public PeriodDecomposition(DayModel day, PeriodPricer[] pricers, double[][]? duals, double costScale, bool hasQuickPeriods)
    {
        (this.day, Pricers, this.hasQuickPeriods) = (day, pricers, hasQuickPeriods);

        // Sharing would spoil an LP's duals, which tell like units apart by their costs and initial states.
        prices = duals is null
            ? new ColumnGeneration(day, Pricers, day.Problem.LikeUnits, day.NoPrices(), RadiusFromZero)
            : new ColumnGeneration(day, Pricers, UnitGroups.Singles(day.Problem), duals, RadiusFromDuals);
        diveRadius = duals is null ? DiveRadiusFromZero : DiveRadiusFromDuals;

        // Tolerances are shares of one period's part of the gap. A dive is corrected later, while a completed plan is final.
        // All-or-nothing gains make a knapsack, which takes more nodes.
        var gapCost = Math.Max(Math.Abs(costScale), 1) / day.Periods.Length * Math.Max(day.Problem.Gap, 1e-4);
        pricing = new SearchLimits(150, 0.2 * gapCost);
        diving = new SearchLimits(hasQuickPeriods ? 10 : 0, 0.1 * gapCost, NeedsBound: false);
        completing = day.Problem.Settings.Droop == DroopMode.Fixed ? new SearchLimits(400, 0.02 * gapCost) : new SearchLimits(30, 0.005 * gapCost);
    }

    public PeriodPricer[] Pricers { get; }

    public double Bound => prices.Bound;

    /// <summary>The prices that gave the bound.</summary>
    public double[][] BestPrices => prices.Centre;

    /// <summary>The most that wrong cuts have cost any integral plan, summed over the periods.</summary>
    public double MostCutErrorCost() => Pricers.Sum(pricer =>
        pricer.IntegralPlans.Select(plan => new CutValidation([pricer.Problem.Period], plan.Solution).ErrorCost).DefaultIfEmpty().Max());

    /// <summary>One round of pricing. Null if it could not be finished, or showed a period to be impossible.</summary>
    /// <param name="enoughBound">A bound that would close the gap.</param>
    /// <param name="cancellation">Ends the round.</param>
    public MasterOutcome? Round(double enoughBound, CancellationToken cancellation)
    {
        // Where rounds are slow, few can be afforded. A deeper search surely gains at the best prices, while new ones often overshoot.
        if (hasDeepened && !hasQuickPeriods)
        {
            prices.ReturnToCentre(cancellation);
        }

        // Where the best plans alone would more than close the gap, the periods' searches need not prove all of that.
        var spareCost = SpentShareOfSpare * (prices.CentreValue - enoughBound) / Pricers.Length;
        var limits = spareCost > pricing.Tolerance ? pricing with { Tolerance = spareCost } : pricing;
        var master = prices.Round(limits, cancellation);

        // Once better prices have less to give than the periods' own searches leave open, those searches go deeper.
        hasDeepened = master is not null && pricing.NodeLimit < MostPricingNodes
            && prices.UnfinishedCost > Math.Max(master.Estimate - prices.Bound, Math.Max(2 * pricing.Tolerance, limits.Tolerance) * Pricers.Length);
        if (hasDeepened)
        {
            pricing = pricing with { NodeLimit = Math.Min(2 * pricing.NodeLimit, MostPricingNodes) };
        }

        return master;
    }

    /// <summary>Gives prices of their own to the units that are large in most periods, or to all once those have them.</summary>
    /// <returns>False if no prices are shared any more.</returns>
    public bool Refine(CancellationToken cancellation)
    {
        var shared = Array.FindAll(prices.Groups, group => group.Length > 1);
        if (shared.Length == 0 || prices.Latest is null)
        {
            return false;
        }

        var parted = shared.Any(IsMostlyLarge) ? Array.FindAll(shared, IsMostlyLarge) : shared;
        using var coarse = prices;
        prices = coarse.Regrouped(UnitGroups.Parted(coarse.Groups, parted.Contains), RadiusAfterRefining, cancellation);
        return true;
    }

    /// <summary>Whether a frequency limit, not the unit's own capacity, caps its output in some period.</summary>
    public bool IsLarge(int unit) => Array.Exists(Pricers, pricer => pricer.IsLarge(unit));

    /// <summary>A mix in which the units are wholly on or off, as far as that could be arranged. Null before any round.</summary>
    public MasterOutcome? Dive(CancellationToken cancellation) => Dive(RoundedGroups(), diving, cancellation);

    /// <summary>The same for the large units alone.</summary>
    public MasterOutcome? DiveOnLargeUnits(CancellationToken cancellation) => Dive(prices.Groups.Where(group => IsLarge(group[0])), diving, cancellation);

    /// <summary>A dive with the least effort in each period. It needs no round before it.</summary>
    public MasterOutcome? DiveQuickly(CancellationToken cancellation)
    {
        var onePlunge = diving with { NodeLimit = 0 };
        prices.Replan(onePlunge, cancellation);
        return Dive(RoundedGroups(), onePlunge, cancellation);
    }

    /// <summary>Each period's best gains for the given units; null where none was found.</summary>
    public PeriodPlan?[] Complete(bool[][] on, CancellationToken cancellation) =>
        Workers.Map(Pricers.Length, day.Problem.Threads, t => Pricers[t].Complete(prices.Centre[t], States(on[t]), completing, cancellation));

    /// <summary>After <see cref="Complete"/>: the same, for plans that pass the exact check.</summary>
    public PeriodPlan?[] CompleteExactly(bool[][] on, CancellationToken cancellation) =>
        Workers.Map(Pricers.Length, day.Problem.Threads, t => Pricers[t].CompleteExactly(prices.Centre[t], States(on[t]), completing, cancellation));

    public void Dispose() => prices.Dispose();

    private static bool?[] States(bool[] on) => Array.ConvertAll(on, isOn => (bool?)isOn);

    private MasterOutcome? Dive(IEnumerable<int[]> groups, SearchLimits limits, CancellationToken cancellation)
    {
        if (prices.Latest is null)
        {
            return null;
        }

        using var dive = prices.Fork(diveRadius);
        return new DecompositionDive(day, dive, limits, cancellation) { Replans = hasQuickPeriods }.Run(groups);
    }

    // Small like units are rounded together even once they have their own prices, or each would be rounded up by itself.
    // So are large ones where periods are slow, since each rounding plans them all again.
    private int[][] RoundedGroups() => UnitGroups.Parted(
        day.Problem.LikeUnits, group => hasQuickPeriods && IsMostlyLarge(group) && !Array.Exists(prices.Groups, shared => shared.SequenceEqual(group)));

    private bool IsMostlyLarge(int[] group) => 2 * Pricers.Count(pricer => pricer.IsLarge(group[0])) > Pricers.Length;
}
