using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>The rules for resources that are lost together.</summary>
internal static class ContingencyRules
{
    public static void Check(ContingencyGroup group, IReadOnlySet<string> resources, Place at)
    {
        if (group.Resources.Count == 0)
        {
            at.Problem("resources", "must name at least one resource");
        }

        var earlier = new HashSet<string>();
        foreach (var resource in group.Resources)
        {
            CheckMember(resource, earlier, resources, at);
            earlier.Add(resource);
        }
    }

    /// <param name="resource">The member's id.</param>
    /// <param name="earlier">The members that its group has so far.</param>
    /// <param name="resources">The ids that exist; null if they are not known.</param>
    /// <param name="at">Where the member is named.</param>
    public static void CheckMember(string resource, ICollection<string> earlier, IReadOnlySet<string>? resources, Place at)
    {
        if (resources?.Contains(resource) == false)
        {
            var suggestion = at.Findings.HasFewProblems ? Names.Suggestion(resource, resources) : "";
            at.Problem("resource", $"{Quote(resource)} is not among the generators, flexible resources, plants and interconnectors{suggestion}");
        }
        else if (earlier.Contains(resource))
        {
            at.Problem("resource", $"{Quote(resource)} is already part of this contingency");
        }
    }
}
