using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Columns.Stages;

namespace Headroom.Grid.Resources;

/// <summary>A resource behind a converter. It injects a fixed power, unless it has storage.</summary>
internal sealed class FlexibleDeclaration : ResourceKind<FlexibleResource>
{
    private static readonly ColumnGroup Storage = new("storage", "storage");
    private static readonly ColumnGroup Trigger = new("trigger", "triggered response", Prefix: "trigger_");

    public override string List => "flexible";

    public override string Table => "flexible";

    public override string Noun => "flexible";

    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Optional("bus").OnlyFor(Scheduling),
        Required("min_mw").MayVary().NotAbove("max_mw")
            .Must(resource => resource.Storage is null || resource.MinMw <= 0, "not be above 0 for storage, which has to be able to rest"),
        Required("max_mw").NotNegative().MayVary(),
        Required("base_mw").NotAbove("max_mw", when: HasRange).NotBelow("min_mw", when: HasRange).MayVary(),
        Required("reserve_cost_per_mwh").NotNegative().MayVary().OnlyFor(Scheduling),
        Required("droop").Unless(IsTriggered).Positive(when: resource => resource.Trigger is null).Share(),
        Required("min_gain").NotNegative().NotAbove("max_gain", when: resource => resource.MaxGain >= 0),
        Required("max_gain").NotNegative()
            .Must(resource => resource.Trigger is null || resource.MaxGain <= 1, "not be above 1 for triggered response, where it is the share that is armed"),
        Required("converter_s").NotNegative(),
        Optional("contingency"),
        Required("energy_mwh", Storage).Positive().OnlyFor(Scheduling),
        Charge("initial_mwh").IfBlank(InitialMwh).CarriesOver(ChargeLeftMwh),
        Charge("final_mwh").IfBlank(FinalMwh).MayVary(),
        Optional("charge_efficiency", Storage).IfBlank(1).Positive().Share().OnlyFor(Scheduling),
        Optional("discharge_efficiency", Storage).IfBlank(1).Positive().Share().OnlyFor(Scheduling),
        Optional("reserve_duration_h", Storage).IfBlank(1).NotNegative().OnlyFor(Scheduling),
        Optional("cycle_cost_per_mwh", Storage).IfBlank(0).NotNegative().MayVary().OnlyFor(Scheduling),
        Optional("inertia_s").IfBlank(0).NotNegative(),
        Required("trigger_deviation_hz", Trigger).Positive(),
        Required("trigger_delay_s", Trigger).NotNegative(),
        Optional("deadband_hz").NotNegative().Must(resource => resource.Trigger is null, "be blank for triggered response, which has trigger_deviation_hz"),
        Optional("max_response_mw").NotNegative().MayVary().OnlyFor(Scheduling),
    ];

    public override RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period) => period.Flexible;

    protected override RepeatedField<FlexibleResource> MessagesIn(PowerSystem system) => system.Flexible;

    protected override Resource View(FlexibleResource resource, int index) => new(this, index, resource)
    {
        Id = resource.Id,
        Bus = resource.Bus,
        CapacityMw = resource.MaxMw,
        LeastMw = resource is { Storage: null, StatedStore: null } ? resource.BaseMw : resource.MinMw,
        MostMw = resource is { Storage: null, StatedStore: null } ? resource.BaseMw : resource.MaxMw,
        IsContingency = resource.HasContingency ? resource.Contingency : resource.Storage is not null,
        Category = "Flexible",
    };

    protected override void CheckFurther(FlexibleResource resource, Place at, RuleContext context)
    {
        context.CheckOwnDeadband(resource.DeadbandHz, at);
        context.CheckTrigger(resource.Trigger, at);
    }

    private static ColumnOf<FlexibleResource> Charge(string name) =>
        Optional(name, Storage).NotNegative(when: HoldsEnergy).NotAbove("energy_mwh", when: HoldsEnergy).OnlyFor(Scheduling);

    private static bool HasRange(FlexibleResource resource) => resource.MinMw <= resource.MaxMw;

    private static bool HoldsEnergy(FlexibleResource resource) => resource.Storage.EnergyMwh > 0;

    private static bool IsTriggered(Cells row) => (row("trigger_deviation_hz") ?? row("trigger_delay_s")) is not null;

    private static double EnergyMwh(Cells row) => row("energy_mwh") ?? double.NaN;

    private static double InitialMwh(Cells row) => row("initial_mwh") ?? (EnergyMwh(row) / 2);

    // An initial charge that is out of range is reported once, at its own cell.
    private static double FinalMwh(Cells row) => Math.Max(Math.Min(InitialMwh(row), EnergyMwh(row)), 0);

    private static double? ChargeLeftMwh(Handover<FlexibleResource> handover)
    {
        if (handover is not { Before.Storage: { } before, Next.Storage: { } next })
        {
            return handover.Next.Storage?.InitialMwh;
        }

        return Math.Clamp(before.ChargeAfterMwh(handover.Setpoints, handover.PeriodHours), 0, next.EnergyMwh);
    }
}
