using Headroom.V1;

namespace Headroom.Reporting;

internal static class CostParts
{
    public static IReadOnlyList<(string Key, string Title, double Cost)> Of(Cost cost) =>
    [
        ("total", "Total", cost.Total),
        ("generation", "Generation", cost.Generation),
        ("startup", "Start-ups", cost.Startup),
        ("primary_reserve", "Primary reserve", cost.PrimaryReserve),
        ("secondary_reserve", "Secondary reserve", cost.SecondaryReserve),
        ("operating_reserve", "Operating reserve", cost.OperatingReserve),
        ("shutdown", "Shutdowns", cost.Shutdown),
        ("storage_cycling", "Storage cycling", cost.StorageCycling),
    ];
}
