using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>The resources for which each name in a rule or an offer stands. A resource's own id comes before a built-in group of that name.</summary>
internal sealed class Groups
{
    private readonly Dictionary<string, List<(string Id, double Weight)>> members;

    public Groups(PowerSystem system)
    {
        (string Group, IEnumerable<string> Ids)[] builtIn =
        [
            ("generators", system.Generators.Select(unit => unit.Id)),
            ("wind", system.Plants.Where(plant => plant.Kind == PlantKind.Wind).Select(plant => plant.Id)),
            ("solar", system.Plants.Where(plant => plant.Kind == PlantKind.Solar).Select(plant => plant.Id)),
            ("storage", system.Flexible.Where(resource => resource.Storage is not null).Select(store => store.Id)),
            ("links", system.Links.Select(link => link.Id)),
        ];
        BuiltIn = [.. builtIn.Select(entry => entry.Group)];
        members = builtIn.ToDictionary(entry => entry.Group, entry => entry.Ids.Select(id => (id, 1.0)).ToList());
        foreach (var group in system.Groups.GroupBy(member => member.Id))
        {
            members[group.Key] = [.. group.Select(member => (member.Resource, member.HasWeight ? member.Weight : 1))];
        }

        foreach (var id in system.ResourceIds())
        {
            members[id] = [(id, 1)];
        }
    }

    public IReadOnlyList<string> BuiltIn { get; }

    public IReadOnlyCollection<string> Names => members.Keys;

    /// <summary>Empty for a name that is not known.</summary>
    public IReadOnlyList<(string Id, double Weight)> this[string name] => members.GetValueOrDefault(name, []);

    public bool Contains(string name) => members.ContainsKey(name);

    /// <summary>The offers by resource, with one for each product. A resource's own offer takes the place of its group's.</summary>
    public ILookup<string, ReserveOffer> OffersOf(PowerSystem system) => system.ReserveOffers
        .SelectMany(offer => this[offer.Resource], (offer, member) => (member.Id, Offer: offer))
        .GroupBy(entry => (entry.Id, entry.Offer.Product), (_, same) => same.MaxBy(entry => entry.Offer.Resource == entry.Id))
        .ToLookup(entry => entry.Id, entry => entry.Offer);
}
