using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Synchronous units that start and stop.</summary>
internal sealed class GeneratorKind : ResourceKind
{
    private static readonly Rule Outage = new("outage", "the unit");
    private static readonly Rule FixedState = new("must_run", "the unit", "");
    private static readonly Rule Pumped = new("pump", "the power drawn");
    private static readonly Rule PumpUp = new("pump", "upward reserve while pumping");
    private static readonly Rule PumpOther = new("pump", "downward reserve plus the droop gain while pumping", "");
    private static readonly Rule Offline = new("max_output", "reserve while off");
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
                if (audit.Day.Periods[t].FixedOn.TryGetValue(timeline.Unit.Id, out var isOn) && isOn != timeline[t].On)
                {
                    audit.At(t, timeline.Unit.Id).Fail(FixedState, 1, isOn ? "is off, but is fixed to be on" : "is on, but is fixed to be off");
                }
            }
        }

        SpellCheck.Run(audit);
        RampCheck.Run(audit);
    }

    public override double RuleTerm(Audit audit, string term, int index, int period)
    {
        var timeline = new UnitTimeline(audit, index);
        var (unit, setpoint) = (timeline.Unit, timeline[period]);
        return term switch
        {
            "available" => timeline.IsOut(period) ? 0 : timeline.AvailableMw(period),
            "on" when setpoint.On => 1,
            "starts" when timeline.Starts(period) => 1,
            "inertia" when setpoint.On => unit.InertiaS * (unit.RatingMva > 0 ? unit.RatingMva : unit.MaxMw),
            "pumping" when timeline.Pumps(period) => -setpoint.PowerMw,
            "emissions" => GeneratorCosts.Co2T(audit, timeline, period) / audit.Day.PeriodHours(),
            _ => 0,
        };
    }

    public override double OfferedMw(Audit audit, ReserveOffer offer, ReserveDefinition product, int index, int period)
    {
        var timeline = new UnitTimeline(audit, index);
        var (unit, isDown) = (timeline.Unit, product.Direction == ServiceDirection.Down);
        if (!timeline.Generates(period))
        {
            return isDown ? 0 : timeline.Pumps(period) ? -timeline[period].PowerMw : timeline.IsFreeToStart(period) ? offer.OfflineMw : 0;
        }

        var mwPerMin = isDown && unit.HasRampDownMwPerMin ? unit.RampDownMwPerMin : unit.RampMwPerMin;
        return Math.Min(base.OfferedMw(audit, offer, product, index, period), product.HasDeliveryMinutes ? mwPerMin * product.DeliveryMinutes : double.PositiveInfinity);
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
        else if (timeline.Pumps(t))
        {
            CheckPumping(at, timeline, t);
        }
        else if (setpoint.On)
        {
            at.CheckRange(setpoint, (SetpointRules.Bottom, timeline.Figure(t, "min_mw", unit.MinMw)), (SetpointRules.Top, timeline.AvailableMw(t)));
        }
        else if (setpoint.AwardsMw.Count > 0 && setpoint.RoomTakenMw(audit.System, isUp: true) is var heldMw)
        {
            at.AtMost(Offline, heldMw.Sum(), timeline.AvailableMw(t), Tolerance.OfSum(heldMw));
        }

        at.CheckResponseCap(setpoint, timeline.Figure(t, "max_response_mw", unit.HasMaxResponseMw ? unit.MaxResponseMw : double.PositiveInfinity));
        if (audit.System.Frequency is { } limits && setpoint.DroopGain > 0)
        {
            at.CheckDroopReserve(limits, setpoint, limits.ResponseMwPerHz(unit, 1));
            CheckGovernorLimits(at, limits, unit, setpoint);
        }
    }

    private static void CheckPumping(Subject at, UnitTimeline timeline, int t)
    {
        var (pump, setpoint) = (timeline.Unit.Pump, timeline[t]);
        var upMw = setpoint.RoomTakenMw(at.System, isUp: true);
        at.AtLeast(Pumped, -setpoint.PowerMw, timeline.Figure(t, "pump_min_mw", pump.MinMw));
        at.AtMost(Pumped, -setpoint.PowerMw, timeline.Figure(t, "pump_mw", pump.Mw));
        at.AtMost(PumpUp, upMw.Sum(), -setpoint.PowerMw, Tolerance.OfSum([setpoint.PowerMw, .. upMw]));
        at.AtMost(PumpOther, setpoint.RoomTakenMw(at.System, isUp: false).Sum() + setpoint.DroopGain, 0, 0);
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
