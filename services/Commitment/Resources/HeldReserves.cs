using Headroom.Commitment.Modelling;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources;

/// <summary>What a resource holds of one of the user's own products.</summary>
internal sealed record Award(ReserveOffer Offer, ReserveDefinition Product, Variable Mw)
{
    public Direction Direction => Product.Direction == ServiceDirection.Down ? Direction.Down : Direction.Up;

    public double OfferedMw => Offer.HasMaxMw ? Offer.MaxMw : double.PositiveInfinity;
}

/// <summary>The reserves of one resource in one period. They take its room, which the resource itself limits.</summary>
internal sealed class HeldReserves
{
    private readonly OrderedDictionary<ReserveRequirement, Variable> heldMw = [];
    private readonly Dictionary<Direction, Linear> primaryAndAwardsMw;

    /// <param name="scope">The period.</param>
    /// <param name="resource">Whether it holds reserve, and at what price.</param>
    /// <param name="primary">Its response, which sets its primary reserve.</param>
    /// <param name="usingRampMw">The variable for the product that uses ramp, where the resource's link has one.</param>
    public HeldReserves(PeriodScope scope, ResourceModel resource, PrimaryResponse primary, Variable? usingRampMw = null)
    {
        Primary = primary;
        var responder = resource.ResponderIn(scope.Index);
        foreach (var requirement in responder.HoldsReserve ? scope.Reserves : [])
        {
            var variable = requirement.Product.UsesRamp && usingRampMw is { } linked ? linked : scope.Model.Continuous();
            scope.Model.AddCost(variable, scope.Cost(responder.ReserveCostPerMwh));
            heldMw.Add(requirement, variable);
        }

        // A machine's offer has limits that depend on its state.
        double MostMw(ReserveOffer offer) => offer.HasMaxMw && !responder.IsMachine ? offer.MaxMw : double.PositiveInfinity;
        Awards = [.. scope.Horizon.Own.OffersOf(resource.Id)
            .Select(offered => new Award(offered.Offer, offered.Product, scope.Model.Continuous(0, MostMw(offered.Offer), scope.Cost(offered.Offer.CostPerMwh))))];
        primaryAndAwardsMw = Enum.GetValues<Direction>().ToDictionary(direction => direction, direction => RoomMw(scope, direction));
    }

    public PrimaryResponse Primary { get; }

    public Award[] Awards { get; }

    /// <summary>The room that all of them take.</summary>
    public Linear TotalMw(Direction direction) =>
        primaryAndAwardsMw[direction] + Linear.Sum(heldMw.Where(held => held.Key.Product.Direction == direction).Select(held => held.Value));

    public Linear For(ReserveRequirement requirement) => heldMw.TryGetValue(requirement, out var variable) ? variable : 0;

    public Linear For(ReserveProduct product) =>
        product.BacksResponse ? Primary.ReserveMw(product.Direction) : Linear.Sum(heldMw.Select(held => held.Key.ShareOf(product) * held.Value));

    // Products that share take the room of the largest.
    private Linear RoomMw(PeriodScope scope, Direction direction)
    {
        if (Awards.Length == 0)
        {
            return Primary.ReserveMw(direction);
        }

        var held = Awards.Where(award => award.Direction == direction)
            .Select(award => (Room: scope.Horizon.Own.SharedRoomOf(award.Product), Mw: (Linear)award.Mw))
            .Prepend((Room: ReserveProduct.Primary, Mw: Primary.ReserveMw(direction)))
            .Where(entry => !entry.Mw.Terms.IsEmpty);
        return Linear.Sum(held.GroupBy(entry => entry.Room, entry => entry.Mw).Select(sharing => Largest([.. sharing])));

        Linear Largest(List<Linear> sharing)
        {
            if (sharing is [var only])
            {
                return only;
            }

            var largestMw = scope.Model.Continuous();
            sharing.ForEach(mw => scope.Model.Require(mw <= largestMw));
            return largestMw;
        }
    }
}
