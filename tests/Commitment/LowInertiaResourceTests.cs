using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class LowInertiaResourceTests
{
    [Fact]
    public void A_synchronous_condenser_runs_when_its_inertia_is_worth_its_cost_unless_it_is_out()
    {
        // Its 500 MW·s let the cheapest unit give 70 MW for 60, which saves 10 an hour.
        var request = LossKindTests.Fleet(100);
        request.System.Generators.Insert(0, Condenser(500, costPerH: 9));
        Assert.Equal(70, request.Solved().PowerMw(1)[0], 0.02);
        Assert.Equal(60, request.Clone().WithAvailable(0).Solved().PowerMw(1)[0], 0.02);

        request.System.Generators[0].CostCurve[0].CostPerH = 11;
        Assert.False(request.Solved().Schedule.Periods[0].Generators[0].On);
    }

    [Fact]
    public void Virtual_inertia_is_limited_by_the_headroom_that_backs_it()
    {
        // At 0.5 Hz/s, 8 MW of room backs 400 of the 1,000 MW·s on offer.
        var request = LossKindTests.Fleet(100);
        request.System.Flexible.Add(new FlexibleResource { Id = "converter", MinMw = -8, MaxMw = 100, Droop = 0.05, InertiaS = 10, ReserveCostPerMwh = 0.1 });
        var result = request.Solved();
        var converter = result.Schedule.Periods[0].Flexible[0];
        Assert.Equal((400, 8, 8), (converter.VirtualInertiaMws, converter.PrimaryUpMw, converter.PrimaryDownMw));
        Assert.Equal(68, result.PowerMw()[0], 0.02);

        converter.VirtualInertiaMws = 500;
        Assert.Equal(["primary_up", "primary_down"], Verify(request, result).Violations.Select(violation => violation.Kind));
    }

    [Fact]
    public void A_plant_is_curtailed_to_hold_the_response_that_a_loss_needs()
    {
        // 30 MW over a steady limit of 1 Hz needs 30 MW/Hz, and so 45 MW of room at the nadir limit of 1.5 Hz.
        var wind = new Plant { Id = "wind", CapacityMw = 200, Droop = 0.05, MaxGain = 1, ConverterS = 0.05 };
        var request = OnlyAnInfeedMatters(30).WithPlant(wind, 150);
        var result = request.Solved();
        var held = result.Schedule.Periods[0].Plants[0];
        Assert.Equal(105, held.PowerMw, 0.05);
        Assert.Equal(45, held.PrimaryUpMw, 0.05);

        held.PowerMw += 1;
        Assert.Contains(Verify(request, result).Violations, violation => violation is { Kind: "max_output", Resource: "wind" });
    }

    [Fact]
    public void Triggered_response_is_armed_for_what_the_droop_cannot_cover_and_holds_no_downward_reserve()
    {
        // The converter's 20 MW/Hz cover 20 MW at the steady limit, which leaves 10 MW to arm.
        var request = OnlyAnInfeedMatters(30);
        request.Day.Periods[0].LoadMw = 60;
        request.System.Flexible.Add(new FlexibleResource { Id = "converter", MinMw = -50, MaxMw = 50, Droop = 0.05, MaxGain = 1, ConverterS = 0.05 });
        request.System.Flexible.Add(new FlexibleResource
        {
            Id = "smelter",
            MaxMw = 40,
            Droop = 0.05,
            MaxGain = 1,
            ReserveCostPerMwh = 5,
            Trigger = new ResponseTrigger { DeviationHz = 0.3, DelayS = 0.4 },
        });
        var armed = request.Solved().Schedule.Periods[0].Flexible[1];
        Assert.Equal(10, armed.PrimaryUpMw, 0.05);
        Assert.Equal(0, armed.PrimaryDownMw);

        request.System.Outfeeds.Add(new Infeed { Id = "export", LossMw = 25 });
        Assert.Contains(new CommitmentStage().Run(request).Shortfalls, shortfall => shortfall is { Kind: "steady", Resource: "export" });
    }

    [Theory]
    [InlineData("rocof")]
    [InlineData("steady")]
    [InlineData("nadir")]
    public void The_prices_of_inertia_and_response_are_what_a_little_more_of_each_saves(string binding)
    {
        var request = FrequencyTests.Fleet(binding == "nadir" ? 150 : 110);
        var limits = request.System.Frequency;
        limits.MaxRocofHzPerS = binding == "rocof" ? 0.5 : 2;
        limits.MaxSteadyDeviationHz = binding == "steady" ? 0.5 : 1;
        var result = request.Solved();
        Assert.Contains(result.BindingLimits, limit => limit.Limit == binding);

        const double ExtraMws = 20;
        var heavier = request.Clone();
        heavier.System.Generators.Add(Condenser(ExtraMws, costPerH: 0));
        AssertNear((result.Cost.Total - heavier.Solved().Cost.Total) / ExtraMws, result.Prices[0].InertiaPerMwsH);

        const double ExtraMwPerHz = 0.4;
        var stiffer = request.Clone();
        stiffer.System.Flexible.Add(new FlexibleResource { Id = "instant", MinMw = -1, MaxMw = 1, Droop = 1 / (50 * ExtraMwPerHz), MaxGain = 1 });
        AssertNear((result.Cost.Total - stiffer.Solved().Cost.Total) / ExtraMwPerHz, result.Prices[0].ResponsePerMwPerHzH);
        Assert.True(binding == "steady" ? result.Prices[0].ResponsePerMwPerHzH > 1 : result.Prices[0].InertiaPerMwsH > 0.01);

        static void AssertNear(double saved, double price) => Assert.Equal(saved, price, (0.04 * Math.Abs(saved)) + 0.002);
    }

    private static Generator Condenser(double storedEnergyMws, double costPerH) =>
        new() { Id = "condenser", RatingMva = 100, InertiaS = storedEnergyMws / 100, Droop = 0.05, CostCurve = { new CostPoint { CostPerH = costPerH } } };

    // Heavy units that do not respond and are each smaller than the infeed, with no damping and no deadband.
    private static CommitmentRequest OnlyAnInfeedMatters(double lossMw)
    {
        var units = Enumerable.Range(0, 4).Select(index => Unit($"u{index}", 0, 20, 10, unit => (unit.MustRun, unit.MinGain, unit.MaxGain, unit.InertiaS) = (true, 0, 0, 50)));
        var request = Request([160], [.. units]);
        request.System.Frequency = Limits;
        (request.System.Frequency.LoadDamping, request.System.Frequency.DeadbandHz) = (0, 0);
        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = lossMw });
        return request;
    }
}
