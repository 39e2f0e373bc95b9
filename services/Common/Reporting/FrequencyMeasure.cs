using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>One of the three things that are limited after a trip.</summary>
public sealed record FrequencyMeasure(
    string Key, string Title, string Unit, Func<TripResult, double> Of, Func<FrequencyLimits, double> LimitIn)
{
    public static FrequencyMeasure Rocof { get; } =
        new("rocof", "RoCoF", "Hz/s", trip => trip.RocofHzPerS, limits => limits.MaxRocofHzPerS);

    public static FrequencyMeasure Nadir { get; } =
        new("nadir", "Nadir", "Hz", trip => trip.NadirDeviationHz, limits => limits.MaxNadirDeviationHz)
        {
            LimitOnItsSide = (limits, trip) => limits.PeakLimitHz(trip.Direction == FrequencyDirection.Rise != trip.NadirReversed),
        };

    public static FrequencyMeasure Steady { get; } =
        new("steady", "Steady state", "Hz", trip => trip.SteadyDeviationHz, limits => limits.MaxSteadyDeviationHz)
        {
            LimitOnItsSide = (limits, trip) => limits.SteadyLimitHz(trip.Direction == FrequencyDirection.Rise != trip.SteadyReversed),
        };

    public static IReadOnlyList<FrequencyMeasure> All { get; } = [Rocof, Nadir, Steady];

    private Func<FrequencyLimits, TripResult, double>? LimitOnItsSide { get; init; }

    /// <summary>Null when there is no trip.</summary>
    public LimitMargin? Worst(IEnumerable<TripResult> trips, FrequencyLimits limits) =>
        trips.Select(trip => MarginOf(trip, limits)).MinBy(margin => margin.Margin);

    /// <summary>A figure above nominal has the limit of that side.</summary>
    internal LimitMargin MarginOf(TripResult trip, FrequencyLimits limits) => new(this, trip, LimitOnItsSide?.Invoke(limits, trip) ?? LimitIn(limits));
}
