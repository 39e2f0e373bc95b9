using Headroom.Forecast;
using Headroom.Grid.Cases;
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
        return new() { Day = request.Day, Standard = request.Standard, History = request.History, Intervals = new ForecastStage().Run(request), Method = method };
    }
}
