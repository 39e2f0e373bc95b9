using System.Text;
using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>A CSV, TSV or Excel table whose header has been found. Its rows can be streamed any number of times.</summary>
internal sealed partial class TableFile(string name, string[] header, int headerRow, char? delimiter, Func<RowSource> open)
{
    private readonly ILookup<string, int> columnsByKey = Enumerable.Range(0, header.Length).ToLookup(column => Names.Key(header[column]));

    public string Name => name;

    public IReadOnlyList<string> Header => header;

    public int HeaderRow => headerRow;

    /// <summary>Null for a workbook.</summary>
    public char? Delimiter => delimiter;

    /// <summary>Whether letters beyond ASCII may have been read in the wrong code page.</summary>
    public bool EncodingIsGuessed { get; init; }

    public static TableFile Open(
        string path, string name, long mostBytes, TableFormat format, IEnumerable<string> wanted, Findings findings)
    {
        FileSize.Check(path, name, mostBytes);
        return new HeaderSearch(path, name, format, wanted, findings).Run();
    }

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
                name, headerRow, column, $"stands {matches.Count} times in the header; remove or rename all but one"),
        };
    }

    /// <summary>Says that a column is missing, and what may have been meant among the columns that have no other use.</summary>
    public void ReportMissing(string column, IEnumerable<string> others, Findings findings)
    {
        var suggestion = Names.Suggestion(column, others);
        var columns = header.Length == 1
            ? "cells must be separated by commas, semicolons or tabs"
            : $"the header has {List(header.Select(cell => Quote(cell)), 20)}";
        var encoding = EncodingIsGuessed && !Ascii.IsValid(column)
            ? $"; the file is not UTF-8, so {Setting("encoding")} may need setting"
            : "";
        findings.Problem(
            name, headerRow, column, $"the column is missing{(suggestion.Length > 0 ? suggestion : $"; {columns}")}{encoding}");
    }

    /// <summary>
    /// The rows under the header but for blanks, comments, units and repeats of the header. Each is valid until the next.
    /// </summary>
    public IEnumerable<RowSource> Rows(Findings findings)
    {
        using var rows = open();
        (int Row, int Count)? first = null;
        while (rows.Next())
        {
            if (rows.Row <= headerRow || IsComment(rows) || RepeatsHeader(rows) || (first is null && IsUnits(rows, findings)))
            {
                continue;
            }

            // Blank cells beyond the header are harmless if every row has them. Otherwise a comma may have split a number.
            first ??= (rows.Row, rows.Count);
            var uneven = delimiter == ',' && rows.Count != first.Value.Count && Math.Max(rows.Count, first.Value.Count) > header.Length;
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

    private void ReportTooWide(int row, int count, Findings findings) => findings.Problem(name, row, "",
        $"has {Count(count, "cell")} under a header of {header.Length}; "
        + $"a value that holds '{delimiter}', such as a decimal comma, must be in quotes");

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

    private bool IsUnits(RowSource row, Findings findings)
    {
        var cells = row.Cells();
        if (cells.Any(cell => cell.Any(char.IsAsciiDigit)) || !cells.Skip(1).Any(Unit().IsMatch))
        {
            return false;
        }

        findings.Infer(name, $"row {row.Row} holds units and is skipped");
        if (cells.FirstOrDefault(OtherThanMw().IsMatch) is { } unit)
        {
            findings.Warn(name, row.Row, "", $"gives the unit {Quote(unit)}, but powers are read as MW");
        }

        return true;
    }

    [GeneratedRegex(
        @"^[\[(]?(?:[kMG]Wh?|.{0,4}/(?:h|MWh|min)|h|s|%|p\.?u\.?|-|units?)[\])]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();

    [GeneratedRegex(@"^[\[(]?[kG]W[\])]?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherThanMw();
}
