using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>Each part of a cost, under its field's name and a title.</summary>
internal static class CostParts
{
    /// <summary>The parts that every case has, and any other that is not 0.</summary>
    public static IReadOnlyList<(string Key, string Title, double Cost)> Of(Cost cost) =>
        [.. Costs.Parts.Where(part => !IsFurther(part.Name) || cost.Part(part) != 0).Select(part => (part.Name, Title(part.Name), cost.Part(part)))];

    public static bool IsFurther(string key) => Cost.Descriptor.Fields[key].FieldNumber > Cost.StorageCyclingFieldNumber;

    private static string Title(string key) => key switch
    {
        "startup" => "Start-ups",
        "shutdown" => "Shutdowns",
        "co2" => "CO2",
        _ => char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' '),
    };
}
