using Headroom.Commitment.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

internal readonly record struct Interval(double Lower, double Upper);

/// <summary>One side of a split, and how far the relaxed solution lies from it.</summary>
internal readonly record struct BranchSide(Interval Range, double Distance);

/// <summary>Something that a period's search branches on. It learns how much each side tends to raise the cost.</summary>
internal abstract class Disjunction(Interval whole)
{
    protected const double Tolerance = 1e-6;

    private readonly double[] gainPerDistance = new double[2];
    private readonly int[] trials = new int[2];

    public Interval Whole => whole;

    public bool IsTried => trials[0] > 0;

    /// <summary>Minor decisions wait until the commitment is settled.</summary>
    public virtual bool IsMinor => false;

    public abstract void Restrict(IRelaxation relaxation, Interval range);

    /// <summary>Two branches that between them exclude this solution and no schedule; none if it is already settled.</summary>
    public abstract BranchSide[] Split(Solution solution, Interval range);

    /// <summary>The range that keeps an integral solution's decision.</summary>
    public virtual Interval Taken(Solution solution) => Whole;

    public double ExpectedGain(int side, BranchSide branch) => branch.Distance * gainPerDistance[side];

    public void Learn(int side, BranchSide branch, double gain)
    {
        // A moving average, since prices change between searches.
        const int Memory = 8;
        trials[side] = Math.Min(trials[side] + 1, Memory);
        gainPerDistance[side] += ((gain / branch.Distance) - gainPerDistance[side]) / trials[side];
    }
}

/// <summary>A unit's state, a store's mode, or how many of some like units are on.</summary>
internal sealed class IntegerDisjunction(Variable count, Column column) : Disjunction(new Interval(column.Lower, column.Upper))
{
    public override void Restrict(IRelaxation relaxation, Interval range) => relaxation.SetBounds(count, range.Lower, range.Upper);

    public override Interval Taken(Solution solution) => new(Math.Round(solution[count]), Math.Round(solution[count]));

    public override BranchSide[] Split(Solution solution, Interval range)
    {
        var value = solution[count];
        var below = Math.Floor(value);
        return Math.Abs(value - Math.Round(value)) < Tolerance
            ? []
            : [new(range with { Upper = below }, value - below), new(range with { Lower = below + 1 }, below + 1 - value)];
    }
}

internal sealed class GainDisjunction(GainChoice choice) : Disjunction(new Interval(0, choice.MaxGain))
{
    public override bool IsMinor => !choice.IsAllOrNothing;

    public override Interval Taken(Solution solution) => solution[choice.Gain] < Tolerance ? new(0, 0) : new(choice.MinGain, choice.MaxGain);

    public override void Restrict(IRelaxation relaxation, Interval range)
    {
        relaxation.SetBounds(choice.Gain, range.Lower, range.Upper);
        foreach (var limit in choice.GovernorLimits)
        {
            relaxation.SetBounds(limit.BeyondMw, double.NegativeInfinity, range.Lower > 0 ? 0 : double.PositiveInfinity);
        }
    }

    public override BranchSide[] Split(Solution solution, Interval range)
    {
        var gain = solution[choice.Gain];
        if (gain >= Tolerance && range.Lower == 0 && Array.Exists(choice.GovernorLimits, limit => solution[limit.BeyondMw] > Tolerance))
        {
            return [new(new Interval(0, 0), gain), new(range with { Lower = choice.MinGain }, gain)];
        }

        return gain < Tolerance || gain > choice.MinGain - Tolerance
            ? []
            : [new(new Interval(0, 0), gain), new(range with { Lower = choice.MinGain }, choice.MinGain - gain)];
    }
}
