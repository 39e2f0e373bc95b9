using Headroom.Forecast;
using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Tests.Areas;

/// <summary>Requests that hold the case's whole history, so that a stage that peeks past its day is found out.</summary>
internal static class Requests
{
    public static ForecastRequest Forecast(Case source, LocalDate date) =>
        new() { Day = CaseDays.Day(source, date), Standard = source.SecondaryReserve, History = source.History, Forecast = source.Forecast };

    public static ReserveRequest Reserve(Case source, LocalDate date, string method = "")
    {
        var request = Forecast(source, date);
        return new()
        {
            Day = request.Day,
            Standard = request.Standard,
            History = request.History,
            Forecast = source.Forecast,
            Intervals = new ForecastStage().Run(request),
            Method = method,
        };
    }

    /// <summary>As the coordinator asks it of a case that needs no variation intervals, but with the whole history.</summary>
    public static ReserveRequest WithoutIntervals(Case source, LocalDate date, RunSettings? settings = null) =>
        new(SizingRequests.For(source, CaseDays.Day(source, date), settings ?? new RunSettings(), intervals: null)) { History = source.History };

    public static List<(Day Day, ReserveResult Reserve)> SizeEach(Case source, IEnumerable<LocalDate> dates, RunSettings settings) =>
    [
        .. dates.AsParallel().AsOrdered()
            .Select(date => WithoutIntervals(source, date, settings))
            .Select(request => (request.Day, new ReserveStage().Run(request))),
    ];
}
