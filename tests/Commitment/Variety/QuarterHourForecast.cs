using Google.Protobuf.Collections;
using Headroom.V1;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>Interpolates an hourly case between the middles of its hours. Held values would give the search four equal periods in a row.</summary>
internal static class QuarterHourForecast
{
    private const int HourS = 3600;
    private const int Quarters = 4;

    public static void Apply(Case @case)
    {
        var hourly = @case.Forecast;
        IEnumerable<double> Interpolated(IList<double> column) =>
            column.SelectMany((_, hour) => Enumerable.Range(0, Quarters).Select(quarter => At(hourly.StartUnixS, column, hour, quarter)));

        @case.PeriodMinutes = 60 / Quarters;
        @case.Forecast = new DayAheadForecast
        {
            StartUnixS = { hourly.StartUnixS.SelectMany(start => Enumerable.Range(0, Quarters).Select(quarter => start + (quarter * HourS / Quarters))) },
            LoadMw = { Interpolated(hourly.LoadMw) },
            WindMw = { Interpolated(hourly.WindMw) },
            SolarMw = { Interpolated(hourly.SolarMw) },
            Plants = { hourly.Plants.Select(plant => new PlantForecast { Plant = plant.Plant, Mw = { Interpolated(plant.Mw) } }) },
        };
    }

    private static double At(RepeatedField<long> startsUnixS, IList<double> column, int hour, int quarter)
    {
        var fromMiddleH = ((quarter + 0.5) / Quarters) - 0.5;
        var neighbour = Math.Clamp(hour + Math.Sign(fromMiddleH), 0, column.Count - 1);
        var isAdjacent = Math.Abs(startsUnixS[neighbour] - startsUnixS[hour]) == HourS;
        return isAdjacent ? column[hour] + (Math.Abs(fromMiddleH) * (column[neighbour] - column[hour])) : column[hour];
    }
}
