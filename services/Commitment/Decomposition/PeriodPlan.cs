using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>A way to run one period, with its own cost and the values of its link. An integral one has no fractional decision.</summary>
internal sealed record PeriodPlan(Solution Solution, double Cost, double[] LinkValues, bool IsIntegral)
{
    public double PricedCost(double[] prices) => Cost - LinkValues.Select((value, index) => value * prices[index]).Sum();

    /// <param name="states">For each unit: on, off, or null for either. A link begins with the units' states.</param>
    public bool Agrees(bool?[] states) => states.Index().All(state => state.Item is not { } isOn || Math.Abs(LinkValues[state.Index] - (isOn ? 1 : 0)) < 1e-4);
}
