using Google.Protobuf.Reflection;
using Headroom.Grid.Columns;
using Headroom.Grid.Resources;
using Headroom.Grid.Tables;

namespace Headroom.Grid.Cases;

/// <summary>The tables of a case folder that describe its equipment. docs/case-format.md explains each column.</summary>
internal static class FleetColumns
{
    /// <summary>The heading under which an imported row names its columns whose figures are assumed. It is for people, and is not read.</summary>
    public const string Assumed = "assumed";

    public static TableColumns CostCurves { get; } = new(["generator", "mw", "cost_per_h"], Optional: ["fuel_gj_per_h"], Textual: ["generator"]);

    public static TableColumns StartupCosts { get; } = new(["generator", "off_h", "cost"], Optional: [], Textual: ["generator"]);

    public static TableColumns Contingencies { get; } = new(["id", "resource"], Optional: [], Textual: ["id", "resource"]);

    public static TableColumns Shedding { get; } =
        new(["id", "deviation_hz", "delay_s", "load_share"], Optional: ["rocof_hz_per_s"], Textual: ["id"]) { Shares = ["load_share"] };

    public static TableColumns Outages { get; } = new(
        ["generator", "start", "end"], Optional: ["available_mw"], Textual: ["generator", "start", "end"])
    {
        Times = ["start", "end"],
    };

    /// <param name="hasNetwork">Everything must then stand at a bus.</param>
    /// <param name="hasModels">The case has machine models, which may make some columns needless.</param>
    public static TableColumns Of(TableKind kind, bool hasNetwork = false, bool hasModels = false)
    {
        string[] Names(Func<Column, bool> where) => [.. kind.Columns.Where(where).Select(column => column.Name)];
        string[] required =
        [
            .. Names(column => column is { IsRequired: true, Group: null } && !(hasModels && column.ReplacedBy is not null)),
            .. Names(column => hasNetwork && column.IsNeededInNetwork),
        ];
        var textual = Names(column => column.Field.FieldType is not (FieldType.Double or FieldType.Int32));
        return new TableColumns(required, Names(column => !required.Contains(column.Name)), textual)
        {
            Shares = Names(column => column.IsShare),
            MayHaveUnits = required.Except(textual).Any(),
        };
    }
}
