using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class ReplayTests
{
    [Fact]
    public void A_unit_that_the_plan_left_off_stays_off_and_load_is_shed_only_after_the_reserve_is_gone()
    {
        var request = Request([50, 50, 50], Unit("on", 10, 100, 10), Unit("off", 10, 100, 20)).WithSecondary(20, 0);

        var (result, violated) = Replay(request, 70, 90, 130);

        Assert.Equal([70, 90, 100], result.PowerMw());
        Assert.Equal([("secondary_up", 1, 10.0), ("energy", 2, 30), ("secondary_up", 2, 20)], Shortfalls(result));
        Assert.Equal([1, 2], violated);
        Assert.Equal(10 * 260, result.Cost.Generation);
    }

    [Fact]
    public void A_lone_unit_is_dispatched_although_it_cannot_survive_its_own_trip()
    {
        var units = Enumerable.Range(0, 7).Select(index => Unit($"U{index}", 10, 400, 10 + index)).ToArray();
        var request = Request([300], units);
        request.System.Frequency = Limits;
        request.HeldSchedule = request.Solved().Schedule;
        request.Day.Periods[0].LoadMw = 700;
        request.Day.Periods[0].GeneratorAvailableMw.AddRange(units.Select((unit, index) => index == 0 ? unit.MaxMw : 0));

        var result = new CommitmentStage().Run(request);

        Assert.Equal(400, result.PowerMw()[0], 0.01);
        Assert.Equal(300, result.Shortfalls.Single(shortfall => shortfall.Kind == "energy").Mw, 0.01);
    }

    [Fact]
    public void Without_foresight_a_slow_unit_is_not_raised_ahead_of_a_peak()
    {
        var slow = Unit("slow", 0, 200, 20, unit => (unit.RampMwPerMin, unit.MustRun, unit.InitialH, unit.InitialMw) = (0.5, true, 5, 0));
        var request = Request([100, 100], slow, Unit("cheap", 0, 100, 10));

        var (result, _) = Replay(request, 100, 150);

        // Knowing the peak, the slow unit would give 20 and then 50.
        Assert.Equal([0, 30], result.PowerMw());
        Assert.Equal([("energy", 1, 20.0)], Shortfalls(result));
    }

    [Fact]
    public void A_unit_ramps_down_in_time_for_its_planned_stop()
    {
        var stopping = Unit("stopping", 50, 200, 10, unit => (unit.RampMwPerMin, unit.InitialH, unit.InitialMw) = (0.5, 5, 110));
        var request = Request([100, 70, 20], stopping, Unit("dear", 0, 1000, 100, unit => unit.MustRun = true));

        var (result, violated) = Replay(request, 200, 200, 20);

        Assert.Equal([110, 80, 0], result.PowerMw());
        Assert.Empty(violated);
    }

    [Fact]
    public void A_store_keeps_its_planned_charge_for_the_evening()
    {
        var request = Request([50, 140], Unit("only", 0, 100, 10));
        var store = new Storage { EnergyMwh = 100, InitialMwh = 40, ChargeEfficiency = 1, DischargeEfficiency = 1 };
        request.System.Flexible.Add(new FlexibleResource { Id = "store", Bus = 1, MinMw = -50, MaxMw = 50, Storage = store });

        var (result, violated) = Replay(request, 80, 135);

        Assert.Equal([0, 40], result.Schedule.Periods.Select(period => Math.Round(period.Flexible[0].PowerMw, 2)));
        Assert.Empty(violated);
    }

    [Fact]
    public void A_unit_that_an_outage_stops_is_not_restarted()
    {
        var request = Request([50, 50, 50], Unit("lost", 10, 100, 10), Unit("dear", 0, 1000, 100, unit => unit.MustRun = true));
        request.HeldSchedule = request.Solved().Schedule;

        var result = new CommitmentStage().Run(request.WithAvailable(100, 0, 100));

        Assert.Equal([50, 0, 0], result.PowerMw());
        Assert.Empty(Verify(request, result).Violations);
    }

    [Fact]
    public void Learned_planes_that_allow_nothing_cause_no_shortfall()
    {
        var request = Request([121, 152], [.. Enumerable.Range(0, 6).Select(k => Unit($"G{k}", 10, 100, 10 + 5 * k))]);
        request.System.Frequency = Limits;
        request.HeldSchedule = request.Solved().Schedule;
        request.Settings.NadirBound = NadirBound.Planes;
        var anchor = new FleetState { StoredEnergyMws = 1500, DampingMwPerHz = 3, ResponseMwPerHz = { 0, 20, 20, 20, 0, 0 } };
        request.Mtdp = new MtdpResult { Planes = { new MtdpPlane { PerResponse = { new double[6] }, Anchor = anchor } } };

        var result = new CommitmentStage().Run(request);

        Assert.Empty(result.Shortfalls);
        Assert.Empty(Verify(request, result).Violations);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Verification_faults_exactly_the_periods_that_fall_short_and_never_a_units_own_rules(int seed)
    {
        var random = new Random(seed);
        Generator[] units = [.. Enumerable.Range(0, 6).Select(k => Unit($"G{k}", 10, 100, 10 + 5 * k, unit =>
            (unit.RampMwPerMin, unit.MinUpH, unit.MinDownH, unit.StartupCost) = (0.4 + random.NextDouble(), 2, 2, 50)))];
        var request = Request([121, 152, 193, 164, 125, 106], units).WithSecondary(10, 10);
        request.System.Frequency = new FrequencyLimits(Limits) { MaxRocofHzPerS = 1, MaxNadirDeviationHz = 1.5, MaxSteadyDeviationHz = 1.2 };
        request.Settings.Gap = 0.02;

        var (result, violated) = Replay(request, [.. request.Day.Periods.Select(period => period.LoadMw * (0.6 + random.NextDouble()))]);

        Assert.NotEmpty(violated);
        Assert.Equal(result.Shortfalls.Select(shortfall => shortfall.Period).Distinct(), violated);
        string[] elastic = ["energy", "secondary_up", "secondary_down", "rocof", "nadir", "steady"];
        Assert.All(Verify(request, result).Violations, violation => Assert.Contains(violation.Kind, elastic));
        Assert.Equal(States(request.HeldSchedule), States(result.Schedule));

        static IEnumerable<bool> States(Schedule schedule) => schedule.Periods.SelectMany(period => period.Generators).Select(unit => unit.On);
    }

    private static IEnumerable<(string, int, double)> Shortfalls(CommitmentResult result) =>
        result.Shortfalls.OrderBy(each => (each.Period, each.Kind)).Select(each => (each.Kind, each.Period, Math.Round(each.Mw, 2)));

    /// <summary>Plans the request's day, and then meets these loads with that plan.</summary>
    private static (CommitmentResult Result, int[] ViolatedPeriods) Replay(CommitmentRequest request, params double[] measuredMw)
    {
        request.HeldSchedule = request.Solved().Schedule;
        foreach (var (period, mw) in request.Day.Periods.Zip(measuredMw))
        {
            period.LoadMw = mw;
        }

        var result = new CommitmentStage().Run(request);
        return (result, [.. Verify(request, result).Violations.Select(violation => violation.Period).Distinct().Order()]);
    }
}
