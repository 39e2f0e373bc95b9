using Headroom.V1;

namespace Headroom.Commitment.Resources;

/// <summary>One resource in the period that a replay has come to.</summary>
/// <param name="Planned">Its setpoints in every period of the plan.</param>
/// <param name="Dispatched">Its setpoints in the periods that have been replayed.</param>
/// <param name="System">A copy to change, for the request of this period alone.</param>
/// <param name="Period">The same for the period.</param>
internal sealed record ReplayedPeriod(IReadOnlyList<Setpoint> Planned, IReadOnlyList<Setpoint> Dispatched, PowerSystem System, Period Period)
{
    /// <summary>What rounding a period's power to the files' decimals can move a level by.</summary>
    public const double RoundingMwh = 0.001;

    public int Index => Dispatched.Count;
}
