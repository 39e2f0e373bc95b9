using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Reporting;

internal enum ChangeKind
{
    Start,
    Stop,

    /// <summary>A stop that an outage forces.</summary>
    Outage,

    Gain,
}

/// <summary>What must be done to one resource as a period begins.</summary>
/// <param name="Before">Null in the first period.</param>
internal sealed record ScheduleChange(int Period, string Resource, ChangeKind Kind, Setpoint? Before, Setpoint After)
{
    public string Action => Kind switch
    {
        ChangeKind.Start => "Start",
        ChangeKind.Stop => "Stop",
        ChangeKind.Outage => "Stop for an outage",
        _ => "Change the gain",
    };
}

internal static class ScheduleChanges
{
    /// <summary>
    /// By time, with starts and stops before gains. The gains before the day are not known, so the first period lists each gain
    /// above 0; a unit whose initial state is free neither starts nor stops there.
    /// </summary>
    public static IReadOnlyList<ScheduleChange> Of(RunResult result)
    {
        var ids = result.System.ResourceIds().ToList();
        List<ScheduleChange> changes = [];
        List<Setpoint>? previous = null;
        foreach (var (t, period) in result.Day.PublishedOf(result.Commitment.Schedule.Periods))
        {
            var setpoints = period.Setpoints().ToList();
            foreach (var (i, after) in setpoints.Index())
            {
                if (KindOf(result, i, t, previous?[i], after) is { } kind)
                {
                    changes.Add(new(t, ids[i], kind, previous?[i], after));
                }
            }

            previous = setpoints;
        }

        return [.. changes.OrderBy(change => change.Period).ThenBy(change => change.Kind)];
    }

    private static ChangeKind? KindOf(RunResult result, int resource, int period, Setpoint? before, Setpoint after)
    {
        if (resource < result.System.Generators.Count)
        {
            var unit = (result.SystemAfterDayBefore ?? result.System).Generators[resource];
            var wasOn = before?.On ?? (unit.HasInitialH ? unit.InitialH > 0 : after.On);
            if (wasOn != after.On)
            {
                return after.On ? ChangeKind.Start : result.IsOut(resource, period) ? ChangeKind.Outage : ChangeKind.Stop;
            }
        }

        return after.DroopGain != (before?.DroopGain ?? 0) ? ChangeKind.Gain : null;
    }
}
