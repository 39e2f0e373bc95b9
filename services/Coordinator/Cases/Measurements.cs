using Headroom.V1;

namespace Headroom.Coordinator.Cases;

internal static class Measurements
{
    /// <returns>Null for a replan from the planned state.</returns>
    public static StateMeasurement? Measurement(this Replan replan) =>
        replan.State.Count == 0 ? null : new() { Period = replan.FirstPeriod, Start = replan.Start, States = { replan.State } };
}
