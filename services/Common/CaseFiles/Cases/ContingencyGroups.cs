using Headroom.Grid.Input;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>
/// Gathers the rows of the contingencies' table into groups. A slip in an id would split a loss in two smaller ones,
/// and so call a day secure that is not.
/// </summary>
/// <param name="resources">The ids that exist; null if they are not known.</param>
internal sealed class ContingencyGroups(IReadOnlySet<string>? resources, Origins origins, Findings findings)
{
    private readonly OrderedDictionary<string, ContingencyGroup> byLook = new(StringComparer.OrdinalIgnoreCase);

    public ContingencyGroup AddMember(Record row)
    {
        var (id, resource) = (row.Text("id"), row.Text("resource"));
        var look = LookAlikes.Look(id);
        if (!byLook.TryGetValue(look, out var group))
        {
            byLook[look] = group = origins.From(row, new ContingencyGroup { Id = id });
        }

        if (id != group.Id)
        {
            row.Warn("id", $"{Quote(id)} is read as {Quote(group.Id)}{LookAlikes.Difference(id, group.Id)}");
        }

        ContingencyRules.CheckMember(resource, group.Resources, resources, new Place(findings, row.File, row.Row, "", NanIsReported: true));
        group.Resources.Add(resource);
        return group;
    }

    /// <summary>The groups, with a warning for each that may be part of another.</summary>
    public IEnumerable<ContingencyGroup> Finish()
    {
        var byKey = byLook.Values.ToLookup(group => Names.Key(group.Id));
        foreach (var group in byLook.Values)
        {
            var similar = byKey[Names.Key(group.Id)].FirstOrDefault(other => other.Id != group.Id);
            var hint = similar is null ? "" : $"; if it is one with {Quote(similar.Id)}, give both the same id";
            if (group.Resources.Count == 1)
            {
                origins.Of(group, "").Warn("id", $"{Quote(group.Id)} has only one resource, {Quote(group.Resources[0])}{hint}");
            }
            else if (similar is not null)
            {
                origins.Of(group, "").Warn("id", $"{Quote(group.Id)} is a contingency of its own{hint}");
            }
        }

        return byLook.Values;
    }
}
