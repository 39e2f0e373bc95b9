namespace Headroom.V1;

public sealed partial class DayRange
{
    public IEnumerable<RangeDay> Ended => Days.Where(day => day.State != RunState.Unspecified);

    /// <summary>The days that have a schedule which passed Verification.</summary>
    public IEnumerable<RangeDay> Planned => Days.Where(day => day.State == RunState.Succeeded);

    /// <summary>The days that have ended without one.</summary>
    public IEnumerable<RangeDay> Failed => Days.Where(day => day.State is not (RunState.Succeeded or RunState.Unspecified));
}
