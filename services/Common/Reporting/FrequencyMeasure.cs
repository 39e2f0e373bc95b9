using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>One of the three things that are limited after a trip.</summary>
public sealed record FrequencyMeasure(
    string Key, string Title, string Unit, Func<TripResult, double> Of, Func<FrequencyLimits, double> LimitIn)
{
    public static FrequencyMeasure Rocof { get; } =
        new("rocof", "RoCoF", "Hz/s", trip => trip.RocofHzPerS, limits => limits.MaxRocofHzPerS);

    public static FrequencyMeasure Nadir { get; } =
        new("nadir", "Nadir", "Hz", trip => trip.NadirDeviationHz, limits => limits.MaxNadirDeviationHz);

    public static FrequencyMeasure Steady { get; } =
        new("steady", "Steady state", "Hz", trip => trip.SteadyDeviationHz, limits => limits.MaxSteadyDeviationHz);

    public static IReadOnlyList<FrequencyMeasure> All { get; } = [Rocof, Nadir, Steady];

    /// <summary>Null when there is no trip.</summary>
    public LimitMargin? Worst(IEnumerable<TripResult> trips, FrequencyLimits limits) =>
        trips.Select(trip => new LimitMargin(this, trip, LimitIn(limits))).MinBy(margin => margin.Margin);
}
