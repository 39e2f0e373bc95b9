using Headroom.Commitment.Cuts;
using Headroom.Commitment.Formulation;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>One choice of the units that run in a period.</summary>
internal sealed class PeriodCommitment(bool[] on, double cost)
{
    public bool[] On => on;

    /// <summary>The least that the period can cost with it, without start-ups. Infinite if it allows no secure dispatch.</summary>
    public double Cost { get; set; } = cost;

    /// <summary>Its dispatch has passed the simulator, so its cost will not rise again.</summary>
    public bool IsChecked { get; set; }

    /// <summary>Less what each unit that runs is paid.</summary>
    public double PricedCost(double[] prices) => Cost - prices.Where((_, unit) => on[unit]).Sum();
}

/// <summary>Every commitment that a period of a very small fleet allows. Their costs start as bounds, and are made exact only where that matters.</summary>
internal sealed class PeriodCommitments
{
    // A few hundred of a period's 4,096 commitments can usually meet its load.
    private const int MostUnits = 12;

    // Tangents converge in a handful of rounds.
    private const int MostRounds = 20;
    private const double ErrorShareOfGap = 0.05;

    private readonly PeriodRelaxation relaxation;
    private readonly CancellationToken cancellation;
    private readonly int[] largestFirst;

    public PeriodCommitments(PeriodRelaxation relaxation, CancellationToken cancellation)
    {
        (this.relaxation, this.cancellation) = (relaxation, cancellation);
        var units = relaxation.Period.Problem.Units;
        largestFirst = [.. units.OrderByDescending(unit => unit.Generator.MaxMw).Select(unit => unit.Index)];
        relaxation.SetPrices(new double[relaxation.Prices.Length]);
        List(new bool?[units.Length], depth: 0, parent: null);
    }

    public List<PeriodCommitment> All { get; } = [];

    /// <summary>False if an LP could not be finished, so that a commitment may be missing.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Whether the units are few, and a period has no decision beside their states. With linear response, each gain is one.</summary>
    public static bool CanList(DayModel day) => day.Problem is { Saturates: true, Units.Length: <= MostUnits } && day.Periods[0] is { GainChoices: [], Injecting: [] };

    /// <summary>Whether any commitment passes the simulator.</summary>
    public bool HasAny()
    {
        CheckCheapest(new double[largestFirst.Length], nearCost: 0);
        All.RemoveAll(commitment => double.IsInfinity(commitment.Cost));
        return All.Count > 0;
    }

    /// <summary>Keeps only the cheapest commitments, and those within this share of their cost.</summary>
    public void KeepCheapest(double nearShare)
    {
        var noPrices = new double[largestFirst.Length];
        var nearCost = nearShare * All.Min(commitment => commitment.Cost);
        CheckCheapest(noPrices, nearCost);
        var kept = Cheapest(noPrices, nearCost).ToHashSet();
        All.RemoveAll(commitment => !kept.Contains(commitment));
    }

    /// <summary>Those within this much of the cheapest at these prices.</summary>
    public List<PeriodCommitment> Cheapest(double[] prices, double nearCost)
    {
        var leastCost = All.Min(commitment => commitment.PricedCost(prices));
        return All.FindAll(commitment => commitment.PricedCost(prices) <= leastCost + nearCost);
    }

    /// <summary>Makes exact the cost of the cheapest at these prices, and of all within this much of it.</summary>
    /// <returns>The positions of those whose costs have changed.</returns>
    public List<int> CheckCheapest(double[] prices, double nearCost)
    {
        var leastCost = All.Where(commitment => commitment.IsChecked).Select(commitment => commitment.PricedCost(prices)).Append(double.PositiveInfinity).Min();
        var changed = new List<int>();
        foreach (var (position, commitment) in All.Index().Where(entry => !entry.Item.IsChecked).OrderBy(entry => entry.Item.PricedCost(prices)).ToList())
        {
            var (costBefore, roomCost) = (commitment.Cost, leastCost + nearCost - commitment.PricedCost(prices));
            Check(commitment, usefulCost: costBefore + roomCost);
            leastCost = commitment.IsChecked ? Math.Min(leastCost, commitment.PricedCost(prices)) : leastCost;
            if (commitment.Cost != costBefore)
            {
                changed.Add(position);
            }
        }

        return changed;
    }

    // It stops as soon as the cost is too high to be of use.
    private void Check(PeriodCommitment commitment, double usefulCost)
    {
        var toleratedErrorCost = ErrorShareOfGap * relaxation.Period.Problem.Gap * Math.Abs(commitment.Cost);
        var ranges = relaxation.Ranges(Array.ConvertAll(commitment.On, isOn => (bool?)isOn));
        for (var round = 0; round < MostRounds && !commitment.IsChecked && commitment.Cost <= usefulCost; round++)
        {
            var solution = relaxation.Solve(ranges, toleratedErrorCost, cancellation);
            commitment.Cost = solution.Status == SolveStatus.Stopped ? commitment.Cost : solution.Bound;
            commitment.IsChecked = !solution.HasValues || round == MostRounds - 1
                || (commitment.Cost <= usefulCost && !relaxation.Period.SeparateForSearch(solution).IsCutOff);
        }
    }

    // Depth first, so that a choice of the large units that cannot be met spares all below it.
    private void List(bool?[] states, int depth, Solution? parent)
    {
        var solution = parent ?? relaxation.Solve(relaxation.Ranges(states), double.PositiveInfinity, cancellation);
        IsComplete &= solution.Status != SolveStatus.Stopped;
        if (!solution.HasValues)
        {
            return;
        }

        if (depth == states.Length)
        {
            All.Add(new PeriodCommitment(Array.ConvertAll(states, state => state == true), solution.Bound));
            return;
        }

        var unit = largestFirst[depth];
        var on = relaxation.Period.On[unit];
        foreach (var state in Enumerable.Range(0, 2).Where(state => state >= relaxation.Period.Model[on].Lower && state <= relaxation.Period.Model[on].Upper))
        {
            states[unit] = state == 1;
            List(states, depth + 1, solution[on] == state ? solution : null);
        }

        states[unit] = null;
    }
}
