using Headroom.Commitment.Modelling;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Resources.Flexible;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Resources.Links;
using Headroom.Commitment.Resources.Plants;
using Headroom.Commitment.Resources.Services;
using Headroom.Commitment.Resources.Stores;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>The one place that knows which class models which kind of resource.</summary>
internal static class Fleet
{
    public static ResourceModel[] Of(PowerSystem system, Horizon horizon) =>
        [.. horizon.Resources.Select((view, index) => Model(view, index, horizon, hasNetwork: system.Network is not null))];

    private static ResourceModel Model(Resource view, int index, Horizon horizon, bool hasNetwork) => view.Message switch
    {
        Generator generator => new Unit(view, index, generator, horizon),
        FlexibleResource { StatedStore: not null } stated => new StatedStoreModel(view, index, stated, horizon),
        FlexibleResource { Storage: not null } store => new Store(view, index, store, horizon),
        FlexibleResource flexible => new Converter(view, index, flexible, horizon),
        Plant plant => new RenewablePlant(view, index, plant, horizon),
        ResponseService service => new BoughtService(view, index, service, horizon),
        ControllableLink link => new LinkModel(view, index, link, horizon, hasNetwork),
        _ => throw new NotSupportedException($"The commitment has no model of a {view.Kind.Noun}, such as {view.Id}."),
    };
}
