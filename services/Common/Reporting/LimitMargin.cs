using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The trip that comes closest to one frequency limit, or goes furthest beyond it.</summary>
public sealed record LimitMargin(FrequencyMeasure Measure, TripResult Trip, double Limit)
{
    public double Value => Measure.Of(Trip);

    /// <summary>The share of the limit left unused: negative beyond it, and -∞ where the frequency never settles.</summary>
    public double Margin => this.AsUse().Margin;

    /// <summary>Such as "0.498 of 0.500 Hz".</summary>
    public string Against => this.AsUse().Against;
}
