using Headroom.V1;

namespace Headroom.Verification;

/// <summary>One resource, with its place in its kind's list.</summary>
/// <param name="Weight">In the group that it was named by.</param>
internal sealed record Member(ResourceKind Kind, int Index, Resource Resource, double Weight = 1)
{
    public Setpoint In(PeriodSchedule period) => Kind.In(period)[Index];
}

/// <summary>Who is meant by a name in a rule or an offer.</summary>
internal sealed class Members(Audit audit)
{
    private readonly Dictionary<string, List<Member>> byName = [];

    public List<Member> All { get; } = [.. audit.Kinds.SelectMany(kind => kind.In(audit.System).Select((resource, index) => new Member(kind, index, resource)))];

    public List<Member> Of(string name) => byName.GetValueOrDefault(name) ?? (byName[name] = Find(name));

    private List<Member> Find(string name)
    {
        var system = audit.System;
        var listed = system.Groups.Where(member => member.Id == name).ToDictionary(member => member.Resource, member => member.HasWeight ? member.Weight : 1);
        var ids = name switch
        {
            _ when All.Exists(member => member.Resource.Id == name) => [name],
            "generators" => system.Generators.Select(unit => unit.Id),
            "wind" => system.Plants.Where(plant => plant.Kind == PlantKind.Wind).Select(plant => plant.Id),
            "solar" => system.Plants.Where(plant => plant.Kind == PlantKind.Solar).Select(plant => plant.Id),
            "storage" => system.Flexible.Where(resource => resource.Storage is not null).Select(store => store.Id),
            "links" => system.Links.Select(link => link.Id),
            _ => listed.Keys,
        };
        return [.. All.IntersectBy(ids, member => member.Resource.Id).Select(member => member with { Weight = listed.GetValueOrDefault(member.Resource.Id, 1) })];
    }
}
