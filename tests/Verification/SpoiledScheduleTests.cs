using Headroom.V1;
using static Headroom.Verification.Tests.SoundSchedule;

namespace Headroom.Verification.Tests;

public class SpoiledScheduleTests
{
    private const double Any = double.NaN;
    private const double Unbounded = double.PositiveInfinity;

    private static readonly Dictionary<string, Spoiling> Spoilings = new()
    {
        ["short of energy"] = new(r => r.Day.Periods[1].LoadMw += 0.01, "energy", 1, "", 0.01),
        ["load undefined"] = new(r => r.Day.Periods[1].LoadMw = double.NaN, "energy", 1, "", Unbounded),
        ["above capacity"] = new(r => At(r, 0).OperatingUpMw = 131, "max_output", 0, "A", 1),
        ["below the minimum"] = new(r => At(r, 3).OperatingDownMw = 12, "min_output", 3, "A", 2),
        ["derated"] = new(r => Available(r, 2, 170, 300), "max_output", 2, "A", 5),
        ["on in an outage"] = new(r => Available(r, 2, 19, 300), "outage", 2, "A", 100),
        ["reserve while off"] = new(r => At(r, 0, Peaker).SecondaryUpMw = 3, "off_unit", 0, "Peaker", 3),
        ["gain while off"] = new(r => At(r, 0, Peaker).DroopGain = 0.5, "droop_gain", 0, "Peaker", 0.5),
        ["gain too low"] = new(r => At(r, 0).DroopGain = 0.4, "droop_gain", 0, "A", 0.1),
        ["gain too high"] = new(r => r.Schedule.Periods[0].Flexible[0].DroopGain = 2.5, "droop_gain", 0, "F", 0.5),
        ["gain negative"] = new(r => At(r, 0).DroopGain = -0.5, "droop_gain", 0, "A", 0.5),
        ["gain not fixed"] = new(r => r.Droop = DroopMode.Fixed, "droop_gain", 0, "A", 0.5),
        ["negative reserve"] = new(r => At(r, 1, Peaker).OperatingUpMw = -1e-4, "negative_reserve", 1, "Peaker", 1e-4),
        ["primary up"] = new(r => At(r, 1).PrimaryUpMw = 59.99, "primary_up", 1, "A", 0.01),
        ["primary down"] = new(r => r.Schedule.Periods[0].Flexible[0].DroopGain = 1, "primary_down", 0, "F", 4),
        ["secondary up"] = new(r => At(r, 2).SecondaryUpMw = 9.99, "secondary_up", 2, "", 0.01),
        ["secondary down"] = new(r => r.Reserve.Periods[3].DownMw = 35, "secondary_down", 3, "", 5),
        ["operating up"] = new(r => At(r, 2).OperatingUpMw = 4, "operating_up", 2, "", 1),
        ["operating down"] = new(r => At(r, 2).OperatingDownMw = 3, "operating_down", 2, "", 2),
        ["slow secondary"] = new(r => r.System.SecondaryDeliveryMinutes = 4, "secondary_delivery", 0, "A", 2),
        ["plant above forecast"] = new(r => r.Day.Periods[0].PlantAvailableMw[0] = 50, "plant_output", 0, "Wind", 10),
        ["plant below its least"] = new(r => r.Day.Periods[0].PlantMinMw.Add(65), "plant_output", 0, "Wind", 5),
        ["plant holds reserve"] = new(r => r.Schedule.Periods[0].Plants[0].SecondaryUpMw = 4, "plant_reserve", 0, "Wind", 4),
        ["flexible off base"] = new(r => r.System.Flexible[0].BaseMw = 3, "flexible_base", 0, "F", 3),
        ["flexible range"] = new(r => r.Schedule.Periods[0].Flexible[0].SecondaryDownMw = 21, "min_output", 0, "F", 1),
        ["short spell on"] = new(r => Unit(r, Peaker).MinUpH = 2.5, "min_up", 3, "Peaker", 0.5),
        ["short spell in quarter hours"] = new(r => r.Day.PeriodMinutes = 15, "min_up", 3, "Peaker", 1.5),
        ["carried-over time on"] = new(r => Unit(r, Peaker).InitialH = 1, "min_up", 0, "Peaker", 1),
        ["carried-over time off"] = new(r => Unit(r, Peaker).InitialH = -0.5, "min_down", 1, "Peaker", 0.5),
        ["short spell off"] = new(r => Unit(r, Peaker).InitialH = 9, "min_down", 1, "Peaker", 1),
        ["must run"] = new(r => Unit(r, Peaker).MustRun = true, "must_run", 3, "Peaker", 1),
        ["ramp at start-up"] = new(r => Unit(r, Peaker).RampMwPerMin = 0.1, "ramp_up", 1, "Peaker", 4),
        ["ramp at shutdown"] = new(r => Unit(r, Peaker).RampDownMwPerMin = 0.1, "ramp_down", 3, "Peaker", 4),
        ["first ramp down"] = new(r => (Unit(r).InitialH, Unit(r).InitialMw) = (5, 999), "ramp_down", 0, "A", 80),
        ["first ramp from off"] = new(r => (Unit(r).InitialH, Unit(r).RampMwPerMin) = (-5, 1), "ramp_up", 0, "A", 20),
        ["reserve uses ramp"] = new(r => (r.System.ReserveUsesRamp, Unit(r).RampMwPerMin) = (true, 0.05), "ramp_up", 1, "A", 2),
        ["start-up limit"] = new(r => Unit(r, Peaker).StartupLimitMw = 25, "startup_limit", 1, "Peaker", 5),
        ["shutdown limit"] = new(r => Unit(r, Peaker).ShutdownLimitMw = 22, "shutdown_limit", 3, "Peaker", 8),
        ["first shutdown"] = new(
            r => (Unit(r, Peaker).InitialH, Unit(r, Peaker).InitialMw, Unit(r, Peaker).ShutdownLimitMw) = (9, 50, 40),
            "shutdown_limit", 0, "Peaker", 10),
        ["store runs empty"] = new(r => Store(r, 3).PowerMw = 6, "storage_charge", 3, "Store", 2),
        ["store overflows"] = new(r => Store(r, 0).PowerMw = -15, "storage_charge", 0, "Store", 2),
        ["store ends low"] = new(r => Store(r, 1).PowerMw = 3, "storage_final", 2, "Store", 1),
        ["reserve unbacked at the end"] = new(r => (Store(r, 0).PowerMw, Store(r, 0).SecondaryUpMw) = (1, 9), "storage_backing", 0, "Store", 1),
        ["reserve unbacked at the start"] = new(
            r => (Store(r, 0).PowerMw, Store(r, 0).OperatingDownMw) = (2, 30), "storage_backing", 0, "Store", 2),
        ["line"] = new(r => r.System.Network.Branches[1].RatingMw = 170, "line", 1, "1-3", 20.0 / 3),
        ["line against its direction"] = new(r => r.System.Network.Branches[3].RatingMw = 59, "line", 0, "3-4", 1),
        ["line after an outage"] = new(r => r.System.Network.OutageRatingFactor = 1.3, "line_outage", 1, "1-3", 5),
        ["islanded"] = new(r => r.System.Network.Branches.RemoveAt(3), "network", 0, "", Unbounded),
        ["rocof"] = new(r => r.System.Frequency.MaxRocofHzPerS = 0.4, "rocof", 0, "A", (100.0 * 50 / 12000) - 0.4),
        ["steady state"] = new(r => r.System.Frequency.MaxSteadyDeviationHz = 0.8, "steady", 0, "A", (102.4 / 127.2) - 0.8),
        ["nadir"] = new(r => (Unit(r).ReheatS, Unit(r, 1).ReheatS) = (9, 9), "nadir", 0, "C", Any),
        ["no inertia left"] = new(r => Unit(r, 1).InertiaS = Unit(r, 2).InertiaS = 0, "nadir", 0, "A", Unbounded),
        ["infeed"] = new(r => r.System.Infeeds.Add(new Infeed { Id = "Cable", LossMw = 450 }), "rocof", 0, "Cable", 0.25),
        ["plant trips"] = new(
            r => (r.System.Plants[0].Contingency, r.System.Frequency.MaxRocofHzPerS) = (true, 0.1), "rocof", 1, "Wind", 0.025),
        ["cost"] = new(r => r.ClaimedCost = new Cost { Total = 1 }, "cost", null, "", Any),
        ["NaN"] = new(r => At(r, 1).PowerMw = double.NaN, "not_finite", 1, "A", Unbounded),
        ["infinite reserve"] = new(r => At(r, 1).SecondaryUpMw = Unbounded, "not_finite", 1, "A", Unbounded),
        ["no schedule"] = new(r => r.Schedule = null, "shape", null, "", 4),
        ["a period too many"] = new(r => r.Schedule.Periods.Add(r.Schedule.Periods[0]), "shape", null, "", 1),
        ["a unit missing"] = new(r => r.Schedule.Periods[0].Generators.RemoveAt(Peaker), "shape", 0, "", 1),
        ["requirement too short"] = new(r => r.Reserve.Periods.RemoveAt(3), "shape", null, "", 1),
        ["requirement of another day"] = new(r => r.Reserve.Periods[2].Start = new() { Seconds = 5 }, "shape", 2, "", 1),
    };

    private static readonly Dictionary<string, Action<VerificationRequest>> Allowed = new()
    {
        ["as it is"] = _ => { },
        ["rounding"] = r => (At(r, 0).PowerMw, At(r, 0, 1).PowerMw, At(r, 0).PrimaryUpMw) = (100.001, 100.001, 59.999),
        ["published periods only"] = r => r.Schedule.Periods.RemoveAt(3),
        ["minimum times beyond the horizon"] = r => (Unit(r).InitialH, Unit(r).MinUpH, Unit(r, Peaker).MinDownH) = (1, 99, 99),
        ["must-run waits out its time off"] = r =>
        {
            (Unit(r, Peaker).MustRun, Unit(r, Peaker).InitialH) = (true, -1);
            r.Day.Periods[3].GeneratorAvailableMw.AddRange([300, 300, 300, 0]);
        },
        ["initial output below the range"] = r => (Unit(r).InitialH, Unit(r).InitialMw, Unit(r).RampMwPerMin) = (5, 0, 80.0 / 60),
        ["blank initial output"] = r => (Unit(r).InitialH, Unit(r).RampMwPerMin) = (5, 0),
        ["an outage ends a spell at once"] = r =>
        {
            Available(r, 3, 300, 0);
            (Unit(r, Peaker).MinUpH, Unit(r, Peaker).RampDownMwPerMin, Unit(r, Peaker).ShutdownLimitMw) = (9, 0, 20);
        },
        ["a derating forces a fall"] = r =>
        {
            Available(r, 0, 175, 300);
            (Unit(r).InitialH, Unit(r).InitialMw) = (5, 300);
        },
    };

    public static TheoryData<string> SpoilingNames => [.. Spoilings.Keys];

    public static TheoryData<string> AllowedNames => [.. Allowed.Keys];

    [Theory]
    [MemberData(nameof(SpoilingNames))]
    public void A_broken_rule_is_named_with_its_period_resource_and_size(string name)
    {
        var (spoil, kind, period, resource, size) = Spoilings[name];
        var request = Request();
        spoil(request);

        var result = new VerificationStage().Run(request);

        Assert.False(result.Secure);
        Assert.Contains(result.Violations, found =>
            (found.Kind, found.HasPeriod ? found.Period : (int?)null, found.Resource) == (kind, period, resource)
            && (double.IsNaN(size) ? found.Size > 0 : found.Size == size || Math.Abs(found.Size - size) < 1e-9));
    }

    [Theory]
    [MemberData(nameof(AllowedNames))]
    public void What_the_model_allows_passes(string name)
    {
        var request = Request();
        Allowed[name](request);

        var result = new VerificationStage().Run(request);

        Assert.Empty(result.Violations);
        Assert.True(result.Secure);
    }

    private static Setpoint At(VerificationRequest request, int period, int unit = 0) => request.Schedule.Periods[period].Generators[unit];

    private static Setpoint Store(VerificationRequest request, int period) => request.Schedule.Periods[period].Flexible[1];

    private static Generator Unit(VerificationRequest request, int unit = 0) => request.System.Generators[unit];

    private static void Available(VerificationRequest request, int period, double firstMw, double peakerMw) =>
        request.Day.Periods[period].GeneratorAvailableMw.AddRange([firstMw, 300, 300, peakerMw]);

    private sealed record Spoiling(Action<VerificationRequest> Spoil, string Kind, int? Period, string Resource, double Size);
}
