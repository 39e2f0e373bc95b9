using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>Anything behind a converter, within one period: it is always on, and its power and reserves fit in its reach.</summary>
internal static class ConverterPeriod
{
    public static ResourceTerms Add(PeriodScope scope, ResourceModel resource, Linear powerMw)
    {
        var reserves = new HeldReserves(scope, resource, PrimaryResponse.OfConverter(scope, resource.ResponderIn(scope.Index)));
        if (resource.Responder.HoldsReserve || reserves.Awards.Length > 0)
        {
            var (leastMw, mostMw) = resource.Reach(scope.Index);
            scope.Model.Require(powerMw + reserves.TotalMw(Direction.Up) <= mostMw);
            scope.Model.Require(powerMw - reserves.TotalMw(Direction.Down) >= leastMw);
        }

        return new ResourceTerms(powerMw, reserves);
    }
}
