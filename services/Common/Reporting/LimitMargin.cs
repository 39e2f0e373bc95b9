using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The trip that comes closest to one frequency limit, or goes furthest beyond it.</summary>
public sealed record LimitMargin(FrequencyMeasure Measure, TripResult Trip, double Limit)
{
    public double Value => Measure.Of(Trip);

    /// <summary>The share of the limit left unused: negative beyond it, and -∞ where the frequency never settles.</summary>
    public double Margin => double.IsFinite(Value) ? 1 - (Value / Limit) : double.NegativeInfinity;
}
