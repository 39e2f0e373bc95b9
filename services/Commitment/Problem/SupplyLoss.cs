using Headroom.Commitment.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>Something that can trip, for the operator's rules that name a loss. These hold with or without frequency limits.</summary>
/// <param name="Resources">The indices of all that is lost, with the services that it takes away.</param>
/// <param name="StatedMw">The size of an infeed.</param>
internal sealed record SupplyLoss(int[] Resources, double StatedMw = 0)
{
    public static SupplyLoss[] AllOf(PowerSystem system, ResourceModel[] resources)
    {
        SupplyLoss Of(IList<string> ids) => new([.. resources
            .Where(resource => ids.Contains(resource.Id) || (resource.Responder.Service is { HasLostWith: true } service && ids.Contains(service.LostWith)))
            .Select(resource => resource.Index)]);
        return
        [
            .. resources.Where(resource => resource.View.IsContingency).Select(resource => Of([resource.Id])),
            .. system.Infeeds.Select(infeed => new SupplyLoss([], infeed.LossMw)),
            .. system.ContingencyGroups.Select(group => Of(group.Resources)),
        ];
    }
}
