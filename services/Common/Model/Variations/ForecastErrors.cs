using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>How the day-ahead forecast of net load compares with what was measured.</summary>
internal sealed class ForecastErrors(History history, DayAheadForecast forecast)
{
    private readonly TimeMeans measured = new(history.StartUnixS);
    private readonly TimeMeans expected = new(forecast.StartUnixS);

    /// <summary>Load, and wind and solar where they are both forecast and measured.</summary>
    public IReadOnlyList<VariationSource> Sources { get; } =
    [
        .. VariationSource.All.Where(source => source == VariationSource.Load
            || (source.MeasuredMw(history).Any(double.IsFinite) && source.ForecastMw(forecast).Any(double.IsFinite))),
    ];

    /// <summary>Forecast less measured net load, so that it is positive for a surplus, like the imbalance.</summary>
    /// <returns>NaN where a source lacks either.</returns>
    public double SurplusMw(long fromUnixS, long toUnixS) => Sources.Sum(source =>
    {
        var excessMw = measured.Over(source.MeasuredMw(history), fromUnixS, toUnixS) - expected.Over(source.ForecastMw(forecast), fromUnixS, toUnixS);
        return source == VariationSource.Load ? -excessMw : excessMw;
    });
}
