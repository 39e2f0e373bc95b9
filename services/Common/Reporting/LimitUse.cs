namespace Headroom.Reporting;

/// <summary>How much of one limit a schedule uses, in one period and after one loss.</summary>
/// <param name="Title">The kind of limit, such as "Nadir" or "Lines after a trip".</param>
/// <param name="Loss">What trips. Null for a line in the intact network.</param>
/// <param name="Line">Null for a frequency limit.</param>
/// <param name="Value">In <paramref name="Unit"/>, as <paramref name="Limit"/> is. Infinite where nothing holds the frequency.</param>
internal sealed record LimitUse(string Title, int Period, string? Loss, string? Line, double Value, double Limit, string Unit)
{
    /// <summary>A limit with less than this share of it unused counts as reached.</summary>
    private const double ReachedMargin = 0.001;

    /// <summary>The share of the limit left unused: negative beyond it.</summary>
    public double Margin => double.IsFinite(Value) ? 1 - (Value / Limit) : double.NegativeInfinity;

    public bool IsReached => Margin < ReachedMargin;

    /// <summary>Such as "Nadir" or "Line 8-9".</summary>
    public string Name => Line is null ? Title : $"Line {Line}";

    /// <summary>Such as "0.498 of 0.500 Hz".</summary>
    public string Against => double.IsFinite(Value)
        ? $"{Figures.Grouped(Value, Decimals)} of {Figures.Grouped(Limit, Decimals)} {Unit}"
        : $"unbounded, against {Figures.Grouped(Limit, Decimals)} {Unit}";

    private int Decimals => Line is null ? 3 : 1;
}
