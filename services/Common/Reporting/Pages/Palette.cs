namespace Headroom.Reporting.Pages;

/// <summary>Okabe and Ito's colours, which stay distinct in the common kinds of colour blindness, and two greys.</summary>
public static class Palette
{
    public const string Blue = "#0072b2";
    public const string Orange = "#e69f00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string Sky = "#56b4e9";
    public const string Vermilion = "#d55e00";
    public const string Grey = "#7a8591";
    public const string Ink = "#1b2530";

    internal static string At(int index) => new[] { Blue, Orange, Green, Purple, Sky, Vermilion, Grey }[index % 7];
}
