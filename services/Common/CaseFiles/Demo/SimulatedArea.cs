using System.Globalization;
using MathNet.Numerics.Distributions;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Grid.Demo;

/// <summary>
/// A seeded control area, quarter-hour by quarter-hour. What the forecast misses, and steep ramps, make an imbalance;
/// what the reserve held cannot cover of that remains as ACE.
/// </summary>
internal sealed class SimulatedArea
{
    private const int Seed = 7;
    private const double WindCapacityMw = 2030;
    private const double SolarCapacityMw = 1430;
    private static readonly OffsetDateTimePattern TimePattern = OffsetDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd'T'HH:mmo<+HH:mm>");

    private readonly Random random = new(Seed);
    private readonly List<Quarter> quarters = [];

    public SimulatedArea(DateTimeZone zone, LocalDate first, LocalDate end)
    {
        var (weather, cloud, temperature) = (Drift(hours: 30), Drift(hours: 20), Drift(hours: 72));
        var (loadError, windError, cloudError, disturbance) = (Drift(hours: 4), Drift(hours: 5), Drift(hours: 3), Drift(hours: 0.6));
        var (upMw, downMw) = (0.0, 0.0);
        for (var time = zone.AtStartOfDay(first); time.Date < end; time = time.PlusMinutes(15))
        {
            var (wind, clouds) = (weather(), cloud());
            var forecast = new Mix(LoadShape(time.LocalDateTime) * 3800 * (1 + (0.02 * temperature())), Wind(wind), Solar(time, clouds));
            var actual = new Mix(
                forecast.LoadMw + (35 * loadError()), Wind(wind + (0.18 * windError())), Solar(time, clouds + (0.3 * cloudError())));
            if (time.Hour % 4 == 0 && time.Minute == 0)
            {
                (upMw, downMw) = (5 * random.Next(8, 57), 5 * random.Next(8, 57));
            }

            var netRampMw = quarters.Count == 0 ? 0 : actual.NetLoadMw - quarters[^1].Actual.NetLoadMw;
            var imbalanceMw = (-0.5 * netRampMw) + (0.2 * (forecast.NetLoadMw - actual.NetLoadMw))
                + (50 * disturbance()) + (18 * StudentT.Sample(random, 0, 1, 4));
            var aceMw = Normal.Sample(random, 0, 9) + imbalanceMw - Math.Clamp(imbalanceMw, -upMw, downMw);
            quarters.Add(new Quarter(TimePattern.Format(time.ToOffsetDateTime()), forecast, actual, aceMw, upMw, downMw));
        }
    }

    /// <summary>Load as a share of a working day's peak, with a morning and an evening rise.</summary>
    public static double LoadShape(LocalDateTime time)
    {
        var hour = time.Hour + (time.Minute / 60.0);
        double Bump(double centre, double width) => Math.Exp(-Math.Pow(Math.IEEERemainder(hour - centre, 24) / width, 2));
        var activity = time.DayOfWeek >= IsoDayOfWeek.Saturday ? 0.6 : 1;
        return 0.82 - (0.05 * Bump(3.5, 2.5)) + (activity * ((0.15 * Bump(10, 3.2)) + (0.06 * Bump(14.5, 2.5)) + (0.17 * Bump(19, 2.6))));
    }

    public byte[] ForecastCsv() => CsvText.Of(["time", "load_mw", "wind_mw", "solar_mw"], quarters.Chunk(4).Select(hour => Row(
        hour[0].Time,
        hour.Average(quarter => quarter.Forecast.LoadMw),
        hour.Average(quarter => quarter.Forecast.WindMw),
        hour.Average(quarter => quarter.Forecast.SolarMw))));

    public byte[] HistoryCsv() => CsvText.Of(
        ["time", "load_mw", "wind_mw", "solar_mw", "ace_mw", "reserve_up_mw", "reserve_down_mw"],
        quarters.Select(one => Row(one.Time, one.Actual.LoadMw, one.Actual.WindMw, one.Actual.SolarMw, one.AceMw, one.UpMw, one.DownMw)));

    private static object[] Row(string time, params double[] values) =>
        [time, .. values.Select(value => (Math.Round(value, 1) + 0.0).ToString("F1", CultureInfo.InvariantCulture))];

    private static double Wind(double weather) => 0.88 * WindCapacityMw / (1 + Math.Exp(0.9 - weather));

    private static double Solar(ZonedDateTime time, double clouds)
    {
        const double Latitude = 51 * Math.PI / 180;
        const double SolarNoonUtc = 11.7;
        var utc = time.ToInstant().InUtc();
        var declination = -0.409 * Math.Cos(2 * Math.PI * (utc.DayOfYear + 10) / 365);
        var hourAngle = Math.PI * (utc.Hour + (utc.Minute / 60.0) - SolarNoonUtc) / 12;
        var height = (Math.Sin(Latitude) * Math.Sin(declination)) + (Math.Cos(Latitude) * Math.Cos(declination) * Math.Cos(hourAngle));
        return 0.9 * SolarCapacityMw * Math.Pow(Math.Max(height, 0), 1.3) / (1 + Math.Exp(clouds - 0.6));
    }

    // A process of unit variance that forgets its past over the given time.
    private Func<double> Drift(double hours)
    {
        var memory = Math.Exp(-0.25 / hours);
        var value = 0.0;
        return () => value = (memory * value) + Normal.Sample(random, 0, Math.Sqrt(1 - (memory * memory)));
    }

    private readonly record struct Mix(double LoadMw, double WindMw, double SolarMw)
    {
        public double NetLoadMw => LoadMw - WindMw - SolarMw;
    }

    private sealed record Quarter(string Time, Mix Forecast, Mix Actual, double AceMw, double UpMw, double DownMw);
}
