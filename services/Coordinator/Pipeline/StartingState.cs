using Headroom.Coordinator.Store;
using Headroom.Grid;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>The state from which a run starts: the end of the day before, or a moment of its own day, planned or measured.</summary>
internal sealed class StartingState(RunStore runs, RunData data)
{
    // Twice what rounding a schedule's MW can move a figure by.
    private const double RoundingMw = 0.001;

    /// <param name="run">Gets the warnings about what was measured.</param>
    /// <returns>Null when it is the case's own.</returns>
    public async Task<PowerSystem?> OfAsync(Run run, PowerSystem system, Day? day, CancellationToken cancellation)
    {
        var spec = run.Spec;
        var start = spec switch
        {
            { Replan.FirstPeriod: > 0 } => await WithinDayAsync(spec, system, day!, cancellation),
            { PreviousRunId.Length: > 0 } => await AfterAsync(spec, system, day, cancellation),
            _ => null,
        };
        if (spec.Replan is { State.Count: > 0 } replan)
        {
            run.Warnings.AddRange(MeasuredStates.Apply(replan.State, start ??= system.Clone()));
        }

        if (spec.CheckedPeriods > 0)
        {
            // A check that stops at a seam does not see the day's end, at which the final charge is due.
            start ??= system.Clone();
            start.WaiveDaysEnd();
        }

        return start;
    }

    // Verification allows for the rounding of every period that it sees, and a check does not see those that are over.
    private static void AllowForRounding(PowerSystem system, double hours)
    {
        foreach (var storage in system.Flexible.Select(resource => resource.Storage).OfType<Storage>())
        {
            var roundingMwh = hours * RoundingMw / storage.DischargeEfficiency;
            storage.InitialMwh += roundingMwh;
            storage.EnergyMwh += 2 * roundingMwh;
        }

        foreach (var reservoir in system.Reservoirs)
        {
            var roundingMwh = hours * RoundingMw * system.Generators.Count(unit => unit.Reservoir == reservoir.Id);
            reservoir.InitialMwh += roundingMwh;
            reservoir.EnergyMwh += roundingMwh;
        }
    }

    private async Task<PowerSystem> AfterAsync(RunSpec spec, PowerSystem system, Day? day, CancellationToken cancellation)
    {
        var previous = await runs.GetAsync(spec.PreviousRunId, cancellation);
        var bothLeaveLimitsOut = spec.Settings.WithoutFrequencyLimits
            && previous is { State: RunState.Succeeded, Spec: { Target: StageNames.Verification, Settings.WithoutFrequencyLimits: true } };
        var dayBefore = previous.HasSecureSchedule || bothLeaveLimitsOut
            ? await data.PlannedPartAsync(previous, cancellation)
            : throw new InputException("previous run", $"{previous.Id} has no published schedule to start from");
        var ends = dayBefore.Day.Periods[0].Start.Seconds + (60L * dayBefore.Day.PeriodMinutes * dayBefore.Day.PublishedPeriods);
        return ends == day?.Periods[0].Start.Seconds
            ? EndState.CarryOver(dayBefore, system)
            : throw new InputException("previous run", $"{previous.Id} is for {previous.Spec.Date}, which is not the day before");
    }

    private async Task<PowerSystem> WithinDayAsync(RunSpec spec, PowerSystem system, Day day, CancellationToken cancellation)
    {
        var period = spec.Replan.FirstPeriod;
        var isCheck = spec.CheckedRunId.Length > 0;

        // The period may lie in the part that the base run has itself kept from another.
        var source = await runs.GetAsync(spec.Replan.BaseRunId, cancellation);
        while (source.Spec.Replan?.FirstPeriod > period)
        {
            source = await runs.GetAsync(source.Spec.Replan.BaseRunId, cancellation);
        }

        var planned = await data.PlannedPartAsync(source, cancellation);
        if (day.PeriodMinutes != planned.Day.PeriodMinutes || !spec.Replan.Start.Equals(day.Periods.ElementAtOrDefault(period)?.Start))
        {
            throw new InputException("case", $"has other periods than run {source.Id}; rerun the whole day instead");
        }

        if (!isCheck && !ScheduleAlignment.Matches(system, planned.System))
        {
            throw new InputException(
                "case",
                $"must list the same resources and buses as that of run {source.Id}, in the same order; to take a unit out, "
                + "give it an outage");
        }

        var start = EndState.After(period - (source.Spec.Replan?.FirstPeriod ?? 0), planned, system);
        if (isCheck)
        {
            AllowForRounding(start, period * day.PeriodHours());
        }

        return start;
    }
}
