using System.Globalization;
using Headroom.Grid.Input;

namespace Headroom.Grid.Pypsa;

/// <summary>One row of a table. A value that is wrong becomes a finding, and reads as its default.</summary>
internal sealed class PypsaComponent(PypsaTable table, int index, int snapshots, Findings findings)
{
    public string Name => table.Names[index];

    public static double? Parse(ReadOnlySpan<char> text) => text switch
    {
        "" or "nan" or "NaN" => double.NaN,
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null,
    };

    public void Problem(string attribute, string message) => findings.Problem(table.File, table.Rows.ElementAtOrDefault(index), attribute, $"{Wording.Quote(Name)} {message}");

    /// <summary>Once for the whole column.</summary>
    public void Warn(string attribute, string message) => findings.Warn(table.File, 0, attribute, message);

    public string Text(string attribute, string absent = "") => table.Static(attribute)?[index] is { Length: > 0 } text ? text : absent;

    public double Number(string attribute, double absent)
    {
        var number = Parse(Text(attribute));
        if (number is null)
        {
            Problem(attribute, $"needs a number here, not {Wording.Quote(Text(attribute))}");
        }

        return number is null or double.NaN ? absent : number.Value;
    }

    public bool Flag(string attribute, bool absent = false)
    {
        var text = Text(attribute, absent ? "true" : "false").ToUpperInvariant();
        if (text is not ("TRUE" or "FALSE" or "1" or "0" or "1.0" or "0.0"))
        {
            Problem(attribute, $"needs True or False here, not {Wording.Quote(Text(attribute))}");
        }

        return text is "TRUE" or "1" or "1.0";
    }

    /// <summary>A value for each snapshot. It may have gaps only if its default is NaN.</summary>
    public double[] Series(string attribute, double absent)
    {
        var values = SeriesWithGaps(attribute, absent);
        if (!double.IsNaN(absent) && Array.Exists(values, double.IsNaN))
        {
            Problem(attribute, "has a gap in its series");
        }

        return values;
    }

    public double[] SeriesWithGaps(string attribute, double absent)
    {
        var standing = Number(attribute, absent);
        return table.Series.GetValueOrDefault(attribute)?.GetValueOrDefault(Name) ?? [.. Enumerable.Repeat(standing, snapshots)];
    }

    /// <summary>An attribute that Headroom holds for all snapshots.</summary>
    public double Constant(string attribute, double absent) => Constant(attribute, Series(attribute, absent));

    public double Constant(string attribute, double[] values)
    {
        if (values.Distinct().Skip(1).Any())
        {
            Problem(attribute, "has a value that varies in time, or by the snapshots' weightings, which is not modelled");
        }

        return values[0];
    }

    /// <summary>Such as p_set, which is NaN where it leaves the snapshot free. PyPSA holds to it only once some component of the kind has it as a series.</summary>
    public double[] Fixed(string attribute)
    {
        var values = SeriesWithGaps(attribute, double.NaN);
        if (table.Series.GetValueOrDefault(attribute) is { Count: > 0 })
        {
            return values;
        }

        if (!double.IsNaN(values[0]))
        {
            Warn(attribute, "fixes nothing, as in PyPSA, since no component has it as a series");
        }

        return Array.ConvertAll(values, _ => double.NaN);
    }

    public void Refuse(string attribute, double usual, string what)
    {
        if (Array.Exists(SeriesWithGaps(attribute, usual), value => !value.Equals(usual)))
        {
            Problem(attribute, $"has {what}, which is not modelled");
        }
    }

    /// <summary>Its p_nom, s_nom or e_nom. One that PyPSA may extend is held at the size that PyPSA found.</summary>
    public double Size(string attribute)
    {
        var (size, solved) = (Number(attribute, 0), $"{attribute}_opt");
        Refuse($"{attribute}_set", double.NaN, "a size that is set");
        if (!Flag($"{attribute}_extendable"))
        {
            Refuse($"{attribute}_mod", 0, "modules");
            return Math.Min(size, Limits.Magnitude / 1000);
        }

        if (!table.Statics.ContainsKey(solved))
        {
            Problem($"{attribute}_extendable", $"may be extended, which is not modelled. Solve the network in PyPSA first, so that the file has {solved}");
        }

        Warn($"{attribute}_extendable", $"each such component is held at its {solved}, and the cost leaves out capital costs");
        return Number(solved, 0);
    }
}
