using Headroom.Solver;

namespace Headroom.Commitment.Decomposition;

/// <summary>A way to run one period. An integral one has no fractional decision.</summary>
/// <param name="Solution">Of the period's own model.</param>
/// <param name="Cost">Without any prices.</param>
/// <param name="LinkValues">For each shared variable.</param>
/// <param name="On">For each unit.</param>
/// <param name="IsIntegral">False for the LP of a node that the search left open.</param>
internal sealed record PeriodPlan(Solution Solution, double Cost, double[] LinkValues, double[] On, bool IsIntegral)
{
    public double PricedCost(double[] prices) => Cost - LinkValues.Select((value, index) => value * prices[index]).Sum();

    /// <param name="states">For each unit: on, off, or null for either.</param>
    public bool Agrees(bool?[] states) => states.Index().All(state => state.Item is not { } isOn || Math.Abs(On[state.Index] - (isOn ? 1 : 0)) < 1e-4);
}
