using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Tables;

/// <summary>One row of a <see cref="RecordTable"/>. A cell that cannot be read becomes a finding, and reads as NaN or as nothing.</summary>
internal readonly struct Record(RecordTable table, RowSource row)
{
    public int Row => row.Row;

    public string File => table.File.Name;

    public void Problem(string column, string message) => table.Findings.Problem(File, Row, column, message);

    public void Warn(string column, string message) => table.Findings.Warn(File, Row, column, message);

    public bool IsBlank(string column) => table.IndexOf(column) is not { } index || row[index].IsEmpty;

    public string Text(string column)
    {
        var text = table.IndexOf(column) is { } index ? row[index].ToString() : "";
        if (text.Length == 0)
        {
            ReportBlank(column);
        }

        return LookAlikes.Composed(text);
    }

    public double Number(string column)
    {
        var value = OptionalNumber(column);
        if (value is null)
        {
            ReportBlank(column);
        }

        return value ?? double.NaN;
    }

    public double? OptionalNumber(string column) =>
        table.IndexOf(column) is { } index ? table.Numbers.Read(row, index, UnitOf(column)) : null;

    /// <summary>Null where the cell is blank or cannot be read.</summary>
    public bool? Flag(string column)
    {
        var text = table.IndexOf(column) is { } index ? row[index].ToString() : "";
        switch (text.ToLowerInvariant())
        {
            case "1" or "1.0" or "1,0" or "true" or "yes" or "y" or "x" or "on" or "wahr" or "ja" or "vrai" or "oui":
                return true;
            case "0" or "0.0" or "0,0" or "false" or "no" or "n" or "off" or "falsch" or "nein" or "faux" or "non":
                return false;
            case var other when !NumberText.IsMissing(other):
                Problem(column, $"must be 1 or 0 (or yes or no), not {Quote(text)}");
                return null;
            default:
                return null;
        }
    }

    private string UnitOf(string column) => column[(column.LastIndexOf('_') + 1)..] switch
    {
        _ when table.Columns.Shares.Contains(column) => "%",
        var unit when unit is "mw" or "mwh" or "h" or "s" && !column.Contains("per", StringComparison.Ordinal) => unit,
        _ => "",
    };

    // A missing column has been reported once already.
    private void ReportBlank(string column)
    {
        if (table.IndexOf(column) is { } index)
        {
            Problem(column, row[index].IsEmpty ? "needs a value" : $"needs a finite number, not {Quote(row[index])}");
        }
    }
}
