using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class TransitionTests
{
    [Theory]
    [InlineData(250, 182)]
    [InlineData(190, 182)]
    [InlineData(120, 114)]
    public void A_derating_waives_only_the_part_of_a_fall_that_it_forces(double availableMw, double expectedMw)
    {
        // The dear unit falls from 194 MW as fast as it may: 6 MW an hour, from the lesser of its output and its new capacity.
        var slow = Unit("slow", 20, 300, 200, unit => (unit.RampMwPerMin, unit.InitialH, unit.InitialMw) = (0.1, 5, 194));
        var request = Request([300, 300], slow, Dear).WithAvailable(300, availableMw);
        var result = request.Solved();
        Assert.Equal([188, expectedMw], result.PowerMw());

        result.Schedule.Periods[1].Generators[0].PowerMw -= 1;
        result.Schedule.Periods[1].Generators[1].PowerMw += 1;
        result.Cost = null;
        Assert.Equal(("ramp_down", 1), Verify(request, result).Violations.Select(violation => (violation.Kind, Math.Round(violation.Size, 6))).Single());
    }

    [Fact]
    public void A_must_run_unit_keeps_its_minimum_time_off_after_an_outage()
    {
        var unit = Unit("must", 10, 100, 10, must => (must.MustRun, must.MinDownH, must.InitialH) = (true, 3, 5));
        var request = Request([50, 50, 50, 50, 50], unit, Dear).WithAvailable(100, 0, 100, 100, 100);
        Assert.Equal([50, 0, 0, 0, 50], request.Solved().PowerMw());

        var hasty = request.Clone();
        hasty.System.Generators[0].MinDownH = 1;
        Assert.Equal("min_down", Assert.Single(Verify(request, hasty.Solved()).Violations).Kind);
    }

    [Theory]
    [InlineData(800, false, 800)]
    [InlineData(1000, true, 0)]
    public void A_shutdown_is_made_only_if_it_saves_its_cost(double shutdownCost, bool staysOn, double paid)
    {
        // Running at its minimum costs 900 more than the cheap unit would.
        var unit = Unit("dear", 10, 100, 100, dear => (dear.InitialH, dear.ShutdownCost) = (5, shutdownCost));
        var result = Request([50], unit, Unit("cheap", 0, 100, 10)).Solved();
        Assert.Equal((staysOn, paid), (result.Schedule.Periods[0].Generators[0].On, result.Cost.Shutdown));
        Assert.Equal(0, Request([50], unit, Unit("cheap", 0, 100, 10)).WithAvailable(0).Solved().Cost.Shutdown);
    }

    [Theory]
    [InlineData(80, 20, 1600)]
    [InlineData(100, 0, 0)]
    public void A_store_cycles_only_if_that_pays_for_its_wear(double wearPerMwh, double dischargeMw, double paid)
    {
        var request = Request([50, 150], Unit("cheap", 0, 100, 10), Dear);
        request.System.Flexible.Add(new FlexibleResource
        {
            Id = "store",
            MinMw = -20,
            MaxMw = 20,
            Storage = new Storage { EnergyMwh = 50, ChargeEfficiency = 1, DischargeEfficiency = 1, CycleCostPerMwh = wearPerMwh },
        });
        var result = request.Solved();
        Assert.Equal((dischargeMw, paid), (result.Schedule.Periods[1].Flexible[0].PowerMw, result.Cost.StorageCycling));
    }

    [Theory]
    [InlineData(400, false, 800)]
    [InlineData(500, true, 0)]
    public void A_change_cost_keeps_a_plan_unless_changing_it_saves_more(double changeCost, bool keepsPlan, double paid)
    {
        // The old plan starts and stops the peaker for a peak that has since gone. Dropping both saves 900.
        Generator[] units = [Unit("peaker", 10, 100, 100, unit => unit.InitialH = -5), Unit("cheap", 1, 100, 10)];
        var request = Request([50, 90, 50], units);
        (request.PreviousSchedule, request.ChangeCost) = (Request([50, 150, 50], units).Solved().Schedule, changeCost);
        var result = request.Solved();
        Assert.Equal((keepsPlan, paid), (result.Schedule.Periods[1].Generators[0].On, result.HorizonCost - result.Cost.Total));
        Assert.Equal(result.HorizonCost, result.ProvenBound, 0.01);
    }
}
