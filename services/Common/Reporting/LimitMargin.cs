using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The trip that comes closest to one frequency limit, or goes furthest beyond it.</summary>
public sealed record LimitMargin(FrequencyMeasure Measure, TripResult Trip, double Limit)
{
    public double Value => Measure.Of(Trip);

    /// <summary>The share of the limit left unused: negative beyond it, and -∞ where the frequency never settles.</summary>
    public double Margin => double.IsFinite(Value) ? 1 - (Value / Limit) : double.NegativeInfinity;

    /// <summary>Such as "0.498 of 0.500 Hz".</summary>
    public string Against => double.IsFinite(Value)
        ? $"{Figures.Grouped(Value, 3)} of {Figures.Grouped(Limit, 3)} {Measure.Unit}"
        : $"unbounded, against {Figures.Grouped(Limit, 3)} {Measure.Unit}";
}
