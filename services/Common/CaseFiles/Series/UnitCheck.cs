using System.Text;
using Headroom.Grid.Input;
using Headroom.Grid.Tables;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Series;

/// <summary>Warns where a file states a unit other than MW for a column, and gives the scale that converts it.</summary>
/// <param name="firstRow">The cells of the first row that is read.</param>
internal sealed class UnitCheck(TableFile table, string[] firstRow, double? scale, Findings findings)
{
    public void Check(int column, long stepS)
    {
        // A scale of -1 says nothing about the unit.
        if (scale is not (null or -1))
        {
            return;
        }

        var heading = table.Header[column];
        var stated = Statements(column).FirstOrDefault(text => PowerUnit.In(text) is not null || PowerUnit.OtherIn(text) is not null);
        var where = stated == heading ? "" : $" ({Quote(stated)})";
        if (stated is not null && Advice(stated, stepS) is { } advice)
        {
            findings.Warn(table.Name, 0, heading, $"is not in MW{where}, but is read as it stands; {advice}");
        }
    }

    private string? Advice(string stated, long stepS)
    {
        if (PowerUnit.OtherIn(stated) is { } other)
        {
            return $"{other} is not a unit of active power";
        }

        var unit = PowerUnit.In(stated)!;
        if (table.EncodingIsGuessed && unit.Size != 1 && !Ascii.IsValid(stated.AsSpan(stated.AsSpan().LastIndexOfAny("([") + 1)))
        {
            return $"its multiplier may be garbled, so set {Setting("encoding")} and then {Setting("scale")}";
        }

        return unit.IsEnergy && stepS == 0 ? $"set {Setting("scale")} to convert an energy to a power"
            : unit.ScaleToMw(stepS) is var toMw && Math.Abs(toMw - 1) > 1e-9
                ? $"set {Setting("scale")} to {Show(toMw * (scale ?? 1))} to convert it"
            : null;
    }

    // From the nearest to the furthest: the heading, the row of units, a column of units, the cells above, the title.
    private IEnumerable<string> Statements(int column)
    {
        var unitColumns = Enumerable.Range(0, table.Header.Count).Where(index => Names.Key(table.Header[index])
            is "unit" or "units" or "uom" or "unitofmeasure" or "measureunit" or "valueunits"
            or "einheit" or "unité" or "unidad" or "単位" or "单位");
        string?[] texts =
        [
            table.Header[column],
            table.Units.ElementAtOrDefault(column),
            .. unitColumns.Select(firstRow.ElementAtOrDefault),
            .. table.Title.Reverse().Select(row => row.ElementAtOrDefault(column)),
            .. table.Title.Reverse().SelectMany(row => row).Where(cell => PowerUnit.OtherIn(cell) is null),
        ];
        return texts.OfType<string>();
    }
}
