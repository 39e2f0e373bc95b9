using Google.Protobuf;
using Headroom.Grid.Input;
using Headroom.Grid.Psse;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Reads the equipment tables of a case folder. One that cannot be read does not stop the others.</summary>
internal sealed class FleetReader(CaseFolder folder, JsonSection? json, SourceSettings defaults, Origins origins, Findings findings)
{
    public static readonly string[] OptionalTables =
    [
        .. ResourceKinds.Tables.Except([ResourceKinds.Generators]).Select(kind => kind.Table),
        "startup_costs", "outages", "contingencies", "governors", "shedding",
    ];

    /// <summary>Whether the list of plants is whole, so that the forecast can be held against it.</summary>
    public bool KnowsPlants { get; private set; }

    public bool LacksPlantsTable { get; private set; }

    private bool HasNetwork => json?.Has("network") == true;

    /// <param name="case">Gets the equipment and the outages.</param>
    /// <param name="raw">The network's file if it is a .raw one, which gives the machines' ratings.</param>
    public void ReadInto(Case @case, RawFile? raw)
    {
        var dynamics = ReadDynamics();
        var system = @case.System;
        var tables = ResourceKinds.InReadingOrder.Concat(ResourceKinds.Supporting).ToDictionary(kind => kind, kind => ReadResources(kind, system, dynamics));
        var outages = Read<Outage>("outages", FleetColumns.Outages, (table, settings) =>
        {
            var times = new RecordTimes(table, settings.Format.Time);
            return row => origins.From(row, FleetRecords.Outage(row, times));
        });
        @case.Outages.AddRange(outages?.Rows ?? []);
        var stages = Read<SheddingStage>("shedding", FleetColumns.Shedding, (_, _) => row => origins.From(row, FleetRecords.Stage(row)));
        system.Shedding.AddRange(stages?.Rows ?? []);
        var plants = tables[ResourceKinds.Plants];
        LacksPlantsTable = plants?.File is "";
        KnowsPlants = plants is not null && system.Plants.All(plant => plant.Id.Length > 0 && plant.Kind != PlantKind.Unspecified);
        if (tables[ResourceKinds.Generators] is { Rows: [] } empty)
        {
            findings.Problem(empty.File, "has no generators under its header");
        }

        var units = system.Generators;
        var ids = units.Count > 0 && units.All(unit => unit.Id.Length > 0) ? units.Select(unit => unit.Id).ToHashSet() : null;
        CaseRules.CheckOutages(@case.Outages, ids, origins);
        dynamics.ApplyTo(system, ids, raw, networkIsUnread: HasNetwork && system.Network is null);
        AddCosts(units, ids);
        if (system.Fuels.Count == 0)
        {
            // Without a table of fuels, a fuel of which no GJ are burnt is only a label.
            units.Where(unit => unit.StartupFuelGj == 0 && unit.CostCurve.All(point => point.FuelGjPerH == 0)).ToList().ForEach(unit => unit.ClearFuel());
        }

        AddContingencyGroups(system, knowsResources: ids is not null && !tables.ContainsValue(null));
    }

    private DynamicsReader ReadDynamics()
    {
        var dynamics = new DynamicsReader(origins, findings);
        if (json?.OptionalText("dynamics") is { } name)
        {
            dynamics.ReadDyr(folder, name);
        }

        var governors = Read<Governor>("governors", DynamicsReader.Columns, (_, _) => dynamics.ReadRow);
        dynamics.IsIncomplete |= governors is null;
        return dynamics;
    }

    private Table<IMessage>? ReadResources(TableKind kind, PowerSystem system, DynamicsReader dynamics)
    {
        var records = new FleetRecords(HasNetwork, dynamics);
        var columns = FleetColumns.Of(kind, HasNetwork, hasModels: dynamics.NamesAny);
        var table = Read<IMessage>(kind.Table, columns, (_, _) => row => origins.From(row, records.Resource(kind, row)));
        table?.Rows.ForEach(resource => kind.AddTo(system, resource));
        return table;
    }

    private void AddContingencyGroups(PowerSystem system, bool knowsResources)
    {
        var groups = new ContingencyGroups(knowsResources ? system.EquipmentIds().ToHashSet() : null, origins, findings);
        var members = Read<ContingencyGroup>("contingencies", FleetColumns.Contingencies, (_, _) => groups.AddMember);
        if (members is not null)
        {
            system.ContingencyGroups.AddRange(groups.Finish());
        }
    }

    private void AddCosts(IEnumerable<Generator> units, HashSet<string>? ids)
    {
        (string Id, T Item) Owned<T>(Record row, T item)
            where T : class
        {
            var id = row.Text("generator");
            CaseRules.CheckGenerator(id, ids, origins.Of(origins.From(row, item), ""));
            return (id, item);
        }

        var curves = Read<(string Id, CostPoint Item)>(
            "cost_curves", FleetColumns.CostCurves,
            (_, _) => row => Owned(row, FleetRecords.CostPoint(row)));
        var starts = Read<(string Id, StartupTier Item)>(
            "startup_costs", FleetColumns.StartupCosts,
            (_, _) => row => Owned(row, new StartupTier { OffH = row.Number("off_h"), Cost = row.Number("cost") }));
        var points = (curves?.Rows ?? []).ToLookup(row => row.Id, row => row.Item);
        var tiers = (starts?.Rows ?? []).ToLookup(row => row.Id, row => row.Item);
        foreach (var unit in units.Where(unit => unit.Id.Length > 0).DistinctBy(unit => unit.Id))
        {
            unit.CostCurve.AddRange(points[unit.Id].OrderBy(point => point.Mw));
            unit.StartupTiers.AddRange(tiers[unit.Id].OrderBy(tier => tier.OffH));
            CostCurves.FitToRange(unit, origins);
            if (curves is not null && unit.CostCurve.Count == 0 && !points.Contains(""))
            {
                origins.Of(unit, "").Problem("id", $"{Quote(unit.Id)} has no cost curve in {curves.File}");
            }
        }
    }

    // Null if the table cannot be read; an optional one that is absent has no rows.
    private Table<T>? Read<T>(string stem, TableColumns columns, Func<RecordTable, SourceSettings, Func<Record, T>> reader)
    {
        var settings = json is null ? defaults : defaults.ForTable(json, stem, columns);
        return findings.Attempt($"{stem}.csv", () =>
        {
            if ((settings.Files is [var named] ? folder.Named(named) : folder.Table(stem)) is not { } file)
            {
                return OptionalTables.Contains(stem) ? new Table<T>("", []) : throw folder.Missing(stem);
            }

            var table = new RecordTable(file.Path, file.Name, columns, settings.Format.Table, settings.Renamed, findings);
            return new Table<T>(file.Name, [.. table.Records().Select(reader(table, settings))]);
        });
    }

    private sealed record Table<T>(string File, List<T> Rows);
}
