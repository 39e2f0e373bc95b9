using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Names the files of a case folder that look meant for it and were not read. A slip in an optional table's name would otherwise drop it without a word.</summary>
internal static class StrayFiles
{
    // Fewer could be the columns of any list of plant.
    private const int LeastTellingColumns = 2;

    private static readonly string[] Stems = [.. FleetReader.OptionalTables, "history"];

    private static readonly string[] KnownColumns =
    [
        .. ResourceKinds.Tables.Select(kind => FleetColumns.Of(kind))
            .Concat([FleetColumns.Outages, FleetColumns.Contingencies, FleetColumns.Shedding, FleetColumns.StartupCosts, FleetColumns.CostCurves])
            .SelectMany(table => table.All)
            .Distinct(),
    ];

    public static void WarnOf(CaseFolder folder, JsonSection? json, Findings findings)
    {
        var unread = folder.Unread.Where(file => file.Name[0] is not ('_' or '.')).ToList();
        foreach (var file in unread)
        {
            if (Reason(file, json) is { } reason)
            {
                findings.Warn(file.Name, $"is not read{reason}");
            }
            else if (CaseFolder.IsTable(file.Name))
            {
                findings.Infer(file.Name, "is not read");
            }
        }
    }

    private static string? Reason(CaseFile file, JsonSection? json)
    {
        var (name, stem) = (file.Name, Path.GetFileNameWithoutExtension(file.Name));
        var isTable = CaseFolder.IsTable(name);
        return Names.Nearest(isTable ? stem : name.Split('.')[0], Stems) switch
        {
            { } meant when isTable && meant != stem => $"; did you mean '{meant}{Path.GetExtension(name)}'?",
            { } meant when !isTable && meant != "history" => $"; save it as '{meant}.csv' or '{meant}.xlsx'",
            _ when CaseFolder.IsNetwork(name) && json?.Has("network") != true => ", and the case has one bus, since case.json has no 'network'",
            _ when CaseFolder.IsDynamics(name) && json?.Has("dynamics") != true => ", since case.json has no 'dynamics'",
            _ when isTable && Array.Find(FleetReader.OptionalTables, table => Names.Key(stem).Contains(Names.Key(table).TrimEnd('s'), StringComparison.Ordinal)) is { } table =>
                $"; only '{table}.csv' is, or the file that case.json names under {Quote(table)}",
            _ when isTable && KnownColumnsOf(file) is { Count: >= LeastTellingColumns } columns =>
                $", although it has the columns {List(columns)}; a name that starts with _ says that this is meant",
            _ => null,
        };
    }

    private static List<string> KnownColumnsOf(CaseFile file)
    {
        var aside = new Findings();
        var table = aside.Attempt(file.Name, () => TableFile.Open(file.Path, file.Name, Limits.TableBytes, new TableFormat(), KnownColumns, aside));
        var keys = (table?.Header ?? []).Select(heading => Names.Key(heading)).ToHashSet();
        return [.. KnownColumns.Where(column => keys.Contains(Names.Key(column)))];
    }
}
