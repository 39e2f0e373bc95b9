using Google.Protobuf;
using Headroom.Grid.Columns;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>Carries the state that a schedule has reached over to the system from which a later plan starts.</summary>
internal static class EndState
{
    /// <returns>The system with each resource's initial state set. One that the day before did not have keeps its own.</returns>
    public static PowerSystem CarryOver(RunResult dayBefore, PowerSystem system) =>
        Carry(dayBefore, dayBefore.Day.PublishedPeriods, system, withinDay: false);

    /// <summary>The same, after so many of a schedule's periods, for a plan of the rest of that day.</summary>
    public static PowerSystem After(int periodCount, RunResult planned, PowerSystem system) =>
        periodCount == 0 ? WithInitialStateOf(planned.System, system) : Carry(planned, periodCount, system, withinDay: true);

    public static PowerSystem WithInitialStateOf(PowerSystem source, PowerSystem system) =>
        Carry(source, periods: [], periodHours: 0, system, withinDay: true);

    private static PowerSystem Carry(RunResult planned, int periodCount, PowerSystem system, bool withinDay) =>
        Carry(planned.System, [.. planned.Commitment.Schedule.Periods.Take(periodCount)], planned.Day.PeriodHours(), system, withinDay);

    private static PowerSystem Carry(PowerSystem source, List<PeriodSchedule> periods, double periodHours, PowerSystem system, bool withinDay)
    {
        var next = system.Clone();
        foreach (var (before, resource) in source.Resources().Join(next.Resources(), each => each.Key, each => each.Key, ValueTuple.Create))
        {
            var handover = new Handover<IMessage>(before.Message, resource.Message, periods.ConvertAll(before.SetpointIn), periodHours, withinDay);
            foreach (var column in resource.Kind.Columns)
            {
                if (column.CarriedValue is { } carried)
                {
                    column.Set(resource.Message, carried(handover));
                }
            }
        }

        return next;
    }
}
