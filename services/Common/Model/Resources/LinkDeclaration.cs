using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>A flow that is scheduled: between two buses, or from another system.</summary>
internal sealed class LinkDeclaration : ResourceKind<ControllableLink>
{
    public override string List => "links";

    public override string Table => "links";

    public override string Noun => "link";

    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Optional("from_bus"),
        Optional("to_bus"),
        Required("min_mw").NotAbove("max_mw").MayVary(),
        Required("max_mw").MayVary(),
        Optional("price_per_mwh").IfBlank(0).MayVary(),
        Optional("loss_share").IfBlank(0).Share().Must(link => link.LossShare < 1, "be below 1"),
        Optional("ramp_mw_per_min").NotNegative(),
        Optional("initial_mw").CarriesOver(LastFlowMw).OnlyFor(Stages.Scheduling),
        Optional("contingency"),
    ];

    public override RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period) => period.Links;

    protected override RepeatedField<ControllableLink> MessagesIn(PowerSystem system) => system.Links;

    // A link within the system adds nothing to it, and so stands at no one bus.
    protected override Resource View(ControllableLink link, int index) => new(this, index, link)
    {
        Id = link.Id,
        Bus = link.HasFromBus ? null : link.ToBus,
        CapacityMw = link.MaxMw,
        LeastMw = link.HasFromBus ? 0 : link.MinMw,
        MostMw = link.HasFromBus ? 0 : link.MaxMw,
        IsContingency = !link.HasFromBus && (link.Contingency || !link.HasContingency),
        Category = "Interconnectors",
    };

    protected override void CheckFurther(ControllableLink link, Place at, RuleContext context)
    {
        if (link is { HasFromBus: true, Contingency: true })
        {
            at.Warn("contingency", "is ignored: only the loss of an interconnector, whose from_bus is blank, is simulated");
        }

        if (link is { HasFromBus: false, LossShare: > 0 })
        {
            at.Warn("loss_share", "is ignored, since an interconnector's flow is measured where it reaches the system");
        }
    }

    private static double? LastFlowMw(Handover<ControllableLink> handover) => handover switch
    {
        { Setpoints: [.., var last] } => last.PowerMw,
        { Before.HasInitialMw: true } => handover.Before.InitialMw,
        _ => null,
    };
}
