using System.Globalization;
using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>A record's fields by their names. One that cannot be read becomes a finding, and reads as NaN.</summary>
internal sealed class PsseRecord(Place at, IReadOnlyList<string> fields, string[] names)
{
    public Place At { get; } = at;

    /// <summary>The machine that a bus and an id stand for, such as "3359_1".</summary>
    public static string MachineId(int bus, string id) => $"{bus}_{(id.Length > 0 ? id.ToUpperInvariant() : "1")}";

    public static bool IsBusNumber(string text, out int bus) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out bus) && bus > 0;

    /// <summary>Empty where the record leaves it out.</summary>
    public string Text(string name) => Array.IndexOf(names, name) is >= 0 and var index && index < fields.Count ? fields[index] : "";

    /// <param name="name">The field.</param>
    /// <param name="omitted">The format's default. Null if the field must be given.</param>
    public double Number(string name, double? omitted = null)
    {
        var text = Text(name);
        if (text.Length == 0 && omitted is { } value)
        {
            return value;
        }

        // Fortran may mark an exponent with D.
        var plain = text.Replace('D', 'E').Replace('d', 'e');
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < Limits.Magnitude)
        {
            return number;
        }

        At.Problem(name, text.Length == 0 ? "needs a value" : $"needs a finite number of ordinary size, not {Quote(text)}");
        return double.NaN;
    }

    public double Positive(string name, double omitted)
    {
        var value = Number(name, omitted);
        At.Positive(name, value);
        return value;
    }

    public double NotNegative(string name)
    {
        var value = Number(name, 0);
        At.NotNegative(name, value);
        return value;
    }

    /// <summary>A status or a unit code, which is usually 1 where it is left out.</summary>
    public int Code(string name, int least, int most, int omitted = 1)
    {
        var code = Number(name, omitted);
        At.Require(name, code, double.IsInteger(code) && code >= least && code <= most, $"must be a whole number from {least} to {most}");
        return code >= least && code <= most ? (int)code : least;
    }

    /// <summary>Null if it is no bus number. A minus sign marks the metered end, and is dropped.</summary>
    public int? Bus(string name)
    {
        if (IsBusNumber(Text(name).TrimStart('-'), out var bus))
        {
            return bus;
        }

        At.Problem(name, $"needs a bus number, not {Quote(Text(name))}");
        return null;
    }
}
