namespace Headroom.V1;

public static class RunStates
{
    /// <summary>The state as a person reads it, such as "no schedule".</summary>
    public static string Words(this RunState state) => state == RunState.NoSchedule ? "no schedule" : state.ToString().ToLowerInvariant();
}
