using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Synchronous units that start and stop.</summary>
internal sealed class GeneratorKind : ResourceKind
{
    private static readonly Rule Outage = new("outage", "the unit");
    private static readonly Rule Ceiling = new("governor_limit", "output plus upward primary reserve");
    private static readonly Rule Floor = new("governor_limit", "output less downward primary reserve");

    public override string Plural => "generators";

    public override IEnumerable<Resource> In(PowerSystem system) => system.Generators.Select(unit => new Resource(unit.Id, unit.Bus)
    {
        IsContingency = true,
        CanGenerate = unit.MaxMw > 0,
        ReserveCostPerMwh = unit.ReserveCostPerMwh,
        SynchronousCapacityMw = unit.MaxMw,
        DampingMwPerHz = system.Frequency?.DampingMwPerHz(unit) ?? 0,
    });

    public override IReadOnlyList<Setpoint> In(PeriodSchedule period) => period.Generators;

    public override string DescribeLosses(int contingencies) => "every running generator";

    public override void CheckSeries(Subject at, PowerSystem system, Period period)
    {
        if (period.GeneratorAvailableMw.Count > 0)
        {
            at.Exactly(Rule.CountOf("available capacities"), period.GeneratorAvailableMw.Count, system.Generators.Count, 0);
        }
    }

    public override void Check(Audit audit)
    {
        WarnOfFixedGains(audit);
        foreach (var timeline in UnitTimeline.All(audit))
        {
            for (var t = 0; t < timeline.Periods; t++)
            {
                CheckPeriod(audit, timeline, t);
            }
        }

        SpellCheck.Run(audit);
        RampCheck.Run(audit);
    }

    public override IEnumerable<CostItem> Costs(Audit audit) => GeneratorCosts.Of(audit);

    public override IEnumerable<(string, bool)> Coverage(PowerSystem system)
    {
        var unknown = system.Generators.Count(unit => !unit.HasInitialH || (unit.InitialH > 0 && !unit.HasInitialMw));
        if (unknown > 0)
        {
            yield return (FormattableString.Invariant($"The step into the day of units whose initial_h or initial_mw is not given ({unknown} of {system.Generators.Count})."), false);
        }

        if (!system.HasSecondaryDeliveryMinutes)
        {
            yield return ("Whether a unit can ramp fast enough to deliver its secondary reserve: secondary_delivery_minutes is not set.", false);
        }
    }

    private static void CheckPeriod(Audit audit, UnitTimeline timeline, int t)
    {
        var (unit, setpoint) = (timeline.Unit, timeline[t]);
        var at = audit.At(t, unit.Id);
        at.CheckGain(setpoint, unit.MinGain, unit.MaxGain, audit.Request.Droop);
        at.CheckNoVirtualInertia(setpoint);
        if (setpoint.On && timeline.IsOut(t))
        {
            at.Fail(Outage, setpoint.PowerMw, "is on during an outage");
        }
        else if (setpoint.On)
        {
            at.CheckRange(setpoint, (SetpointRules.Bottom, unit.MinMw), (SetpointRules.Top, timeline.AvailableMw(t)));
        }

        at.CheckResponseCap(setpoint, unit.HasMaxResponseMw ? unit.MaxResponseMw : null);
        if (audit.System.Frequency is { } limits && setpoint.DroopGain > 0)
        {
            at.CheckDroopReserve(limits, setpoint, limits.ResponseMwPerHz(unit, 1));
            CheckGovernorLimits(at, limits, unit, setpoint);
        }
    }

    // Where response saturates, a valve that holds nothing in a direction need not move that way.
    private static void CheckGovernorLimits(Subject at, FrequencyLimits limits, Generator unit, Setpoint setpoint)
    {
        if (!limits.Saturates() || setpoint.PrimaryUpMw > 0)
        {
            at.AtMost(Ceiling, setpoint.PowerMw + setpoint.PrimaryUpMw, unit.CeilingMw(), 2 * Tolerance.Mw);
        }

        if (!limits.Saturates() || setpoint.PrimaryDownMw > 0)
        {
            at.AtLeast(Floor, setpoint.PowerMw - setpoint.PrimaryDownMw, unit.FloorMw(), 2 * Tolerance.Mw);
        }
    }

    private static void WarnOfFixedGains(Audit audit)
    {
        var outside = UnitTimeline.All(audit)
            .Where(timeline => audit.Request.Droop == DroopMode.Fixed && (timeline.Unit.MinGain > 1 || timeline.Unit.MaxGain < 1))
            .Where(timeline => Enumerable.Range(0, timeline.Periods).Any(t => timeline[t].DroopGain > 0))
            .Select(timeline => timeline.Unit.Id)
            .ToList();
        if (outside.Count > 0)
        {
            audit.Result.Warnings.Add($"Fixed droop gives these units a gain of 1, which is outside their min_gain to max_gain: {Names.List(outside)}.");
        }
    }
}
