using Google.Protobuf.Reflection;

namespace Headroom.Grid.Tests;

/// <summary>The fields that only other tools' models fill. No case folder can state them, so they have no column.</summary>
internal static class OtherToolsFields
{
    private static readonly string[] Names =
    [
        "Period.fixed_on", "Period.stores", "PeriodSchedule.unserved_at_bus_mw",
        "PowerSystem.unserved_by_bus", "PowerSystem.reserve_beyond_shutdown_limit",
        "Generator.step_limits", "FlexibleResource.stated_store", "ControllableLink.efficiency",
        "Bus.name", "Branch.outage_rating_mw", "Branch.contingency", "Branch.overload_cost_per_mwh",
    ];

    public static IEnumerable<FieldDescriptor> OfCases(this IEnumerable<FieldDescriptor> fields) =>
        fields.Where(field => !Names.Contains($"{field.ContainingType.Name}.{field.Name}"));
}
