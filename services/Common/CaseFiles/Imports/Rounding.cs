namespace Headroom.Grid.Imports;

/// <summary>Rounds a positive figure to two digits, as befits one that is assumed.</summary>
internal static class Rounding
{
    public static double Up(double value) => ToTwoDigits(value, Math.Ceiling);

    public static double Down(double value) => ToTwoDigits(value, Math.Floor);

    private static double ToTwoDigits(double value, Func<double, double> round)
    {
        if (!(value > 0 && double.IsFinite(value)))
        {
            return value;
        }

        var step = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Round(round(Math.Round(value / step, 9)) * step, 9);
    }
}
