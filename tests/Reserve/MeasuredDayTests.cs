using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Reserve.Tests;

public class MeasuredDayTests
{
    private static readonly PowerSystem Fleet = new()
    {
        Generators = { new Generator { Id = "G", MaxMw = 500 } },
        Plants = { new Plant { Kind = PlantKind.Wind, CapacityMw = 100 }, new Plant { Kind = PlantKind.Wind, CapacityMw = 100 }, new Plant { Kind = PlantKind.Solar, CapacityMw = 50 } },
    };

    private static readonly Day Planned = new()
    {
        Date = "1970-01-01",
        TimeZone = "UTC",
        PeriodMinutes = 60,
        PublishedPeriods = 3,
        Periods = { Enumerable.Range(0, 4).Select(hour => new Period { Start = new() { Seconds = 3600 * hour }, LoadMw = 300, PlantAvailableMw = { 20, 60, 5 }, OperatingUpMw = 9 }) },
    };

    [Fact]
    public void Measured_means_replace_the_forecast_and_gaps_are_counted()
    {
        var later = new Case
        {
            History = new() { StartUnixS = { 0, 1800, 3600, 5400 }, LoadMw = { 310, 330, double.NaN, 280 }, WindMw = { 30, 50, 140, 140 } },
            Outages = { new Outage { Generator = "G", Start = new() { Seconds = 7200 }, End = new() { Seconds = 9000 }, AvailableMw = 200 } },
        };

        var measured = new MeasuredDay(Planned, Fleet, later);

        var periods = measured.Day.Periods;
        Assert.Equal([320, 280, 300], periods.Select(period => period.LoadMw));
        Assert.Equal([10, 30, 5, 60, 80, 5, 20, 60, 5], periods.SelectMany(period => period.PlantAvailableMw));
        Assert.Equal([200], periods[2].GeneratorAvailableMw);
        Assert.All(periods, period => Assert.Equal(0, period.OperatingUpMw));
        Assert.Equal([2], measured.UnmeasuredPeriods);
        Assert.Collection(
            measured.Warnings,
            warning => Assert.Contains("no solar_mw", warning, StringComparison.Ordinal),
            warning => Assert.Contains("1 period of 1970-01-01, the first at 1970-01-01T02:00", warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_day_without_measurements_is_refused()
    {
        var later = new Case { History = new() { StartUnixS = { -1800, -900 }, LoadMw = { 300, 300 } } };

        var refusal = Assert.Throws<InputException>(() => new MeasuredDay(Planned, Fleet, later));

        Assert.StartsWith("history.csv, column load_mw: has no measured load on 1970-01-01", refusal.Message, StringComparison.Ordinal);
    }
}
