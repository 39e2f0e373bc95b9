namespace Headroom.Verification.Checks;

/// <summary>The schedule and the requirement belong to this system and day, and every figure is a number.</summary>
internal static class ShapeCheck
{
    private static readonly Rule NotFinite = new("not_finite", "a figure of the schedule", "");
    private static readonly Rule StoreFigure = new("shape", "a level or a cycled power", "");
    private static readonly Rule ReserveTime = new("shape", "the secondary requirement", "");

    public static void Run(Audit audit)
    {
        var day = audit.Day;
        var whole = audit.At(null);
        whole.AtLeast(Rule.CountOf("minutes in a period"), day.PeriodMinutes, 1, 0);
        whole.AtLeast(Rule.CountOf("published periods"), day.PublishedPeriods, 1, 0);
        whole.AtMost(Rule.CountOf("published periods"), day.PublishedPeriods, day.Periods.Count, 0);
        if (audit.Periods.Count != day.PublishedPeriods)
        {
            whole.Exactly(Rule.CountOf("scheduled periods"), audit.Periods.Count, day.Periods.Count, 0);
        }
        else if (audit.Periods.Count < day.Periods.Count)
        {
            audit.Result.Warnings.Add("The schedule ends with the published day, so the look-ahead was not checked.");
        }

        CheckRequirement(audit);
        var statedStores = audit.System.Flexible.Where(resource => resource.StatedStore is not null).Select(resource => resource.Id).ToHashSet();
        for (var t = 0; t < Math.Min(audit.Periods.Count, day.Periods.Count); t++)
        {
            foreach (var kind in audit.Kinds)
            {
                CheckSetpoints(audit, t, kind, statedStores);
                kind.CheckSeries(audit.At(t), audit.System, day.Periods[t]);
            }
        }
    }

    private static void CheckRequirement(Audit audit)
    {
        if (audit.Request.Reserve is not { } reserve)
        {
            return;
        }

        audit.At(null).Exactly(Rule.CountOf("periods with a secondary requirement"), reserve.Periods.Count, audit.Day.Periods.Count, 0);
        foreach (var (t, (required, period)) in reserve.Periods.Zip(audit.Day.Periods).Index())
        {
            if (required.Start is not null && !required.Start.Equals(period.Start))
            {
                audit.At(t).Fail(ReserveTime, 1, "is that of another time");
            }
        }
    }

    private static void CheckSetpoints(Audit audit, int t, ResourceKind kind, HashSet<string> statedStores)
    {
        var resources = kind.In(audit.System).ToList();
        var setpoints = kind.In(audit.Periods[t]);
        audit.At(t).Exactly(Rule.CountOf($"scheduled {kind.Plural}"), setpoints.Count, resources.Count, 0);
        foreach (var (resource, setpoint) in resources.Zip(setpoints))
        {
            double[] ofStore = [setpoint.CycledMw, setpoint.LevelMwh];
            double[] figures = [setpoint.PowerMw, setpoint.DroopGain, setpoint.VirtualInertiaMws, .. setpoint.Reserves(), .. setpoint.AwardsMw.Values, .. ofStore];
            if (!figures.All(double.IsFinite))
            {
                audit.At(t, resource.Id).Fail(NotFinite, double.PositiveInfinity, "is not a finite number");
            }
            else if (ofStore.Any(figure => figure != 0) && !statedStores.Contains(resource.Id))
            {
                audit.At(t, resource.Id).Fail(StoreFigure, ofStore.Max(Math.Abs), "belongs to a store alone");
            }
        }
    }
}
