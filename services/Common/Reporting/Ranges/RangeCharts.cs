using Headroom.Reporting.Components;
using Headroom.Reporting.Pages;
using Headroom.V1;

namespace Headroom.Reporting.Ranges;

internal static class RangeCharts
{
    private const int Percentiles = 100;

    public static Chart EnergyByMonth(DayRange range)
    {
        var months = range.Totals.Months.OrderBy(month => month.Month, StringComparer.Ordinal).ToList();
        var sources = months.SelectMany(month => month.EnergyMwh).GroupBy(source => source.Key, source => source.Value)
            .Where(source => source.Any(mwh => mwh != 0)).OrderByDescending(source => source.Sum())
            .Select(source => new Series(source.Key, months.Select(month => month.EnergyMwh.GetValueOrDefault(source.Key) / 1000), SeriesStyle.Bar));
        return new Chart("Net energy by source", "Month", [.. months.Select(month => month.Month)], "Energy (GWh)", [.. sources]) { Stacked = true };
    }

    public static Chart ByDay(RangeOutcome outcome, string title, string axis, Func<RangeDay, double> of)
    {
        List<string> dates = [.. outcome.Range.Days.Select(day => day.Date)];
        IEnumerable<double> Values(DayRange range)
        {
            var byDate = range.Planned.ToDictionary(day => day.Date, of);
            return dates.Select(date => byDate.GetValueOrDefault(date, double.NaN));
        }

        return new Chart(title, "Day", dates, axis, Both(outcome, Values, dates.Count > 31 ? SeriesStyle.Curve : SeriesStyle.Line)) { Decimals = 0 };
    }

    public static Chart Duration(RangeOutcome outcome, string title, string axis, Func<RangeDay, IEnumerable<float>> of)
    {
        var percents = Enumerable.Range(0, Percentiles + 1).ToList();
        IEnumerable<double> Values(DayRange range)
        {
            var sorted = range.Planned.SelectMany(of).OrderDescending().ToList();
            return percents.Select(percent => sorted.Count == 0 ? double.NaN : sorted[percent * (sorted.Count - 1) / Percentiles]);
        }

        return new Chart(title, "Share of the time at or above (%)", [.. percents.Select(percent => Figures.Fixed(percent, 0))], axis, Both(outcome, Values, SeriesStyle.Curve))
        {
            NumericX = true,
        };
    }

    private static Series[] Both(RangeOutcome outcome, Func<DayRange, IEnumerable<double>> values, SeriesStyle style) =>
        [new("This range", values(outcome.Range), style), .. outcome.Other is { } other ? [new($"Range {other.Id}", values(other), style)] : Array.Empty<Series>()];
}
