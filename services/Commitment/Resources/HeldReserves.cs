using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>The reserves of one resource in one period. All products share its room (35), which the resource itself limits.</summary>
internal sealed class HeldReserves
{
    private readonly OrderedDictionary<ReserveRequirement, Variable> heldMw = [];

    /// <param name="scope">The period.</param>
    /// <param name="responder">Whether the resource holds reserve, and at what price.</param>
    /// <param name="primary">Its response, which sets its primary reserve.</param>
    /// <param name="usingRampMw">The variable for the product that uses ramp, where the resource's link has one.</param>
    public HeldReserves(PeriodScope scope, Responder responder, PrimaryResponse primary, Variable? usingRampMw = null)
    {
        Primary = primary;
        foreach (var requirement in responder.HoldsReserve ? scope.Reserves : [])
        {
            var variable = requirement.Product.UsesRamp && usingRampMw is { } linked ? linked : scope.Model.Continuous();
            scope.Model.AddCost(variable, scope.Cost(responder.ReserveCostPerMwh));
            heldMw.Add(requirement, variable);
        }
    }

    public PrimaryResponse Primary { get; }

    public Linear TotalMw(Direction direction) =>
        Primary.ReserveMw(direction) + Linear.Sum(heldMw.Where(held => held.Key.Product.Direction == direction).Select(held => held.Value));

    public Linear For(ReserveRequirement requirement) => heldMw.TryGetValue(requirement, out var variable) ? variable : 0;

    public Linear For(ReserveProduct product) =>
        product.BacksResponse ? Primary.ReserveMw(product.Direction) : Linear.Sum(heldMw.Select(held => held.Key.ShareOf(product) * held.Value));
}
