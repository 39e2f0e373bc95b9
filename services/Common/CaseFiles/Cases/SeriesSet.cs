using Headroom.Grid.Input;
using Headroom.Grid.Series;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>A series that the history or the forecast may have.</summary>
/// <param name="Name">The column that it has unless case.json maps it.</param>
/// <param name="Mapping">Where case.json says that it is; empty if it does not.</param>
internal sealed record WantedSeries(string Name, List<SourceSettings> Mapping, bool MayBeNegative = false, bool Required = false)
{
    /// <inheritdoc cref="SeriesColumn.IdleDrawMw"/>
    public double IdleDrawMw { get; init; }

    /// <inheritdoc cref="SeriesColumn.IsFigure"/>
    public bool IsFigure { get; init; }

    public SeriesColumn At(int index) => new(index, MayBeNegative, IdleDrawMw) { IsFigure = IsFigure };
}

/// <summary>A stretch of a series, from one file.</summary>
internal sealed record SeriesPart(string File, SourceSettings Settings, Samples Samples)
{
    public static string Files(IEnumerable<SeriesPart> parts) => List(parts.Select(part => part.File).Distinct(), 3);
}

/// <summary>
/// Finds and reads the series of the history or the forecast: each where case.json maps it, and the rest in the common file.
/// </summary>
/// <param name="stem">"history" or "forecast": the key in case.json, and the common file's usual name.</param>
internal sealed class SeriesSet
{
    private readonly string stem;
    private readonly CaseFolder folder;
    private readonly Findings findings;

    public SeriesSet(string stem, CaseFolder folder, JsonSection? json, SourceSettings defaults, Findings findings)
    {
        (this.stem, this.folder, this.findings) = (stem, folder, findings);
        var named = json?.IsText(stem) == true;
        Section = named ? null : json?.Section(stem);
        Common = named ? defaults with { Files = json!.Texts(stem) } : Section is null ? defaults : defaults.WithSeriesKeys(Section);
    }

    public JsonSection? Section { get; }

    public SourceSettings Common { get; }

    /// <summary>The names of the files that were read.</summary>
    public List<string> Files { get; } = [];

    public string Source => Files.Count == 0 ? $"{stem}.csv" : List(Files, 3);

    public WantedSeries Wanted(string name) => new(name, Common.ForSeries(Section, name));

    /// <summary>The headings of the common files. Whatever is wrong with a file is reported when it is read.</summary>
    public List<(Place At, string Heading)> CommonHeadings(IReadOnlyList<string> expected)
    {
        var aside = new Findings();
        var files = aside.Attempt(stem, () => Find(Common, needed: false)) ?? [];
        var tables = files.Select(file => aside.Attempt(file.Name, () => SeriesFile.Open(file.Path, file.Name, Common.Format, expected, aside).Table)).OfType<TableFile>();
        return [.. tables.Where(table => table is { HasHeader: true, IsCrossTable: false })
            .SelectMany(table => table.Header, (table, heading) => (new Place(findings, table.Name, table.HeaderRow, "", NanIsReported: true), heading))];
    }

    /// <summary>The parts of each series, in the order wanted; none for a series that is not there.</summary>
    public List<SeriesPart>[] Read(List<WantedSeries> wanted, IntervalGrid grid)
    {
        var parts = wanted.Select(_ => new List<SeriesPart>()).ToArray();
        var unmapped = Enumerable.Range(0, wanted.Count).Where(i => wanted[i].Mapping.Count == 0).ToList();
        var needed = unmapped.Exists(i => wanted[i].Required);
        foreach (var file in unmapped.Count == 0 ? [] : Locate(Common, needed))
        {
            findings.Attempt(file.Name, () => ReadCommon(file, wanted, unmapped, grid))
                ?.ForEach(found => parts[found.Series].Add(new SeriesPart(file.Name, Common, found.Samples)));
        }

        foreach (var (i, series) in wanted.Index())
        {
            foreach (var settings in series.Mapping)
            {
                foreach (var file in Locate(settings, needed: true))
                {
                    if (findings.Attempt(file.Name, () => ReadMapped(file, series, settings, grid)) is { } samples)
                    {
                        parts[i].Add(new SeriesPart(file.Name, settings, samples));
                    }
                }
            }
        }

        return parts;
    }

    private List<CaseFile> Find(SourceSettings settings, bool needed) => settings.Files.Count > 0
        ? [.. settings.Files.SelectMany(folder.Matching).DistinctBy(file => file.Path)]
        : folder.Table(stem) is { } usual ? [usual] : needed ? throw folder.Missing(stem) : [];

    private List<CaseFile> Locate(SourceSettings settings, bool needed)
    {
        var files = findings.Attempt($"{stem}.csv", () => Find(settings, needed)) ?? [];
        Files.AddRange([.. files.Select(file => file.Name).Except(Files)]);
        return files;
    }

    private List<(int Series, Samples Samples)> ReadCommon(CaseFile file, List<WantedSeries> wanted, List<int> unmapped, IntervalGrid grid)
    {
        var headings = wanted.SelectMany(series => series.Mapping.SelectMany(settings => settings.Columns).Append(series.Name)).ToList();
        var source = SeriesFile.Open(file.Path, file.Name, Common.Format, headings, findings);
        var table = source.Table;
        if (!table.HasHeader || table.IsCrossTable)
        {
            var (cause, column) = table.HasHeader ? ("has days or hours across its columns", "value") : ("has no header", "2");
            return wanted.Exists(series => series.Mapping.Count > 0) && !unmapped.Exists(i => wanted[i].Required)
                ? []
                : throw new InputException(
                    file.Name, $"{cause}, so case.json must name each series, as in \"{stem}\": {{ \"load_mw\": \"{column}\" }}");
        }

        // A plant named "Wind MW" must not take the column wind_mw, nor "W-1" that of "W1".
        var exact = headings.ToHashSet();
        int? ColumnOf(string name) =>
            table.Find(name) is { } index && (table.Header[index] == name || !exact.Contains(table.Header[index])) ? index : null;
        var found = unmapped.Where(i => ColumnOf(wanted[i].Name) is not null).ToList();
        var absent = unmapped.Except(found).Select(i => wanted[i]).ToList();
        var keys = headings.Select(heading => Names.Key(heading)).ToHashSet();
        var unused = table.Header
            .Where(heading => heading.Length > 0 && !Headings.IsAboutTime(heading) && !keys.Contains(Names.Key(heading)))
            .ToList();
        foreach (var series in absent.Where(series => series.Required))
        {
            table.ReportMissing(series.Name, unused, findings);
        }

        var optional = absent.Where(series => !series.Required).Select(series => series.Name).ToList();
        var rest = table.ReportSlips(unused, optional, isRefused: meant => meant.EndsWith("_mw", StringComparison.Ordinal), findings);
        if (found.Count == 0)
        {
            return wanted.Exists(series => series.Mapping.Count > 0 || series.Required)
                ? []
                : throw new InputException(
                    file.Name,
                    $"has none of the columns {List(wanted.Select(series => series.Name))}; rename them, or map them in case.json");
        }

        var columns = found.ConvertAll(i => wanted[i].At(ColumnOf(wanted[i].Name)!.Value));
        List<(int, Samples)> read = [.. found.Zip(source.Read(columns, grid))];

        // Whoever picks columns in case.json knows that the file has others.
        if (!wanted.Exists(series => series.Mapping.Count > 0))
        {
            table.WarnOfUnread(rest.Except(source.HeadingsInUse), optional, findings);
        }

        return read;
    }

    private Samples? ReadMapped(CaseFile file, WantedSeries series, SourceSettings settings, IntervalGrid grid)
    {
        var headings = settings.Columns.Count > 0 ? settings.Columns : [series.Name];
        var source = SeriesFile.Open(file.Path, file.Name, settings.Format, headings, findings);
        var indexes = headings.Select(source.Require).ToList();
        if (indexes.Contains(null))
        {
            return null;
        }

        return Samples.Sum(source.Read([.. indexes.Select(index => series.At(index!.Value))], grid));
    }
}
