using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.Reserve.Backtests;
using Headroom.TestSupport;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Tests.Areas;

/// <summary>A control area whose imbalances and day-ahead forecasts are public.</summary>
/// <param name="Summer">The days of the published comparison, whose history begins on 1 March.</param>
/// <param name="Neighbours">The breach rate of that comparison, and the mean MW that a nearest-neighbour rule needs at it.</param>
internal sealed record RealArea(
    string Name, string File, string TimeZone, int IntervalMinutes, double LimitMw, DateInterval Summer, (double Share, double Mw) Neighbours)
{
    public static RealArea Germany { get; } =
        new("Germany", "germany-2021.csv", "Europe/Berlin", 15, 100, new(new(2021, 6, 25), new(2021, 7, 29)), (0.088, 664));

    public static RealArea Britain { get; } =
        new("Britain", "britain-2022.csv", "Europe/London", 30, 200, new(new(2022, 7, 1), new(2022, 8, 4)), (0.093, 1579));

    public LocalDate January => new(Summer.Start.Year, 1, 1);

    public LocalDate March => new(Summer.Start.Year, 3, 1);

    public DateInterval LastDays(int count) => new(Summer.End.PlusDays(1 - count), Summer.End);

    /// <summary>Sizes each day from its own past, which begins on the given day.</summary>
    public (BaselineComparison Rivals, ReserveBacktest Scores, List<ReserveResult> Results) Backtest(double confidence, LocalDate historyFrom, IEnumerable<LocalDate> dates)
    {
        var source = Read(confidence, historyFrom);
        var days = Requests.SizeEach(source, dates, new RunSettings());
        var imbalances = Imbalance.In(source.History);
        return (
            BaselineComparison.OfSecondary(days, source.History, source.SecondaryReserve, imbalances),
            new ReserveBacktest(days, source.History, source.SecondaryReserve, imbalances),
            days.ConvertAll(day => day.Reserve));
    }

    private Case Read(double confidence, LocalDate historyFrom)
    {
        var zone = DateTimeZoneProviders.Tzdb[TimeZone];
        var fromUnixS = zone.AtStartOfDay(historyFrom).ToInstant().ToUnixTimeSeconds();
        Samples Column(string name) => SeriesReader.Read(Needs.SharedData($"data/imbalance/{File}"), name, new(new TimeFormat(zone))).Samples;
        var imbalance = Column("imbalance_mw");
        var first = imbalance.StartUnixS.Count(start => start < fromUnixS);
        var load = Column("load_forecast_mw");
        return new Case
        {
            TimeZone = TimeZone,
            PeriodMinutes = 60,
            System = new PowerSystem(),
            SecondaryReserve = new() { IntervalMinutes = IntervalMinutes, A2LimitMw = LimitMw, Confidence = confidence, StepMw = 5 },
            History = new() { StartUnixS = { imbalance.StartUnixS.Skip(first) }, ImbalanceMw = { imbalance.Values.Skip(first) } },
            Forecast = new()
            {
                StartUnixS = { load.StartUnixS },
                LoadMw = { load.Values },
                WindMw = { Column("wind_forecast_mw").Values },
                SolarMw = { Column("solar_forecast_mw").Values },
            },
        };
    }
}
