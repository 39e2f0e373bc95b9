using Headroom.Grid.Input;
using Headroom.Grid.Times;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>The columns of one kind of table.</summary>
/// <param name="Textual">Those that hold names and times rather than numbers.</param>
internal sealed record TableColumns(string[] Required, string[] Optional, string[] Textual)
{
    /// <summary>False where a sound row needs no figure, and so could be taken for a row of units.</summary>
    public bool MayHaveUnits { get; init; } = true;

    /// <summary>Those that may be written in per cent.</summary>
    public string[] Shares { get; init; } = [];

    /// <summary>Those that hold times, whose headings may go on to name a zone.</summary>
    public string[] Times { get; init; } = [];

    /// <summary>True for a file of which only a part is wanted, such as another run's results.</summary>
    public bool ExpectsOthers { get; init; }

    public IEnumerable<string> All => Required.Concat(Optional);
}

/// <summary>A table with a row for each thing and known columns, such as the generators.</summary>
internal sealed class RecordTable
{
    private readonly Dictionary<string, int> indexes = [];

    /// <param name="renamed">The file's own heading for any of the columns.</param>
    public RecordTable(
        string path, string name, TableColumns columns, TableFormat format, IReadOnlyDictionary<string, string> renamed, Findings findings)
    {
        (Columns, Findings) = (columns, findings);
        string Heading(string column) => renamed.GetValueOrDefault(column, column);
        File = TableFile.Open(path, name, Limits.TableBytes, format, columns.All.Select(Heading), findings);
        File = File with { HasFigures = columns.MayHaveUnits && columns.All.Except(columns.Textual).Any() };
        foreach (var column in columns.All)
        {
            if ((File.Find(Heading(column)) ?? (columns.Times.Contains(column) ? FindTime(Heading(column)) : null)) is { } index)
            {
                indexes[column] = index;
            }
        }

        var unused = File.Header.Where((heading, index) => heading.Length > 0 && !indexes.ContainsValue(index)).ToList();
        var absent = columns.All.Where(column => !Has(column)).ToList();
        var needed = absent.FindAll(column => columns.Required.Contains(column) || renamed.ContainsKey(column));
        if (indexes.Count == 0)
        {
            throw Findings.Refusal(
                name, 0, "", $"has no header with the columns {List(needed.Select(Heading), 30)}, separated by commas, semicolons or tabs");
        }

        foreach (var column in needed)
        {
            var mistyped = unused.Find(heading => Names.Nearest(heading, absent.Select(Heading)) == Heading(column));
            if (mistyped is null)
            {
                File.ReportMissing(Heading(column), unused, findings);
            }
            else
            {
                findings.Problem(
                    name, File.HeaderRow, Heading(column),
                    $"the column is missing, and {Quote(mistyped)} is not known; did you mean {Quote(Heading(column))}?");
            }
        }

        WarnOfUnits();
        ReportUnused(unused, absent.Except(needed).ToList());
        IsComplete = needed.Count == 0;
        Numbers = new NumberReader(
            File, format, [.. indexes.Where(column => !columns.Textual.Contains(column.Key)).Select(column => column.Value)], findings);
    }

    public TableColumns Columns { get; }

    public TableFile File { get; }

    public NumberReader Numbers { get; }

    public Findings Findings { get; }

    /// <summary>Whether every required column is there.</summary>
    public bool IsComplete { get; }

    public bool Has(string column) => indexes.ContainsKey(column);

    public int? IndexOf(string column) => indexes.TryGetValue(column, out var index) ? index : null;

    /// <summary>Each is valid until the next.</summary>
    public IEnumerable<Record> Records()
    {
        var count = 0;
        foreach (var row in File.Rows(Findings))
        {
            if (++count > Limits.TableRows)
            {
                throw Findings.Refusal(File.Name, row.Row, "", $"the table is longer than the limit of {Count(Limits.TableRows, "row")}");
            }

            if (IsRemark(row))
            {
                Findings.Warn(
                    File.Name, row.Row, "",
                    $"{Quote(row.Cells().First(cell => cell.Length > 0))} is taken for a note or a total, and skipped");
            }
            else
            {
                yield return new Record(this, row);
            }
        }
    }

    private static bool IsRemark(RowSource row)
    {
        var filled = row.Cells().Where(cell => cell.Length > 0).ToList();
        return (filled is [var only] && only.Contains(' ', StringComparison.Ordinal))
            || Names.Key(filled[0]) is "total" or "totals" or "grandtotal" or "sum" or "summe";
    }

    // "Start (UTC)" and "start_time" are the column start.
    private int? FindTime(string column)
    {
        var key = Names.Key(column);
        bool IsIt(string heading) => Names.Key(heading).StartsWith(key, StringComparison.Ordinal)
            && (Names.Key(heading)[key.Length..] is "time" or "datetime" or "local" or "localtime" or "timelocal" || HeadingZone.In(heading, NodaTime.DateTimeZone.Utc) is not null);
        return File.Header.Index().Where(heading => IsIt(heading.Item)).ToList() is [var only] ? only.Index : null;
    }

    private void ReportUnused(List<string> unused, List<string> absentOptional)
    {
        var rest = File.ReportSlips(unused, absentOptional, isRefused: _ => true, Findings);
        if (!Columns.ExpectsOthers)
        {
            File.WarnOfUnread(rest, absentOptional, Findings);
        }

        if (unused.Count > 0)
        {
            Findings.Infer(File.Name, $"ignored the columns {List(unused.Select(heading => Quote(heading)))}");
        }
    }

    private void WarnOfUnits()
    {
        foreach (var (column, index) in indexes.Where(column => column.Key.Split('_').Any(word => word is "mw" or "mwh")))
        {
            if (PowerUnit.In(File.Label(index)) is { Size: not 1 })
            {
                Findings.Warn(File.Name, File.HeaderRow, File.Header[index],
                    $"has another unit ({Quote(File.Label(index))}), but is read as {column}");
            }
        }
    }
}
