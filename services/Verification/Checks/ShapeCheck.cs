using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>The schedule and the requirement belong to this system and day, and every figure is a number.</summary>
internal static class ShapeCheck
{
    private static readonly Rule NotFinite = new("not_finite", "a figure of the schedule", "");
    private static readonly Rule ReserveTime = new("shape", "the secondary requirement", "");

    public static void Run(Audit audit)
    {
        var day = audit.Day;
        var whole = audit.At(null);
        whole.AtLeast(Count("minutes in a period"), day.PeriodMinutes, 1, 0);
        whole.AtLeast(Count("published periods"), day.PublishedPeriods, 1, 0);
        whole.AtMost(Count("published periods"), day.PublishedPeriods, day.Periods.Count, 0);
        if (audit.Periods.Count != day.PublishedPeriods)
        {
            whole.Exactly(Count("scheduled periods"), audit.Periods.Count, day.Periods.Count, 0);
        }
        else if (audit.Periods.Count < day.Periods.Count)
        {
            audit.Result.Warnings.Add("The schedule ends with the published day, so the look-ahead was not checked.");
        }

        CheckRequirement(audit);
        for (var t = 0; t < Math.Min(audit.Periods.Count, day.Periods.Count); t++)
        {
            CheckLists(audit.At(t), audit.System, day.Periods[t], audit.Periods[t]);
            foreach (var (id, _, setpoint) in audit.Resources(t))
            {
                double[] figures = [setpoint.PowerMw, setpoint.DroopGain, setpoint.VirtualInertiaMws, .. setpoint.Reserves()];
                if (!figures.All(double.IsFinite))
                {
                    audit.At(t, id).Fail(NotFinite, double.PositiveInfinity, "is not a finite number");
                }
            }
        }
    }

    private static Rule Count(string things) => new("shape", $"the number of {things}", "");

    private static void CheckRequirement(Audit audit)
    {
        if (audit.Request.Reserve is not { } reserve)
        {
            return;
        }

        audit.At(null).Exactly(Count("periods with a secondary requirement"), reserve.Periods.Count, audit.Day.Periods.Count, 0);
        foreach (var (t, (required, period)) in reserve.Periods.Zip(audit.Day.Periods).Index())
        {
            if (required.Start is not null && !required.Start.Equals(period.Start))
            {
                audit.At(t).Fail(ReserveTime, 1, "is that of another time");
            }
        }
    }

    private static void CheckLists(Subject at, PowerSystem system, Period period, PeriodSchedule scheduled)
    {
        at.Exactly(Count("scheduled generators"), scheduled.Generators.Count, system.Generators.Count, 0);
        at.Exactly(Count("scheduled flexible resources"), scheduled.Flexible.Count, system.Flexible.Count, 0);
        at.Exactly(Count("scheduled plants"), scheduled.Plants.Count, system.Plants.Count, 0);
        at.Exactly(Count("plant forecasts"), period.PlantAvailableMw.Count, system.Plants.Count, 0);
        if (period.PlantMinMw.Count > 0)
        {
            at.Exactly(Count("least outputs of plants"), period.PlantMinMw.Count, system.Plants.Count, 0);
        }

        if (period.GeneratorAvailableMw.Count > 0)
        {
            at.Exactly(Count("available capacities"), period.GeneratorAvailableMw.Count, system.Generators.Count, 0);
        }
    }
}
