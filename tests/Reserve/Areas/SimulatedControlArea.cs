using Headroom.Reserve.Backtests;
using Headroom.V1;
using MathNet.Numerics.Distributions;
using NodaTime;

namespace Headroom.Reserve.Tests.Areas;

/// <summary>A simulated control area. Its imbalance has a known law, so any requirement's true breach rate can be found.</summary>
internal sealed record SimulatedControlArea
{
    private const double Persistence = 0.7;
    private const double RoughShare = 0.3;

    public static IReadOnlyDictionary<string, SimulatedControlArea> Named { get; } = new Dictionary<string, SimulatedControlArea>
    {
        ["normal"] = new(),
        ["heavy tails"] = new() { Shape = z => 0.45 * Math.Sinh(1.2 * z) },
        ["skew"] = new() { Shape = z => z < 0 ? 1.4 * z : 0.6 * z },
        ["daily pattern"] = new() { HourFactor = hour => hour is >= 8 and < 18 ? 1.4 : 0.6 },
        ["shift in mid-history"] = new() { DayFactor = daysToGo => daysToGo < 60 ? 1.3 : 0.7 },
        ["shift a week ago"] = new() { DayFactor = daysToGo => daysToGo < 7 ? 1.5 : 0.8 },
        ["more held on rough days"] = new() { RoughFactor = 2, Held = (draw, rough) => (60 + 140 * draw) * (rough ? 2 : 1) },
        ["more held on unseen rough days"] = new() { RoughFactor = 2, RoughWind = false, Held = (draw, rough) => (60 + 200 * draw) * (rough ? 1.5 : 1) },
        ["30 days"] = new() { Days = 30 },
        ["constant reserve"] = new() { Held = (_, _) => 200 },
        ["never enough"] = new() { Held = (draw, _) => 20 + 60 * draw },
        ["reserve does nothing"] = new() { Delivered = _ => 100 },
        ["reserve half delivered"] = new() { Delivered = heldMw => heldMw / 2 },
        ["large and strict"] = new() { Scale = 8, Confidence = 0.97, IntervalMinutes = 10, Days = 200 },
        ["small and lax"] = new() { Scale = 0.05, Confidence = 0.8, IntervalMinutes = 30 },
    };

    public int Seed { get; init; }

    /// <summary>Of history before <see cref="Date"/>. The history goes on for two days more.</summary>
    public int Days { get; init; } = 120;

    public LocalDate Date { get; init; } = new(2024, 6, 12);

    public int IntervalMinutes { get; init; } = 15;

    public int PeriodMinutes { get; init; } = 60;

    public int LookAheadHours { get; init; }

    public double Confidence { get; init; } = 0.9;

    /// <summary>Multiplies every figure in MW.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Turns a standard normal variable into the imbalance, in units of 100 MW.</summary>
    public Func<double, double> Shape { get; init; } = z => z;

    public Func<int, double> HourFactor { get; init; } = _ => 1;

    public Func<int, double> DayFactor { get; init; } = _ => 1;

    public double RoughFactor { get; init; } = 1;

    /// <summary>Whether a rough day shows in the wind's variation.</summary>
    public bool RoughWind { get; init; } = true;

    /// <summary>The reserve held for four hours, from a uniform draw and whether the day is rough.</summary>
    public Func<double, bool, double> Held { get; init; } = (draw, _) => 50 + 250 * draw;

    public Func<double, double> Delivered { get; init; } = heldMw => heldMw;

    /// <summary>The history also has the reserve activated, and so shows the imbalance.</summary>
    public bool RecordsActivation { get; init; }

    public double LimitMw => 40 * Scale;

    private static DateTimeZone Zone => DateTimeZoneProviders.Tzdb["Europe/Berlin"];

    public Case Build()
    {
        var random = new Random(Seed);
        var (history, forecast) = (new History(), new DayAheadForecast());
        var (shock, gust, upMw, downMw, rough) = (0.0, 0.0, 0.0, 0.0, false);
        var end = Zone.AtStartOfDay(Date.PlusDays(2)).ToInstant();
        for (var time = Zone.AtStartOfDay(Date.PlusDays(-Days)).ToInstant(); time < end; time += Duration.FromMinutes(IntervalMinutes))
        {
            var (local, unixS) = (time.InZone(Zone), time.ToUnixTimeSeconds());
            rough = local.TimeOfDay == LocalTime.Midnight ? random.NextDouble() < RoughShare : rough;
            if (local.Hour % 4 == 0 && local.Minute == 0)
            {
                (upMw, downMw) = (5 * Math.Round(Held(random.NextDouble(), rough) / 5), 5 * Math.Round(Held(random.NextDouble(), rough) / 5));
            }

            shock = Persistence * shock + Math.Sqrt(1 - Persistence * Persistence) * Normal.Sample(random, 0, 1);
            gust = 0.9 * gust + Normal.Sample(random, 0, 20) * (rough && RoughWind ? RoughFactor : 1);
            var planned = Planned(unixS);
            history.StartUnixS.Add(unixS);
            history.LoadMw.Add(Scale * (planned.LoadMw + Normal.Sample(random, 0, 6)));
            history.WindMw.Add(Scale * (planned.WindMw + gust));
            history.SolarMw.Add(Scale * planned.SolarMw * Normal.Sample(random, 1, 0.02));
            var daysToGo = NodaTime.Period.DaysBetween(local.Date, Date);
            history.AceMw.Add(A2Mw(shock, local.Hour, daysToGo, rough, upMw, downMw, random));
            if (RecordsActivation)
            {
                history.ActivatedMw.Add(-Scale * Math.Clamp(ImbalanceMw(shock, local.Hour, daysToGo, rough), -Delivered(upMw), Delivered(downMw)));
            }

            history.ReserveUpMw.Add(Scale * upMw);
            history.ReserveDownMw.Add(Scale * downMw);
            if (local.Minute == 0)
            {
                planned = Planned(unixS + 1800);
                forecast.StartUnixS.Add(unixS);
                forecast.LoadMw.Add(Scale * planned.LoadMw);
                forecast.WindMw.Add(Scale * planned.WindMw);
                forecast.SolarMw.Add(Scale * planned.SolarMw);
            }
        }

        return new Case
        {
            TimeZone = Zone.Id,
            PeriodMinutes = PeriodMinutes,
            LookAheadHours = LookAheadHours,
            System = new PowerSystem(),
            SecondaryReserve = new() { IntervalMinutes = IntervalMinutes, A2LimitMw = LimitMw, Confidence = Confidence, StepMw = 5 * Scale },
            History = history,
            Forecast = forecast,
        };
    }

    /// <summary>The share of intervals that a requirement for <see cref="Date"/> leaves in breach, by fresh simulation.</summary>
    public double TrueBreachShare(IEnumerable<PeriodReserve> periods)
    {
        var random = new Random(1);
        return periods.Average(period =>
        {
            var hour = Instant.FromUnixTimeSeconds(period.Start.Seconds).InZone(Zone).Hour;
            return Enumerable.Range(0, 4000)
                .Select(_ => A2Mw(Normal.Sample(random, 0, 1), hour, 0, random.NextDouble() < RoughShare, period.UpMw / Scale, period.DownMw / Scale, random))
                .Average(a2Mw => Math.Abs(a2Mw) > LimitMw ? 1.0 : 0);
        });
    }

    private static (double LoadMw, double WindMw, double SolarMw) Planned(long unixS)
    {
        var days = unixS / 86_400.0;
        var sun = -Math.Cos(2 * Math.PI * days);
        return (3000 + (500 + 150 * Math.Sin(days)) * sun, 800 + 400 * Math.Sin(1.7 * days), (500 + 200 * Math.Sin(2.3 * days)) * Math.Max(sun, 0));
    }

    private double ImbalanceMw(double shock, int hour, int daysToGo, bool rough) =>
        100 * Shape(shock) * HourFactor(hour) * DayFactor(daysToGo) * (rough ? RoughFactor : 1);

    private double A2Mw(double shock, int hour, int daysToGo, bool rough, double upMw, double downMw, Random random)
    {
        var imbalanceMw = ImbalanceMw(shock, hour, daysToGo, rough);
        return Scale * new Imbalance(imbalanceMw, Normal.Sample(random, 0, 10)).Replay(Delivered(upMw), Delivered(downMw));
    }
}
