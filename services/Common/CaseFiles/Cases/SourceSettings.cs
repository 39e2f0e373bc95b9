using Headroom.Grid.Input;
using Headroom.Grid.Series;
using Headroom.Grid.Tables;
using Headroom.Grid.Times;
using NodaTime;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>What to do with a history that is coarser than the A2 interval.</summary>
internal enum CoarseRule
{
    Refuse,
    Hold,
    Interpolate,
}

/// <summary>What case.json says about where a table or series is and how to read it. Inner objects inherit from outer ones.</summary>
internal sealed record SourceSettings(SeriesFormat Format)
{
    /// <summary>Empty: the file of the usual name.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>A series is the sum of these columns. Empty: the column of its own name.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>A table's own heading for any of the standard columns.</summary>
    public IReadOnlyDictionary<string, string> Renamed { get; init; } = new Dictionary<string, string>();

    public CoarseRule? Coarse { get; init; }

    public static DateTimeZone? Zone(JsonSection section)
    {
        var name = section.OptionalText("time_zone");
        var zone = name is null ? null : Zones.Find(name);
        if (name is not null && zone is null)
        {
            section.Problem("time_zone", Zones.Unknown(name));
        }

        return zone;
    }

    /// <summary>The keys that apply to any file.</summary>
    public SourceSettings WithForm(JsonSection? section) => section is null ? this : this with
    {
        Format = Format with
        {
            Table = new TableFormat
            {
                Sheet = section.OptionalText("sheet") ?? Format.Table.Sheet,
                Delimiter = Known(section, "delimiter", TableFormat.DelimiterNamed, "',', ';', '|' or 'tab'") ?? Format.Table.Delimiter,
                Encoding = Known(section, "encoding", TableFormat.EncodingNamed, "an encoding such as windows-1250")
                    ?? Format.Table.Encoding,
                DecimalMark = section.OptionalChoice<DecimalMark>("decimal_mark") ?? Format.Table.DecimalMark,
                Missing = [.. Format.Table.Missing, .. section.Texts("missing")],
            },
            Time = Format.Time with
            {
                Zone = Zone(section) ?? Format.Time.Zone,
                DateOrder = section.OptionalChoice<DateOrder>("date_order") ?? Format.Time.DateOrder,
            },
        },
    };

    /// <summary>A table of records, given as its file's name or as an object.</summary>
    public SourceSettings ForTable(JsonSection parent, string key, TableColumns columns)
    {
        if (parent.IsText(key))
        {
            return this with { Files = parent.Texts(key) };
        }

        var section = parent.Section(key);
        var headings = section?.Section("columns");
        return WithForm(section) with
        {
            Files = section?.OptionalText("file") is { } file ? [file] : [],
            Renamed = columns.All.Select(column => (column, Heading: headings?.OptionalText(column)))
                .Where(pair => pair.Heading is not null)
                .ToDictionary(pair => pair.column, pair => pair.Heading!),
        };
    }

    /// <summary>The keys that the history or the forecast as a whole shares with each of its series.</summary>
    public SourceSettings WithSeriesKeys(JsonSection section)
    {
        var format = WithForm(section).Format;
        var filter = section.Section("filter", exactKeys: true);
        var scale = section.OptionalNumber("scale");
        if (scale is 0 || Math.Abs(scale ?? 1) >= Limits.Magnitude)
        {
            section.Problem("scale", "must be a number of ordinary size, other than 0");
        }

        return this with
        {
            Files = section.Texts("file").Concat(section.Texts("files")).ToList() is { Count: > 0 } files ? files : Files,
            Coarse = section.OptionalChoice<CoarseRule>("coarse") ?? Coarse,
            Format = format with
            {
                Time = format.Time with
                {
                    Marks = section.OptionalChoice<TimeMarks>("time_marks") ?? format.Time.Marks,
                    Clock = section.OptionalChoice<LocalClockKind>("clock") ?? format.Time.Clock,
                    Columns = section.Texts("time_column") is { Count: > 0 } named ? named : format.Time.Columns,
                },
                Filter = filter?.Keys.ToDictionary(column => column, IReadOnlyList<string> (column) => filter.Texts(column))
                    ?? format.Filter,
                Scale = scale ?? format.Scale,
                Duplicates = section.OptionalChoice<DuplicateRule>("duplicates") ?? format.Duplicates,
            },
        };
    }

    /// <summary>
    /// One series: a column's name, an object, or a list of objects for stretches of time that were exported differently.
    /// </summary>
    public List<SourceSettings> ForSeries(JsonSection? parent, string key) =>
        parent is null ? []
        : parent.IsText(key) ? [this with { Columns = parent.Texts(key) }]
        : [.. parent.Sections(key).Select(section => WithSeriesKeys(section) with { Columns = section.Texts("column") })];

    private static T? Known<T>(JsonSection section, string key, Func<string, T?> find, string expected)
    {
        var name = section.OptionalText(key);
        var found = name is null ? default : find(name);
        if (name is not null && found is null)
        {
            section.Problem(key, $"must be {expected}, not {Quote(name)}");
        }

        return found;
    }
}
