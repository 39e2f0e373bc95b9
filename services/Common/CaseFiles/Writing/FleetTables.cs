using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Tables;
using Headroom.V1;

namespace Headroom.Grid.Writing;

/// <summary>The equipment tables of a case. Their columns are those that the reader declares, and are named as the messages' fields are.</summary>
internal static class FleetTables
{
    /// <summary>Each table that has rows, under its usual name.</summary>
    /// <param name="assumed">By a resource's id: its columns whose figures are assumed.</param>
    public static IEnumerable<(string Name, byte[] Content)> Of(Case source, ILookup<string, string>? assumed)
    {
        var (system, units) = (source.System, source.System.Generators);
        var members = system.ContingencyGroups.SelectMany(group => group.Resources, (group, resource) => (group.Id, Resource: resource));
        return
        [
            .. ResourceKinds.Tables.SelectMany(kind => Table(kind.Table, WithMarks(FleetColumns.Of(kind)), kind.RowsIn(system), (row, column) =>
                column == FleetColumns.Assumed ? Marks(kind, row) : DeclaredCell(kind, row, column))),
            .. Table("cost_curves", FleetColumns.CostCurves, Owned(unit => unit.CostCurve), OwnedField),
            .. Table("startup_costs", FleetColumns.StartupCosts, Owned(unit => unit.StartupTiers), OwnedField),
            .. Table("governors", DynamicsReader.Columns, units.Where(unit => unit.Governor is not null), GovernorCell),
            .. Table("contingencies", FleetColumns.Contingencies, members, (member, column) => column == "id" ? member.Id : member.Resource),
            .. Table("shedding", FleetColumns.Shedding, system.Shedding, (stage, column) => stage.ValueOf(column)),
            .. Table("outages", FleetColumns.Outages, source.Outages, OutageCell),
        ];

        static TableColumns WithMarks(TableColumns columns) => columns with { Optional = [.. columns.Optional, FleetColumns.Assumed] };
        string? Marks(TableKind kind, IMessage row) =>
            kind is ResourceKind && MessageFields.IdOf(row) is { } id && assumed?.Contains(id) == true ? string.Join(' ', assumed[id]) : null;
        IEnumerable<(string Unit, IMessage Item)> Owned(Func<Generator, IEnumerable<IMessage>> itemsOf) =>
            units.SelectMany(itemsOf, (unit, item) => (unit.Id, item));

        object? OutageCell(Outage outage, string column) =>
            outage.ValueOf(column) is var value && value is Timestamp time ? TableText.Time(time.Seconds, source.TimeZone) : value;
    }

    private static IEnumerable<(string, byte[])> Table<T>(string stem, TableColumns columns, IEnumerable<T> items, Func<T, string, object?> cell)
    {
        var rows = items.ToList();
        var used = columns.All.Where(column => columns.Required.Contains(column) || rows.Exists(row => cell(row, column) is not null)).ToList();
        return rows.Count == 0 ? [] : [($"{stem}.csv", TableText.Of(used, rows.Select(row => used.Select(column => cell(row, column)))))];
    }

    private static object? OwnedField((string Unit, IMessage Item) row, string column) => column == "generator" ? row.Unit : row.Item.ValueOf(column);

    private static object? GovernorCell(Generator unit, string column) => column switch
    {
        "generator" => unit.Id,
        "model" => unit.Governor.Model,
        _ => unit.Governor.Constants.Where(constant => Names.Key(constant.Key) == Names.Key(column)).Select(constant => (double?)constant.Value).FirstOrDefault(),
    };

    private static object? DeclaredCell(TableKind kind, IMessage row, string name)
    {
        var column = kind.Columns.First(column => column.Name == name);
        var value = column.ValueIn(row);
        return column.Choices.FirstOrDefault(choice => choice.Value.Equals(value)).Word ?? value;
    }
}
