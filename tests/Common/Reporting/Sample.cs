using System.Text;
using System.Text.Json;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Google.Protobuf.WellKnownTypes;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

/// <summary>A made-up result with every stage present: two units, a flexible resource, a wind farm and one line.</summary>
internal static class Sample
{
    /// <param name="startUtc">The day's first instant.</param>
    public static RunResult Result(string unit = "G1", string startUtc = "2023-05-01T22:00Z", int published = 24, int lookAhead = 2)
    {
        var start = DateTimeOffset.Parse(startUtc, System.Globalization.CultureInfo.InvariantCulture);
        var periods = Enumerable.Range(0, published + lookAhead).ToList();
        var interval = new VariationInterval { LowerMw = -12.5, UpperMw = 10 };
        var evidence = new SizingEvidence
        {
            Copula = "gumbel",
            RadiusMw = 0.5,
            EffectiveSamples = 321,
            WorstCaseBreachProbability = 0.04,
            Fits = { new CopulaFit { Family = "gumbel", Bic = -20 }, new CopulaFit { Family = "student-t", Bic = double.NaN } },
        };
        return new RunResult
        {
            RunId = "r1",
            CaseName = unit,
            DataNotes = { $"{unit} is simulated." },
            System = PowerSystem(unit),
            Day = new Day
            {
                Date = "2023-05-02",
                TimeZone = "Europe/Brussels",
                PeriodMinutes = 60,
                PublishedPeriods = published,
                Periods = { periods.Select(Hour) },
            },
            Forecast = new() { Periods = { periods.Select(_ => new PeriodVariation { Load = interval, Wind = interval, Solar = new() }) } },
            Reserve = new() { Method = "paper", Periods = { periods.Select(Sized) } },
            Mtdp = new() { Planes = { new MtdpPlane { PerResponse = { 0.1, 0.2, 0.3 } } }, HeldOut = new() { Samples = 9 } },
            Commitment = new()
            {
                Status = CommitmentStatus.Optimal,
                Gap = 0.004,
                Bound = 996,
                Schedule = new() { Periods = { periods.Select(Setpoints) } },
                Prices = { periods.Select(_ => new PeriodPrices { EnergyPerMwh = { 20, 40 }, SecondaryUpPerMwh = 3 }) },
                BindingLimits = { periods.Select(t => new BindingLimit { Period = t, Limit = "nadir", Tripped = unit, PricePerMwh = 2 }) },
            },
            Verification = new()
            {
                Secure = true,
                Cost = new() { Total = 1000, Generation = 900, Startup = 100 },
                Trips = { periods.Select(t => Trip(t, unit)) },
                Flows = { new LineFlows { Branch = "1-2", FlowMw = { periods.Select(t => -2.0 * t) } } },
            },
            Stages = { new StageRecord { Stage = StageNames.Commitment, Seconds = 1.5 } },
        };

        Period Hour(int t) => new() { Start = start.AddHours(t).ToTimestamp(), LoadMw = 145 + t, PlantAvailableMw = { 70 } };
        PeriodReserve Sized(int t) => new() { UpMw = t, DownMw = 5, UpEvidence = evidence };
    }

    public static string Text(this RunResult result, string file) => Encoding.UTF8.GetString(ResultFiles.Render(result, file));

    public static string[] Lines(this RunResult result, string file) => result.Text(file).TrimEnd('\n').Split('\n');

    public static IHtmlDocument Page(this RunResult result) => new HtmlParser().ParseDocument(result.Text("report.html"));

    public static JsonElement Summary(this RunResult result) => JsonDocument.Parse(result.Text("summary.json")).RootElement;

    private static PowerSystem PowerSystem(string unit) => new()
    {
        Frequency = new() { NominalHz = 50, MaxRocofHzPerS = 1, MaxNadirDeviationHz = 0.5, MaxSteadyDeviationHz = 0.25, LoadDamping = 1 },
        Generators = { Unit(unit), Unit("G2") },
        Flexible = { new FlexibleResource { Id = "F", MaxMw = 20, Droop = 0.05, ConverterS = 0.1 } },
        Plants = { new Plant { Id = "W", Kind = PlantKind.Wind, CapacityMw = 100 } },
        Network = new()
        {
            Buses = { new Bus { Number = 1, LoadShare = 0.25 }, new Bus { Number = 2, LoadShare = 0.75 } },
            Branches = { new Branch { Id = "1-2", FromBus = 1, ToBus = 2, RatingMw = 100 } },
        },
    };

    private static Generator Unit(string id) => new() { Id = id, MaxMw = 200, InertiaS = 5, Droop = 0.05, GovernorS = 0.2, TurbineS = 0.3 };

    private static PeriodSchedule Setpoints(int t) => new()
    {
        Generators =
        {
            new Setpoint { On = true, PowerMw = 60 + t, DroopGain = 1.25, SecondaryDownMw = -0.0 },
            new Setpoint { On = true, PowerMw = 40, DroopGain = 1 },
        },
        Flexible = { new Setpoint { PowerMw = -5 } },
        Plants = { new Setpoint { PowerMw = 50 } },
    };

    private static TripResult Trip(int t, string unit) =>
        new() { Period = t, Tripped = unit, LossMw = 60 + t, RocofHzPerS = 0.5, NadirDeviationHz = 0.02 * t, SteadyDeviationHz = 0.1 };
}
