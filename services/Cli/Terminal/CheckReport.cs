using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Grid.Quality;
using Headroom.Grid.Resources;
using NodaTime;

namespace Headroom.Cli.Terminal;

/// <summary>What a case holds, and the state of its series, for a person to read.</summary>
internal sealed class CheckReport(CaseInspection inspection)
{
    private readonly DateTimeZone zone = DateTimeZoneProviders.Tzdb[inspection.Case.TimeZone];

    public IEnumerable<string> Lines()
    {
        var (source, system) = (inspection.Case, inspection.Case.System);
        var network = system.Network is { } grid ? $"{grid.Buses.Count} buses, {grid.Branches.Count} branches" : "one bus";
        var history = source.History.StartUnixS.Count == 0 || source.SecondaryReserve is null
            ? ["", "Without a history and 'secondary_reserve' in case.json, a run needs --reserve-up and --reserve-down."]
            : Array.Empty<string>();
        return
        [
            ClosingSummary.Row("Case", $"{source.Name}, {source.TimeZone}, periods of {source.PeriodMinutes} min"),
            ClosingSummary.Row("Network", network),
            .. ResourceKinds.InReadingOrder.Select(kind => Row(kind, [.. kind.In(system)])),
            .. source.DataNotes.Select(note => ClosingSummary.Row("Data", note)),
            "",
            .. Table(),
            .. Details(),
            .. history,
            "",
            "The case is valid"
                + source.Warnings.Count switch { 0 => ".", 1 => ", with 1 warning.", var count => $", with {count} warnings." },
        ];
    }

    private static string Row(ResourceKind kind, List<Resource> resources) => ClosingSummary.Row(
        char.ToUpperInvariant(kind.List[0]) + kind.List[1..], $"{resources.Count}, {resources.Sum(resource => resource.CapacityMw):N0} MW");

    private static string Length(Duration length) =>
        length.TotalHours >= 48 ? $"{length.TotalDays:0.#} days"
        : length.TotalHours >= 1 ? $"{length.TotalHours:0.##} h"
        : $"{length.TotalMinutes:0.##} min";

    private static string Names(IEnumerable<SeriesQuality> alike) =>
        alike.Select(series => series.Name).ToList() is { Count: > 3 } many
            ? $"{many[0]} and {many.Count - 1} more"
            : string.Join(", ", alike.Select(series => series.Name));

    private IEnumerable<string> Table()
    {
        // A forecast may have a column for each of hundreds of plants. Those in the same state share a line.
        var alike = inspection.Series.GroupBy(series =>
            (series.Set, Name: series.Name.EndsWith("_mw", StringComparison.Ordinal) ? series.Name : "", string.Join('|', Cells(series))));
        string[][] rows =
        [
            ["series", "from", "to", "step", "coverage", "gaps", "duplicates", "stuck"],
            .. alike.Select(string[] (group) => [$"{group.Key.Set} {Names(group)}", .. Cells(group.First())]),
        ];
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        string Pad(string cell, int column) => column < 3 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
        return rows.Select(row => string.Join("  ", row.Select(Pad)));
    }

    // Coverage is rounded down, so that 100 % means no gap at all.
    private string[] Cells(SeriesQuality series) =>
    [
        Local(series.Span?.Start), Local(series.Span?.End), Length(series.Step), $"{Math.Floor(series.Coverage * 1000) / 10:0.0} %",
        $"{series.Gaps.Count}", $"{series.Duplicates}", $"{series.Stuck.Count}",
    ];

    private IEnumerable<string> Details() =>
        Longest("the longest gap is", series => series.Gaps).Concat(Longest("the value is stuck for up to", series => series.Stuck));

    private IEnumerable<string> Longest(string words, Func<SeriesQuality, IReadOnlyList<Stretch>> stretches) => inspection.Series
        .Where(series => stretches(series).Count > 0)
        .GroupBy(series => (series.Files, Stretch: stretches(series).MaxBy(stretch => stretch.Length)!))
        .Select(group => $"  {group.Key.Files}, {Names(group)}: "
            + $"{words} {Length(group.Key.Stretch.Length)}, from {Local(group.Key.Stretch.Start)}");

    private string Local(Instant? time) => time?.InZone(zone).ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? "-";
}
