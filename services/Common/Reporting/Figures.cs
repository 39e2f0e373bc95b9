using System.Globalization;

namespace Headroom.Reporting;

/// <summary>Numbers as text, the same in every locale.</summary>
public static class Figures
{
    private const string Absent = "–";

    /// <summary>"1234.500", and never "-0.000".</summary>
    public static string Fixed(double value, int decimals) => Format(value, 'F', decimals);

    /// <summary>"1,234.5" for people to read; a dash when absent.</summary>
    public static string Grouped(double? value, int decimals = 0) =>
        value is { } number && double.IsFinite(number) ? Format(number, 'N', decimals) : Absent;

    /// <summary>"12.3 %" for a share of 0.123; a dash when absent.</summary>
    public static string Percent(double? share, int decimals = 1) =>
        share is { } number && double.IsFinite(number) ? $"{Format(100 * number, 'N', decimals)} %" : Absent;

    /// <summary>As <see cref="Grouped"/>, with a plus before a rise.</summary>
    internal static string Signed(double? change, int decimals = 0) => (Math.Round(change ?? 0, decimals) > 0 ? "+" : "") + Grouped(change, decimals);

    private static string Format(double value, char style, int decimals)
    {
        var text = value.ToString(string.Create(CultureInfo.InvariantCulture, $"{style}{decimals}"), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }
}
