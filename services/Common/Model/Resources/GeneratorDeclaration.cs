using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Columns.Stages;

namespace Headroom.Grid.Resources;

/// <summary>A synchronous unit that is committed. Its cost curve, start-up tiers and governor model have tables of their own.</summary>
internal sealed class GeneratorDeclaration : ResourceKind<Generator>
{
    private static readonly ColumnGroup Pump = new("pump", "pumped storage", Prefix: "pump_");
    private static readonly ColumnGroup Trigger = new("trigger", "a pump that stops when frequency falls", Prefix: "trigger_");

    public override string List => "generators";

    public override string Table => "generators";

    public override string Noun => "generator";

    public override bool IsCommitted => true;

    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Optional("bus").OnlyFor(Scheduling),
        Required("min_mw").NotNegative().NotAbove("max_mw", when: unit => unit.MaxMw >= 0).MayVary(),
        Required("max_mw").VariesWithOutages("generator_available_mw", WholeMw).MayVary(),
        Required("ramp_mw_per_min").NotNegative().OnlyFor(Scheduling),
        Required("min_up_h").NotNegative().OnlyFor(Scheduling),
        Required("min_down_h").NotNegative().OnlyFor(Scheduling),
        Required("startup_cost").NotNegative().MayVary().OnlyFor(Scheduling),
        Required("reserve_cost_per_mwh").NotNegative().MayVary().OnlyFor(Scheduling),
        Required("inertia_s").OrFrom(MachineModel.Rotor).NotNegative().OfDynamics(),
        ReheatForm("droop").Positive(when: unit => unit.Governor is null && unit.MaxMw != 0).Share(),
        Required("min_gain").NotNegative().NotAbove("max_gain", when: unit => unit.MaxGain >= 0).OfDynamics(),
        Required("max_gain").NotNegative().OfDynamics(),
        ReheatForm("governor_s").NotNegative(),
        ReheatForm("turbine_s").NotNegative(),
        ReheatForm("reheat_s").NotNegative(),
        ReheatForm("hp_fraction").Share(),
        Optional("initial_h").Must(unit => unit.InitialH != 0, "be hours on (positive), hours off (negative) or blank")
            .CarriesOver(HoursInState).OnlyFor(Scheduling),
        Optional("initial_mw").NotNegative().CarriesOver(LastOutputMw).OnlyFor(Scheduling),
        Optional("ramp_down_mw_per_min").NotNegative().OnlyFor(Scheduling),
        Optional("startup_limit_mw").NotBelow("min_mw").OnlyFor(Scheduling),
        Optional("shutdown_limit_mw").NotBelow("min_mw").OnlyFor(Scheduling),
        Optional("must_run"),
        Optional("shutdown_cost").IfBlank(0).NotNegative().MayVary().OnlyFor(Scheduling),
        Optional("rating_mva").NotNegative().OfDynamics(),
        Optional("damping").IfBlank(0).NotNegative().OfDynamics(),
        Optional("deadband_hz").NotNegative().OfDynamics(),
        Optional("max_response_mw").NotNegative().MayVary().OfDynamics().OnlyFor(Scheduling),
        Optional("fuel").OnlyFor(Scheduling),
        Optional("startup_fuel_gj").NotNegative().OnlyFor(Scheduling),
        Optional("cost_per_mwh").MayVary().OnlyFor(Scheduling),
        Optional("reservoir").OnlyFor(Scheduling),
        Required("pump_mw", Pump).NotNegative().MayVary().OnlyFor(Scheduling),
        Required("pump_efficiency", Pump).Positive().Share().OnlyFor(Scheduling),
        Optional("pump_min_mw", Pump).IfBlank(row => row("pump_mw") ?? double.NaN).NotNegative().MayVary().OnlyFor(Scheduling),
        Required("trigger_deviation_hz", Trigger).Positive().OnlyFor(Scheduling),
        Required("trigger_delay_s", Trigger).NotNegative().OnlyFor(Scheduling),
    ];

    public override RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period) => period.Generators;

    protected override RepeatedField<Generator> MessagesIn(PowerSystem system) => system.Generators;

    protected override Resource View(Generator unit, int index) => new(this, index, unit)
    {
        Id = unit.Id,
        Bus = unit.Bus,
        CapacityMw = unit.MaxMw,
        LeastMw = 0 - (unit.Pump?.Mw ?? 0),
        MostMw = unit.MaxMw,
        IsContingency = true,
        Category = unit.HasReservoir ? "Hydro" : "Thermal",
    };

    protected override void CheckFurther(Generator unit, Place at, RuleContext context)
    {
        GeneratorRules.Check(unit, at, context);
        context.CheckOwnDeadband(unit.DeadbandHz, at);
        context.CheckTrigger(unit.Trigger, at);
    }

    // A synchronous condenser has no turbine to describe.
    private static ColumnOf<Generator> ReheatForm(string name) =>
        Required(name).OrFrom(MachineModel.Governor).Unless(row => row("max_mw") == 0).OfDynamics();

    // A synchronous condenser has no MW to lose, so its rating tells available from out.
    private static double WholeMw(Generator unit) => unit.MaxMw > 0 ? unit.MaxMw : unit.RatingMva;

    private static double? LastOutputMw(Handover<Generator> handover) => handover switch
    {
        { Setpoints: [.., var last] } => last.On ? Math.Max(last.PowerMw, 0) : 0,
        { Before.HasInitialMw: true } => handover.Before.InitialMw,
        _ => null,
    };

    private static double? HoursInState(Handover<Generator> handover)
    {
        var (before, next, setpoints, periodHours, withinDay) = handover;
        if (setpoints is not [.., var last])
        {
            return before.HasInitialH ? before.InitialH : null;
        }

        var sign = last.On ? 1 : -1;
        var spell = setpoints.Reverse().TakeWhile(setpoint => setpoint.On == last.On).Count();
        var earlierHours = spell == setpoints.Count ? Math.Max(sign * before.InitialH, 0) : 0;

        // No minimum time holds for the day's first spell where its beginning is not stated, and cutting the day must not add one.
        var isFree = withinDay && spell == setpoints.Count && !before.HasInitialH;
        var leastHours = !isFree ? 0 : last.On ? next.MinUpH : next.MinDownH;
        return sign * Math.Max((spell * periodHours) + earlierHours, leastHours);
    }
}
