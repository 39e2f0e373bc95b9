using Headroom.Grid.Columns;
using Headroom.V1;

namespace Headroom.Grid.Resources;

internal sealed class LoadDeclaration() : TableKind<BusLoad>("loads", "load")
{
    public override IReadOnlyList<Column> Columns => field ??= [Required("id"), Optional("bus")];
}

internal sealed class FuelDeclaration() : TableKind<Fuel>("fuels", "fuel")
{
    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Required("price_per_gj").NotNegative().MayVary(),
        Required("co2_t_per_gj").NotNegative(),
    ];
}

internal sealed class ReservoirDeclaration() : TableKind<Reservoir>("reservoirs", "reservoir")
{
    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Required("energy_mwh").NotNegative(),
        Required("initial_mwh").NotNegative().NotAbove("energy_mwh"),
        Required("final_mwh").NotNegative().NotAbove("energy_mwh").MayVary(),
        Optional("inflow_mw").IfBlank(0).NotNegative().MayVary(),
        Optional("value_per_mwh").IfBlank(0).NotNegative().MayVary(),
    ];
}

internal sealed class GroupDeclaration() : TableKind<GroupMember>("groups", "group")
{
    public override IReadOnlyList<Column> Columns => field ??= [Required("id"), Required("resource"), Optional("weight")];
}

internal sealed class ReserveDeclaration() : TableKind<ReserveDefinition>("reserves", "reserve product")
{
    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Required("direction").OneOf(("up", ServiceDirection.Up), ("down", ServiceDirection.Down)),
        Optional("delivery_minutes").Positive(),
        Optional("shares_with"),
    ];
}

internal sealed class OfferDeclaration() : TableKind<ReserveOffer>("reserve_offers", "reserve offer")
{
    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("product"),
        Required("resource"),
        Optional("max_mw").NotNegative(),
        Optional("cost_per_mwh").IfBlank(0).NotNegative(),
        Optional("offline_mw").IfBlank(0).NotNegative(),
    ];
}

internal sealed class RuleDeclaration() : TableKind<OperatingRule>("rules", "rule")
{
    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Required("rule"),
        Optional("when"),
        Optional("over").OneOf(("period", RuleSpan.Period), ("day", RuleSpan.Day)),
        Optional("shortfall_cost").NotNegative(),
    ];
}
