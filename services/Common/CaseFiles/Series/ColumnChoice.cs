using System.Globalization;
using System.Text.RegularExpressions;
using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Finds the column that a user names: by its heading, by the words that the heading starts with, or by its position.</summary>
internal sealed partial class ColumnChoice(TableFile table, Findings findings)
{
    private const int RowsSearched = 5000;

    private bool isCrossTableTaken;

    /// <summary>In a cross table, the column and the label of the rows that were named.</summary>
    public (string Heading, string Label)? Label { get; private set; }

    /// <summary>Reports it if there is none.</summary>
    public int? Require(string column)
    {
        if (table.IsCrossTable)
        {
            return InCrossTable(column);
        }

        if (table.Find(column) is { } found)
        {
            return found;
        }

        var words = Words(column);
        var longer = Enumerable.Range(0, table.Header.Count)
            .Where(index => words.Count > 0 && Words(table.Header[index]).Take(words.Count).SequenceEqual(words))
            .ToList();
        if (longer is [var only])
        {
            findings.Infer(table.Name, $"{Quote(column)} is the column {Quote(table.Header[only])}");
            return only;
        }

        // Where headings are numbers, such as those of buses, a number that is not among them is a slip.
        if (int.TryParse(column, NumberStyles.None, CultureInfo.InvariantCulture, out var position)
            && position >= 1 && position <= table.Header.Count && longer.Count == 0 && !table.Header.Any(RowShape.IsFigure))
        {
            findings.Warn(
                table.Name, $"has no heading {Quote(column)}, so the column at that position is read: {Quote(table.Header[position - 1])}");
            return position - 1;
        }

        table.ReportMissing(column, longer.Count > 1 ? [] : table.Header, findings);
        return null;
    }

    private static List<string> Words(string heading) => [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    // Its values have no heading, so a name can only label some of its rows, or stand for the whole table.
    private int? InCrossTable(string name)
    {
        if (isCrossTableTaken)
        {
            findings.Problem(table.Name, 0, name,
                "a table with days or hours across gives one series at a time; "
                + $"to add several, use {Setting("filter")} and set {Setting("duplicates")} to sum");
            return null;
        }

        isCrossTableTaken = true;
        var (values, key) = (table.Header.Count - 1, Names.Key(name));
        Label = table.Rows(new Findings()).Take(RowsSearched)
            .SelectMany(row =>
                Enumerable.Range(0, values).Select(column => (Heading: table.Header[column], Label: row[column].ToString())).ToList())
            .Where(cell => Names.Key(cell.Label) == key && !RowShape.IsFigure(cell.Label))
            .Select(cell => ((string, string)?)cell)
            .FirstOrDefault();
        var isMentioned = table.Title.SelectMany(row => row).Concat(table.Header)
            .Any(cell => Names.Key(cell).Contains(key, StringComparison.Ordinal));
        if (Label is null && !isMentioned)
        {
            findings.Warn(
                table.Name,
                $"does not name {Quote(name)}, so all of its values are taken for it; the name '{CrossTable.ValueHeading}' says so");
        }

        return values;
    }

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
