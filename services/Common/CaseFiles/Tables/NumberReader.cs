using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>
/// Reads a table's numbers. A column's decimal mark is the one that its own cells prove, or else the one that the other
/// columns agree on. Where nothing proves it, "1,234" is refused.
/// </summary>
/// <param name="numericColumns">The columns whose cells count as proof.</param>
internal sealed class NumberReader(TableFile table, TableFormat format, IReadOnlyList<int> numericColumns, Findings findings)
{
    private const int RowsSurveyed = 2000;

    private readonly double?[] missingNumbers = [.. format.Missing.Select(text => NumberText.Parse(text, DecimalMark.Point))];
    private readonly HashSet<int> ambiguousColumns = [];
    private DecimalMark?[]? marks;

    /// <returns>Null for a missing value, and NaN for one that has been reported as a problem.</returns>
    /// <param name="unit">What may follow the number, such as "MW". A number before "%" is divided by 100.</param>
    public double? Read(RowSource row, int column, string unit = "")
    {
        var cell = row[column];
        if (IsMissing(cell))
        {
            return null;
        }

        var text = unit.Length > 0 && cell.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? cell[..^unit.Length].TrimEnd() : cell;
        var mark = row.IsStoredNumber(column) || !text.ContainsAny('.', ',')
            ? DecimalMark.Point
            : format.DecimalMark ?? (marks ??= Survey())[column];
        var value = mark is { } known ? NumberText.Parse(text, known) : WithoutProof(text);
        if (value is null || Math.Abs(value.Value) >= Limits.Magnitude)
        {
            var reason = value is null ? Reason(text, mark) : "is out of all range";

            // One setting settles every ambiguous number of a column, so one message does.
            if (mark is not null || NumberText.ParseEither(text) is null || ambiguousColumns.Add(column))
            {
                findings.Problem(table.Name, row.Row, table.Header[column], $"{Quote(cell)} {reason}");
            }

            return double.NaN;
        }

        return missingNumbers.Length > 0 && missingNumbers.Contains(value) ? null
            : unit == "%" && text.Length < cell.Length ? (double)((decimal)value / 100)
            : value;
    }

    private bool IsMissing(ReadOnlySpan<char> cell)
    {
        for (var i = 0; i < format.Missing.Count; i++)
        {
            if (cell.Equals(format.Missing[i], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return cell is not [.., >= '0' and <= '9'] && NumberText.IsMissing(cell);
    }

    // Where commas separate the cells, a point is a decimal point unless something shows otherwise.
    private double? WithoutProof(ReadOnlySpan<char> text) => NumberText.Evidence(text) is { } mark ? NumberText.Parse(text, mark)
        : table.Delimiter == ',' && !text.Contains(',') ? NumberText.Parse(text, DecimalMark.Point)
        : null;

    private string Reason(ReadOnlySpan<char> text, DecimalMark? mark) =>
        (NumberText.Parse(text, DecimalMark.Point), NumberText.Parse(text, DecimalMark.Comma)) switch
        {
            (null, null) => "is not a finite number",
            ({ } point, { } comma) => $"is ambiguous: it is {Show(point)} with a decimal point and {Show(comma)} with a decimal comma; "
                + $"set {Setting("decimal_mark")} to point or comma",
            _ => $"does not fit the decimal {(mark == DecimalMark.Point ? "point" : "comma")} "
                + (format.DecimalMark is null ? "that the other numbers have; write them all one way" : $"that {Setting("decimal_mark")} states"),
        };

    private DecimalMark?[] Survey()
    {
        var (points, commas) = (new int[table.Header.Count], new int[table.Header.Count]);
        var (rows, proven) = (0, false);
        foreach (var row in table.Rows(new Findings()))
        {
            foreach (var column in numericColumns)
            {
                if (!row.IsStoredNumber(column) && NumberText.Evidence(row[column].TrimEnd("%MWwhs ")) is { } mark)
                {
                    (mark == DecimalMark.Point ? points : commas)[column]++;
                    proven = true;
                }
            }

            if (++rows >= RowsSurveyed && proven)
            {
                break;
            }
        }

        DecimalMark? agreed =
            (points.Sum(), commas.Sum()) switch { ( > 0, 0) => DecimalMark.Point, (0, > 0) => DecimalMark.Comma, _ => null };
        if (agreed == DecimalMark.Comma)
        {
            findings.Infer(table.Name, "numbers have a decimal comma");
        }

        return [.. points.Zip(
            commas, (point, comma) => point + comma == 0 ? agreed : point >= comma ? DecimalMark.Point : DecimalMark.Comma)];
    }
}
