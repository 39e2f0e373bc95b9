using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class FrequencyTests
{
    [Fact]
    public void Rocof_caps_a_unit_at_what_the_survivors_inertia_allows()
    {
        // 2 · 2,000 MW·s · 0.5 Hz/s / 50 Hz.
        var request = Fleet(90);
        request.System.Frequency.MaxRocofHzPerS = 0.5;
        var result = request.Solved();
        Assert.InRange(result.PowerMw()[0], 39.98, 40);
        Assert.Contains(result.BindingLimits, limit => limit is { Limit: "rocof", Tripped: "a" });
    }

    [Fact]
    public void The_steady_state_caps_a_unit_at_what_the_survivors_answer()
    {
        // 1.8 MW/Hz of load over 0.515 Hz, and 80 MW/Hz of response over the 0.5 Hz beyond the deadband.
        var request = Fleet(90);
        request.System.Frequency.MaxSteadyDeviationHz = 0.515;
        request.System.Frequency.MaxNadirDeviationHz = 0.7;
        request.Day.Periods[0].LoadMw = 120;
        request.System.Frequency.LoadDamping = 0.75;
        request.System.Generators.Add(Unit("d", 0, 200, 40, unit => unit.MaxGain = unit.MinGain = 0));
        request.System.Generators[1].Droop = request.System.Generators[2].Droop = 0.1;
        foreach (var unit in request.System.Generators)
        {
            unit.InertiaS = 50;
        }

        Assert.InRange(request.Solved().PowerMw()[0], 40.9, 40.927);
    }

    [Fact]
    public void A_schedule_with_no_room_inside_its_limits_still_verifies_once_rounded()
    {
        // Each of four units may lose 13.3336 MW, and the load needs all of it. Rounded up, that would be 0.00003 Hz/s too fast.
        var request = LossKindTests.Fleet(4 * 13.3336);
        (request.System.Frequency.MaxRocofHzPerS, request.System.Frequency.LoadDamping) = (1, 100);
        request.System.Generators.ToList().ForEach(unit => unit.InertiaS = 13.3336 * 25 / 600);
        Assert.All(request.Solved().Schedule.Periods[0].Generators, setpoint => Assert.Equal(13.333, setpoint.PowerMw));
    }

    [Fact]
    public void A_binding_nadir_ends_just_inside_its_limit()
    {
        var request = Fleet(150);
        request.System.Frequency.MaxNadirDeviationHz = 0.8;
        var worstHz = Verify(request, request.Solved()).Trips.Max(trip => trip.NadirDeviationHz);
        Assert.InRange(worstHz, 0.799, 0.8);
    }

    [Fact]
    public void A_schedule_solved_without_frequency_limits_fails_verification()
    {
        var request = Fleet(150);
        var careless = request.Clone();
        careless.System.Frequency = null;
        var verdict = Verify(request, new CommitmentStage().Run(careless));
        Assert.False(verdict.Secure);
        Assert.Contains(verdict.Violations, violation => violation.Kind.Contains("nadir", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, 100)]
    [InlineData(true, 60)]
    public void A_plant_that_may_be_lost_is_curtailed_to_what_the_fleet_survives(bool contingency, double expectedMw)
    {
        var request = Fleet(190).WithPlant(new Plant { Id = "wind", Bus = 1, CapacityMw = 100, Contingency = contingency }, 100);
        (request.System.Frequency.MaxRocofHzPerS, request.System.Frequency.MaxNadirDeviationHz) = (0.5, 0.75);
        request.Day.Periods[0].LoadMw = contingency ? 170 : 210;
        Assert.Equal(expectedMw, request.Solved().Schedule.Periods[0].Plants[0].PowerMw, 0.02);
    }

    [Fact]
    public void A_stated_infeed_brings_on_the_inertia_to_survive_it()
    {
        var request = Fleet(100);
        request.System.Generators.Add(Unit("d", 10, 200, 90));
        request.System.Frequency.MaxRocofHzPerS = 0.5;
        Assert.False(request.Solved().Schedule.Periods[0].Generators[3].On);

        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = 65 });
        (request.Day.Periods[0].LoadMw, request.System.Frequency.MaxNadirDeviationHz) = (115, 0.8);
        Assert.True(request.Solved().Schedule.Periods[0].Generators[3].On);
    }

    [Fact]
    public void A_learned_plane_that_is_too_bold_is_repaired_by_simulation()
    {
        var request = Fleet(150);
        request.System.Frequency.MaxNadirDeviationHz = 0.8;
        request.Settings.NadirBound = NadirBound.Planes;
        request.Mtdp = new MtdpResult { Planes = { new MtdpPlane { InterceptMw = 500, PerResponse = { 0, 0, 0 } } } };
        Assert.True(request.Solved().ViolationsBeforeRepair > 0);
    }

    internal static CommitmentRequest Fleet(double loadMw)
    {
        var request = Request([loadMw], Priced("a", 10), Priced("b", 20), Priced("c", 30));
        request.System.Frequency = Limits;
        request.System.Frequency.MaxNadirDeviationHz = 0.8;
        return request;

        static Generator Priced(string id, double costPerMwh) => Unit(id, 0, 200, costPerMwh, unit => unit.ReserveCostPerMwh = 0.01);
    }
}
