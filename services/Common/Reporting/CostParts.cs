using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>Each part of a cost, under its field's name and a title.</summary>
internal static class CostParts
{
    public static IReadOnlyList<(string Key, string Title, double Cost)> Of(Cost cost) =>
        [.. Costs.Parts.Select(part => (part.Name, Title(part.Name), cost.Part(part)))];

    private static string Title(string key) => key switch
    {
        "startup" => "Start-ups",
        "shutdown" => "Shutdowns",
        _ => char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' '),
    };
}
