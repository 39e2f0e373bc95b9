using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Grid.Resources;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid.Cases;

/// <summary>Cuts one local day out of a case.</summary>
public static class CaseDays
{
    /// <summary>The day's periods, then as much of the case's look-ahead as the forecast covers.</summary>
    /// <exception cref="InputException">The forecast does not cover the day.</exception>
    public static Day Day(Case @case, LocalDate date)
    {
        var day = new Day { Date = LocalDatePattern.Iso.Format(date), TimeZone = @case.TimeZone, PeriodMinutes = @case.PeriodMinutes };
        if (date.Year is < 1900 or > 2200)
        {
            throw NoForecast(@case, day, "");
        }

        var start = day.Zone().AtStartOfDay(date).ToInstant().ToUnixTimeSeconds();
        var end = day.Zone().AtStartOfDay(date.PlusDays(1)).ToInstant().ToUnixTimeSeconds();
        var length = @case.PeriodMinutes * 60;
        if ((end - start) % length != 0)
        {
            throw new InputException("case.json", $"{day.Date} is not a whole number of periods long; shorten period_minutes");
        }

        day.PublishedPeriods = (int)((end - start) / length);
        var forecast = new PeriodForecast(@case, start, end);
        for (var time = start; time < end + (@case.LookAheadHours * 3600L); time += length)
        {
            if (forecast.Over(time, time + length, out var lacking) is not { } period)
            {
                return time >= end
                    ? day
                    : throw NoForecast(@case, day, forecast.HasRows ? $": {lacking} has no value at {Local(day, time)}" : "");
            }

            period.Start = new Timestamp { Seconds = time };
            period.OperatingUpMw = period.OperatingDownMw = @case.OperatingReserveShare * period.LoadMw;
            ApplyOutages(period, @case.System, @case.Outages, time + length);
            day.Periods.Add(period);
        }

        return day;
    }

    /// <summary>The intervals that had ended when the day began.</summary>
    public static History HistoryBefore(Case @case, Day day)
    {
        var history = @case.History ?? new History();
        var intervalS = (@case.SecondaryReserve?.IntervalMinutes ?? 1) * 60;
        var count = history.StartUnixS.TakeWhile(start => start + intervalS <= day.Periods[0].Start.Seconds).Count();
        return new History
        {
            StartUnixS = { history.StartUnixS.Take(count) },
            LoadMw = { history.LoadMw.Take(count) },
            WindMw = { history.WindMw.Take(count) },
            SolarMw = { history.SolarMw.Take(count) },
            AceMw = { history.AceMw.Take(count) },
            ReserveUpMw = { history.ReserveUpMw.Take(count) },
            ReserveDownMw = { history.ReserveDownMw.Take(count) },
            ImbalanceMw = { history.ImbalanceMw.Take(count) },
            ActivatedMw = { history.ActivatedMw.Take(count) },
            Source = history.Source,
        };
    }

    /// <summary>The forecast's rows up to the end of the day's last period, look-ahead included.</summary>
    public static DayAheadForecast ForecastThrough(Case @case, Day day)
    {
        var forecast = @case.Forecast;
        var end = day.Periods[^1].Start.Seconds + (day.PeriodMinutes * 60);
        var count = forecast.StartUnixS.TakeWhile(start => start < end).Count();
        return new DayAheadForecast
        {
            StartUnixS = { forecast.StartUnixS.Take(count) },
            LoadMw = { forecast.LoadMw.Take(count) },
            WindMw = { forecast.WindMw.Take(count) },
            SolarMw = { forecast.SolarMw.Take(count) },
            Plants = { forecast.Plants.Select(plant => new PlantForecast { Plant = plant.Plant, Mw = { plant.Mw.Take(count) } }) },
        };
    }

    /// <summary>Lowers what each resource can give in a period to the least that an outage leaves it.</summary>
    internal static void ApplyOutages(V1.Period period, PowerSystem system, IEnumerable<Outage> all, long endUnixS)
    {
        var outages = all.Where(outage => outage.Overlaps(period.Start.Seconds, endUnixS)).ToLookup(outage => outage.Generator);
        foreach (var (kind, values) in ResourceKinds.Varying.Where(list => list.Values.FollowsOutages && outages.Count > 0))
        {
            var availableMw = values.In(period);
            if (availableMw.Count == 0)
            {
                availableMw.AddRange(kind.In(system).Select(resource => values.WithoutOutage!(resource.Message)));
            }

            foreach (var resource in kind.In(system))
            {
                availableMw[resource.Index] = outages[resource.Id].Select(outage => outage.AvailableMw).Append(availableMw[resource.Index]).Min();
            }
        }
    }

    private static InputException NoForecast(Case @case, Day day, string detail)
    {
        var starts = @case.Forecast.StartUnixS;
        var reach = starts.Count == 0 ? "it is empty" : $"its rows run from {Local(day, starts[0])} to {Local(day, starts[^1])}";
        var file = @case.Forecast.Source.Length > 0 ? @case.Forecast.Source : "forecast";
        return new InputException(file, $"there is no {(detail.Length > 0 ? "complete " : "")}forecast for {day.Date}{detail}; {reach}");
    }

    private static string Local(Day day, long unixS) =>
        day.Local(new Timestamp { Seconds = unixS }).ToString("uuuu-MM-dd HH:mm", CultureInfo.InvariantCulture);
}
