using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Resources.Generators;
using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class UnitRuleTests
{
    [Fact]
    public void The_first_period_ramps_from_the_initial_output()
    {
        var unit = Unit("slow", 20, 200, 10, slow => (slow.RampMwPerMin, slow.InitialH, slow.InitialMw) = (0.5, 5, 50));
        Assert.Equal([80, 110, 140], Request([200, 200, 200], unit, Dear).Solved().PowerMw());
    }

    [Fact]
    public void A_unit_that_was_off_pays_to_start_and_ramps_from_its_minimum()
    {
        var unit = Unit("slow", 20, 200, 10, slow => (slow.RampMwPerMin, slow.InitialH, slow.StartupCost) = (0.5, -5, 70));
        var result = Request([200, 200], unit, Dear).Solved();
        Assert.Equal([50, 80], result.PowerMw());
        Assert.Equal(70, result.Cost.Startup);
    }

    [Fact]
    public void A_free_initial_state_has_no_ramp_and_no_start()
    {
        var result = Request([200], Unit("slow", 20, 200, 10, slow => (slow.RampMwPerMin, slow.StartupCost) = (0.5, 70)), Dear).Solved();
        Assert.Equal(2000, result.Cost.Total);
    }

    [Theory]
    [InlineData(5, 10, 50)]
    [InlineData(900, 500, 170)]
    public void An_initial_output_outside_the_range_is_brought_into_it(double initialMw, double costPerMwh, double expectedMw)
    {
        var unit = Unit("slow", 20, 200, costPerMwh, slow => (slow.RampMwPerMin, slow.InitialH, slow.InitialMw) = (0.5, 5, initialMw));
        Assert.Equal([expectedMw], Request([300], unit, Dear).Solved().PowerMw());
    }

    [Fact]
    public void A_minimum_time_longer_than_the_horizon_holds_throughout()
    {
        var on = Unit("costly", 50, 100, 500, unit => (unit.MinUpH, unit.InitialH) = (100, 1));
        var off = Unit("cheap", 50, 100, 1, unit => (unit.MinDownH, unit.InitialH) = (100, -1));
        var result = Request([100, 100, 100], on, off, Dear).Solved();
        Assert.Equal([50, 50, 50], result.PowerMw(0));
        Assert.Equal([0, 0, 0], result.PowerMw(1));
    }

    [Fact]
    public void A_minimum_time_holds_up_to_the_end_of_the_horizon_and_no_further()
    {
        var unit = Unit("cheap", 50, 100, 10, cheap => (cheap.MinUpH, cheap.InitialH) = (6, -10));
        Assert.Equal([0, 0, 0], Request([10, 100, 10], unit, Dear).Solved().PowerMw());
        Assert.Equal([0, 0, 100], Request([10, 10, 100], unit, Dear).Solved().PowerMw());
    }

    [Theory]
    [InlineData(1, 10)]
    [InlineData(2, 50)]
    [InlineData(4, 90)]
    public void A_start_costs_more_after_longer_off(int hoursOff, double expected)
    {
        var unit = Unit("cheap", 50, 100, 10, cheap => (cheap.StartupCost, cheap.InitialH) = (10, 3));
        unit.StartupTiers.Add([new StartupTier { OffH = 2, Cost = 50 }, new StartupTier { OffH = 4, Cost = 90 }]);
        Assert.Equal(expected, Request([100, .. Enumerable.Repeat(10.0, hoursOff), 100], unit, Dear).Solved().Cost.Startup);
    }

    [Fact]
    public void Start_up_and_shutdown_limits_cap_the_first_and_last_period()
    {
        var unit = Unit("cheap", 50, 100, 10, cheap => (cheap.StartupLimitMw, cheap.ShutdownLimitMw) = (60, 70));
        Assert.Equal([0, 60, 100, 70, 0], Request([10, 100, 100, 100, 10], unit, Dear).Solved().PowerMw());
    }

    [Fact]
    public void A_must_run_unit_runs_whenever_it_is_not_out()
    {
        var unit = Unit("costly", 50, 100, 500, costly => (costly.MustRun, costly.MinDownH) = (true, 1));
        Assert.Equal([50, 0, 50], Request([100, 100, 100], unit, Dear).WithAvailable(100, 0, 100).Solved().PowerMw());
    }

    [Fact]
    public void A_derating_or_an_outage_overrides_the_ramp_and_the_minimum_time()
    {
        var unit = Unit("slow", 20, 200, 10, slow => (slow.RampMwPerMin, slow.MinUpH, slow.InitialH, slow.InitialMw) = (0.5, 9, 1, 200));
        Assert.Equal([200, 80, 110, 0], Request([200, 200, 200, 200], unit, Dear).WithAvailable(200, 80, 200, 0).Solved().PowerMw());
    }

    [Theory]
    [InlineData(15)]
    [InlineData(30)]
    public void Short_periods_scale_ramps_times_and_costs(int minutes)
    {
        var unit = Unit("slow", 20, 200, 10, slow => (slow.RampMwPerMin, slow.MinDownH, slow.InitialH) = (1, 1, -1 + (minutes / 60.0)));
        var result = Request(minutes, [100, 100, 100], unit, Dear).Solved();
        Assert.Equal([0, 20 + minutes, 20 + (2 * minutes)], result.PowerMw());
        Assert.Equal(((300 * 100) - (90 * (40 + (3 * minutes)))) * minutes / 60.0, result.Cost.Total, 6);
    }

    [Fact]
    public void Look_ahead_keeps_a_unit_on_for_tomorrow_and_is_left_out_of_the_cost()
    {
        var unit = Unit("base", 50, 100, 10, slow => (slow.StartupCost, slow.InitialH) = (5000, 5));
        var request = Request([60, 100], unit, Dear).WithPlant(new Plant { Id = "wind", Bus = 1, CapacityMw = 60 }, 60, 0);
        request.Day.PublishedPeriods = 1;
        var result = request.Solved();
        Assert.Equal([50, 100], result.PowerMw());
        Assert.Equal((500, 1500), (result.Cost.Total, result.HorizonCost));
        Assert.Equal(10, result.Schedule.Periods[0].Plants[0].PowerMw);
    }

    [Fact]
    public void A_curve_dented_by_rounding_is_costed_as_given()
    {
        var unit = Unit("dented", 0, 100, 10, dented => dented.CostCurve.Insert(1, new CostPoint { Mw = 50, CostPerH = 500.004 }));
        var result = Request([50], unit).Solved();
        Assert.Equal(500.004, result.Cost.Total, 9);
        Assert.Equal(500, result.Bound, 6);
    }

    [Fact]
    public void Secondary_reserve_is_limited_to_what_a_unit_can_deliver()
    {
        var unit = Unit("slow", 0, 200, 10, slow => (slow.RampMwPerMin, slow.ReserveCostPerMwh) = (2, 1));
        var request = Request([100], unit, Unit("fast", 0, 200, 50, fast => fast.ReserveCostPerMwh = 5)).WithSecondary(50, 0);
        request.System.SecondaryDeliveryMinutes = 10;
        Assert.Equal([20, 30], request.Solved().Schedule.Periods[0].Generators.Select(setpoint => setpoint.SecondaryUpMw));
    }

    [Fact]
    public void The_relaxation_of_one_unit_with_minimum_times_and_transition_limits_is_exact()
    {
        // Over the hull of a single unit's schedules, the LP gains nothing from fractions. Lost tightness shows here.
        var unit = Unit("cheap", 40, 100, 10, cheap =>
            (cheap.MinUpH, cheap.MinDownH, cheap.StartupCost, cheap.StartupLimitMw, cheap.ShutdownLimitMw, cheap.InitialH) = (3, 2, 900, 50, 60, -4));
        var request = Request([100, 100, 100, 100, 100, 100], unit, Dear).WithPlant(new Plant { Id = "wind", CapacityMw = 100 }, 100, 0, 0, 100, 100, 0);
        using var dispatcher = new DayRelaxation(Tiny.Model(request));
        Assert.Equal(request.Solved().Cost.Total, dispatcher.Relax(default).Objective, 6);
    }
}
