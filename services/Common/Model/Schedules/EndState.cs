using Google.Protobuf;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.Grid.Language;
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

    public static PowerSystem WithInitialStateOf(PowerSystem source, PowerSystem system)
    {
        var next = Carry(source, new Day(), periods: [], system, withinDay: true);
        foreach (var rule in next.Rules)
        {
            rule.EarlierTotal = source.Rules.FirstOrDefault(other => other.Id == rule.Id)?.EarlierTotal ?? 0;
        }

        return next;
    }

    private static PowerSystem Carry(RunResult planned, int periodCount, PowerSystem system, bool withinDay)
    {
        var next = Carry(planned.System, planned.Day, [.. planned.Commitment.Schedule.Periods.Take(periodCount)], system, withinDay);
        foreach (var rule in next.Rules.Where(rule => withinDay && rule.Over == RuleSpan.Day))
        {
            rule.EarlierTotal = TotalSoFar(rule, planned, periodCount);
        }

        return next;
    }

    private static double TotalSoFar(OperatingRule rule, RunResult planned, int periodCount)
    {
        // Only the bare numbers may have changed, since they are no part of a period's total.
        var before = planned.System.Rules.FirstOrDefault(other => other.Id == rule.Id && other.Over == rule.Over && other.When == rule.When);
        var totals = planned.Verification?.PeriodTotals.Take(periodCount).ToList() ?? [];
        return before is not null && SumsAlike(before, rule) && totals.Count == periodCount
            ? before.EarlierTotal + totals.Sum(period => period.DayRuleParts.GetValueOrDefault(rule.Id))
            : throw new InputException("rules", $"{Wording.Quote(rule.Id)} is over the day, and run {planned.RunId} did not count it so for the periods that are past; plan the whole day again");
    }

    private static bool SumsAlike(OperatingRule one, OperatingRule other)
    {
        static string Summed(OperatingRule rule) => RuleParser.Rule(rule.Rule) is { Right: Number } limit ? rule.Rule[..(limit.At - 1)].Trim() : rule.Rule;
        return Summed(one) == Summed(other);
    }

    private static PowerSystem Carry(PowerSystem source, Day day, List<PeriodSchedule> periods, PowerSystem system, bool withinDay)
    {
        var (next, periodHours) = (system.Clone(), day.PeriodHours());
        var levelsMwh = source.Reservoirs.Zip(ReservoirLevels.AfterMwh(source, day, periods)).ToDictionary(level => level.First.Id, level => level.Second);
        foreach (var reservoir in next.Reservoirs)
        {
            reservoir.InitialMwh = Math.Min(levelsMwh.GetValueOrDefault(reservoir.Id, reservoir.InitialMwh), reservoir.EnergyMwh);
        }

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
