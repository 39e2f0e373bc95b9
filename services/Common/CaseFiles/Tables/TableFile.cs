using System.Text;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>A CSV, TSV or Excel table whose header has been found. Its rows can be streamed any number of times.</summary>
/// <param name="Header">Without a header in the file, each column's position from 1.</param>
/// <param name="Delimiter">Null for a workbook.</param>
internal sealed record TableFile(string Name, IReadOnlyList<string> Header, int HeaderRow, char? Delimiter, Func<RowSource> Source)
{
    private readonly string[] header = [.. Header];
    private readonly ILookup<string, int> columnsByKey = Enumerable.Range(0, Header.Count).ToLookup(column => Names.Key(Header[column]));

    public bool HasHeader { get; init; } = true;

    /// <summary>The rows above the header.</summary>
    public IReadOnlyList<string[]> Title { get; init; } = [];

    /// <summary>The row of units under the header, if there is one.</summary>
    public IReadOnlyList<string> Units { get; init; } = [];

    /// <summary>Whether letters beyond ASCII may have been read in the wrong code page.</summary>
    public bool EncodingIsGuessed { get; init; }

    /// <summary>The file has days or hours across its columns. Its values are now in the last column.</summary>
    public bool IsCrossTable { get; init; }

    /// <summary>Its last columns come from the file's title or header.</summary>
    public bool IsRearranged { get; private init; }

    /// <summary>A table without figures has no row of units, whatever its names look like.</summary>
    public bool HasFigures { get; init; } = true;

    /// <summary>Whether further tables, each with its own header, may follow in the file.</summary>
    public bool IsSeries { get; init; }

    public static TableFile Open(
        string path, string name, long mostBytes, TableFormat format, IEnumerable<string> wanted, Findings findings, bool isSeries = false)
    {
        FileSize.Check(path, name, mostBytes);
        return new HeaderSearch(path, name, format, wanted, isSeries, findings).Run();
    }

    /// <summary>A column's heading, with what stands under it in the row of units.</summary>
    public string Label(int column) => $"{header[column]} {Units.ElementAtOrDefault(column)}".TrimEnd();

    /// <summary>The same file, with its cells in other rows and columns. Its own header joins the title.</summary>
    public TableFile Rearranged(string[] newHeader, IEnumerable<(int Row, Cell[] Cells)> rows) =>
        new(Name, newHeader, HeaderRow, Delimiter, () => new ListedRows(rows))
        {
            Title = [.. Title, [.. header.Except(newHeader)], [.. Units]],
            HasHeader = HasHeader,
            EncodingIsGuessed = EncodingIsGuessed,
            IsRearranged = true,
        };

    /// <summary>The column of this name: as written, or else in any letter case and punctuation.</summary>
    public int? Find(string column)
    {
        var alike = columnsByKey[Names.Key(column)].Where(index => header[index].Length > 0).ToList();
        var matches = alike.FindAll(index => header[index] == column.Trim()) is { Count: > 0 } exact ? exact : alike;
        return matches.Count switch
        {
            0 => null,
            1 => matches[0],
            _ => throw Findings.Refusal(
                Name, HeaderRow, column, $"stands {matches.Count} times in the header; remove or rename all but one"),
        };
    }

    /// <summary>Says that a column is missing, and what may have been meant among the columns that have no other use.</summary>
    public void ReportMissing(string column, IEnumerable<string> others, Findings findings)
    {
        if (!HasHeader)
        {
            findings.Problem(Name, 0, column, $"the file has no header, so name the column by its position, from 1 to {header.Length}");
            return;
        }

        var suggestion = Names.Suggestion(column, others);
        var columns = header.Length == 1
            ? "cells must be separated by commas, semicolons or tabs"
            : $"the header has {List(header.Select(cell => Quote(cell)), 20)}";
        var encoding = EncodingIsGuessed && !Ascii.IsValid(column)
            ? $"; the file is not UTF-8, so {Setting("encoding")} may need setting"
            : "";
        findings.Problem(
            Name, HeaderRow, column, $"the column is missing{(suggestion.Length > 0 ? suggestion : $"; {columns}")}{encoding}");
    }

    /// <summary>Reports the headings that resemble an absent column. A slip in an optional one would otherwise drop its values without a word.</summary>
    /// <param name="isRefused">Whether a slip in this column's name is a problem, and not only a warning.</param>
    /// <returns>The other headings.</returns>
    public List<string> ReportSlips(IEnumerable<string> headings, List<string> absent, Func<string, bool> isRefused, Findings findings)
    {
        var others = new List<string>();
        foreach (var heading in headings)
        {
            if (Names.Nearest(heading, absent) is { } meant && isRefused(meant))
            {
                findings.Problem(Name, HeaderRow, heading, $"is not a known column; did you mean {Quote(meant)}?");
            }
            else if (Names.Suggestion(heading, absent) is { Length: > 0 } suggestion)
            {
                findings.Warn(Name, HeaderRow, heading, $"is not a known column and is ignored{suggestion}");
            }
            else
            {
                others.Add(heading);
            }
        }

        return others;
    }

    /// <summary>Warns of the columns that nothing reads, but for those that are plainly notes for people.</summary>
    /// <param name="absent">The columns that the file could have and lacks.</param>
    public void WarnOfUnread(IEnumerable<string> headings, IEnumerable<string> absent, Findings findings)
    {
        static bool IsForPeople(string heading) => heading[0] == '_'
            || Names.Key(heading).TrimEnd('s') is "assumed" or "name" or "note" or "comment" or "remark" or "description" or "reason" or "source";
        static string FirstWord(string heading) => Times.Headings.Words(heading).FirstOrDefault("");
        if (headings.Where(heading => !IsForPeople(heading)).ToList() is [_, ..] unread)
        {
            var meant = absent.FirstOrDefault(column => unread.Exists(heading => FirstWord(heading) == FirstWord(column)));
            var advice = meant is null ? "a heading that starts with _ is skipped without this warning" : $"did you mean {Quote(meant)}?";
            findings.Warn(Name, HeaderRow, "", $"nothing is read from {List(unread.Select(heading => Quote(heading)))}; {advice}");
        }
    }

    /// <summary>
    /// The rows under the header but for blanks, comments, units and repeats of the header. Each is valid until the next.
    /// </summary>
    /// <param name="isTitle">Picks rows that are given even where they stand in another table.</param>
    public IEnumerable<RowSource> Rows(Findings findings, Func<string[], bool>? isTitle = null)
    {
        using var rows = Source();
        var others = IsSeries && HasHeader ? new OtherTables(Name, header, findings) : null;
        (int Row, int Count)? first = null;
        while (rows.Next())
        {
            if (rows.Row <= HeaderRow || IsComment(rows))
            {
                continue;
            }

            if (HasHeader && RepeatsHeader(rows))
            {
                others?.Leave();
                continue;
            }

            if (first is null && HasFigures && RowShape.IsUnits(rows.Cells()) && isTitle?.Invoke(rows.Cells()) != true)
            {
                findings.Infer(Name, $"row {rows.Row} holds units and is skipped");
                continue;
            }

            var belongsElsewhere = first is var (_, width) && others?.Holds(rows, width) == true;
            if (isTitle?.Invoke(rows.Cells()) == true)
            {
                yield return rows;
                continue;
            }

            if (belongsElsewhere)
            {
                continue;
            }

            // Blank cells beyond the header are harmless if every row has them. Otherwise a comma may have split a number.
            first ??= (rows.Row, rows.Count);
            var uneven = Delimiter == ',' && rows.Count != first.Value.Count && Math.Max(rows.Count, first.Value.Count) > header.Length;
            if (uneven && rows.Count == header.Length)
            {
                ReportTooWide(first.Value.Row, first.Value.Count, findings);
                first = (rows.Row, rows.Count);
            }

            if (rows.Count > header.Length && (uneven || HasCellsBeyondHeader(rows)))
            {
                ReportTooWide(rows.Row, rows.Count, findings);
                first = first.Value.Row == rows.Row ? null : first;
                continue;
            }

            yield return rows;
        }
    }

    private static bool IsComment(RowSource row) =>
        row[0] is ['#'] or ['#', ' ' or '#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] || (row[0] is ['#', ..] && row.Count == 1);

    private void ReportTooWide(int row, int count, Findings findings) => findings.Problem(Name, row, "",
        $"has {Count(count, "cell")} under a header of {header.Length}; "
        + $"a value that holds '{Delimiter}', such as a decimal comma, must be in quotes");

    private bool HasCellsBeyondHeader(RowSource row) =>
        Enumerable.Range(header.Length, row.Count - header.Length).Any(column => !row[column].IsEmpty);

    private bool RepeatsHeader(RowSource row)
    {
        for (var column = 0; column < header.Length; column++)
        {
            if (!row[column].SequenceEqual(header[column]))
            {
                return false;
            }
        }

        return true;
    }
}
