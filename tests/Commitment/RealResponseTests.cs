using Headroom.Commitment.Tests.Fleets;
using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Commitment.Tests;

/// <summary>Saturating response, services, shedding, the window and daily gains.</summary>
public class RealResponseTests
{
    [Theory]
    [InlineData(3, 15, 40)]
    [InlineData(0.5, 25, 30)]
    public void The_cheaper_of_a_service_and_a_units_reserve_covers_the_loss(double serviceCostPerMwh, double serviceMw, double reserveMw)
    {
        // At the steady limit the load gives 5 MW of the 60, and the unit can hold 40.
        var request = CoveringAnInfeed();
        request.System.Generators[0].MaxResponseMw = 40;
        request.System.Services.Add(Prompt(maxMw: 25, serviceCostPerMwh));

        var result = request.Solved();

        var period = result.Schedule.Periods[0];
        Assert.Equal(serviceMw, period.Services[0].PrimaryUpMw, 0.02);
        Assert.Equal(reserveMw, period.Generators[0].PrimaryUpMw, 0.02);
        Assert.Equal(Math.Max(serviceCostPerMwh, 1), result.Prices[0].ServicePerMwh[0], 1e-6);
    }

    [Fact]
    public void A_services_price_is_what_one_more_MW_of_it_saves()
    {
        static CommitmentResult With(double maxMw)
        {
            var request = CoveringAnInfeed();
            request.System.Services.Add(Prompt(maxMw, 0));
            return request.Solved();
        }

        var (before, after) = (With(20), With(21));

        Assert.Equal(before.Cost.Total - after.Cost.Total, before.Prices[0].ServicePerMwh[0], 0.01);
        Assert.True(before.Prices[0].ServicePerMwh[0] > 0.5);
    }

    [Fact]
    public void A_service_is_no_help_in_the_trip_that_takes_it_away()
    {
        var request = CoveringAnInfeed();
        request.System.Infeeds.Clear();
        request.System.Flexible.Add(new FlexibleResource { Id = "battery", Bus = 1, MinMw = 60, MaxMw = 60, BaseMw = 60, Contingency = true });
        request.Day.Periods[0].PlantAvailableMw[0] -= 60;
        request.System.Services.Add(new ResponseService(Prompt(maxMw: 100, costPerMwh: 0.1)) { LostWith = "battery" });

        var period = request.Solved().Schedule.Periods[0];

        Assert.Equal((0, 55), (period.Services[0].PrimaryUpMw, Math.Round(period.Generators[0].PrimaryUpMw, 1)));
    }

    [Theory]
    [InlineData(0, 0, 57)]
    [InlineData(0.1, 50, 5)]
    public void A_schedule_keeps_clear_of_a_stage_unless_the_case_allows_its_share(double allowedShare, double shedMw, double reserveMw)
    {
        var request = CoveringAnInfeed();
        request.System.Frequency.MaxShedShare = allowedShare;
        request.System.Shedding.Add(new SheddingStage { Id = "first", DeviationHz = 0.3, LoadShare = 0.1 });

        var result = request.Solved();

        Assert.Equal(shedMw, Tiny.Verify(request, result).Trips.Single(trip => trip.Tripped == "cable").ShedMw);
        Assert.Equal(reserveMw, result.Schedule.Periods[0].Generators[0].PrimaryUpMw, 0.02);
    }

    // The cable's loss starts a fall of 0.3 Hz/s, or 0.33 with the margin. Without the stage or any reserve, frequency ends 6 Hz low.
    [Theory]
    [InlineData(0.298, 0, "on the verge of firing")]
    [InlineData(0.315, 0.1, "without the loss margin")]
    public void A_stage_that_may_not_fire_is_no_reserve(double rocofHzPerS, double lossMargin, string circumstance)
    {
        var request = CoveringAnInfeed();
        var stage = new SheddingStage { Id = "fast", DeviationHz = 0.01, RocofHzPerS = 0.2, LoadShare = 0.125 };
        (request.System.Frequency.MaxShedShare, request.System.Frequency.LossMargin) = (0.125, lossMargin);
        request.System.Shedding.Add(stage);
        var leaning = request.Solved();
        Assert.Equal(0, leaning.Schedule.Periods[0].Generators[0].PrimaryUpMw, 0.02);

        stage.RocofHzPerS = rocofHzPerS;

        var verdict = Tiny.Verify(request, leaning);
        Assert.Equal(62.5, verdict.Trips.Single(trip => trip.Tripped == "cable").ShedMw);
        Assert.Equal(["nadir", "steady"], verdict.Violations.Select(violation => violation.Kind).Order());
        Assert.All(verdict.Violations, violation => Assert.Contains(circumstance, violation.Message));
        Assert.InRange(request.Solved().Schedule.Periods[0].Generators[0].PrimaryUpMw, 55, 61.1);
    }

    [Fact]
    public void The_loss_margin_does_not_hide_an_overshoot()
    {
        // The stage drops 68 MW, and at the steady limit the load takes back 5. That is enough after 66 MW, but 3 MW short after 60.
        var request = CoveringAnInfeed();
        (request.System.Frequency.MaxShedShare, request.System.Frequency.LossMargin) = (0.136, 0.1);
        request.System.Shedding.Add(new SheddingStage { Id = "first", DeviationHz = 0.05, LoadShare = 0.136 });
        request.System.Flexible.Add(new FlexibleResource { Id = "battery", Bus = 1, MinMw = -100, MaxMw = 100, Droop = 0.02, MaxGain = 1, ReserveCostPerMwh = 1 });

        var result = request.Solved();

        var period = result.Schedule.Periods[0];
        Assert.Equal(3, period.Generators[0].PrimaryDownMw + period.Flexible[0].PrimaryDownMw, 0.05);
        period.Generators[0].PrimaryDownMw = period.Flexible[0].PrimaryDownMw = 0;
        Assert.Contains(Tiny.Verify(request, result).Violations, violation => violation.Kind == "steady" && violation.Message.Contains("without the loss margin, is 0.8 Hz"));
    }

    [Fact]
    public void A_window_lets_prompt_response_stand_in_for_inertia()
    {
        // The first instant has 0.3 Hz/s, whatever responds.
        var request = CoveringAnInfeed();
        request.System.Frequency.MaxRocofHzPerS = 0.2;
        Assert.Equal("rocof", Assert.Single(new CommitmentStage().Run(request).Shortfalls).Kind);

        request.System.Frequency.RocofWindowS = 0.5;
        var result = request.Solved();

        Assert.InRange(new PlainSwing(request.System, result.Schedule.Periods[0], 500, "cable").RocofHzPerS, 0.1, 0.2005);
    }

    [Theory]
    [InlineData(ResponseModel.Saturating, 58)]
    [InlineData(ResponseModel.Linear, 290 * 0.4)]
    public void A_rise_has_limits_of_its_own(ResponseModel response, double downMw)
    {
        // At 0.2 Hz the load takes 2 MW of the 60, and the rest needs 290 MW/Hz.
        var request = CoveringAnInfeed();
        var (system, unit) = (request.System, request.System.Generators[0]);
        system.Outfeeds.Add(system.Infeeds[0]);
        system.Infeeds.Clear();
        (system.Frequency.Response, system.Frequency.MaxRiseDeviationHz, system.Frequency.MaxSteadyRiseHz) = (response, 0.4, 0.2);
        system.Generators.Clear();
        system.Generators.Add(new Generator(unit) { MaxGain = 0 });
        system.Flexible.Add(new FlexibleResource { Id = "battery", Bus = 1, MinMw = -1000, MaxMw = 1000, Droop = 0.02, MaxGain = 1, ReserveCostPerMwh = 1 });

        Assert.Equal(downMw, request.Solved().Schedule.Periods[0].Flexible[0].PrimaryDownMw, 0.05);
    }

    [Fact]
    public void Daily_gains_stay_the_same_and_cost_more_than_hourly_ones()
    {
        CommitmentResult Solved(DroopMode droop)
        {
            var request = Tiny.Request([500, 750, 620], [.. Enumerable.Range(1, 5).Select(index => Tiny.Unit($"u{index}", 20, 300, 10 * index, Responding))]);
            (request.System.Frequency, request.Settings.Droop, request.Settings.Gap) = (Tiny.Limits, droop, 1e-4);
            return request.Solved();
        }

        static void Responding(Generator unit) => (unit.InertiaS, unit.MinGain, unit.ReserveCostPerMwh) = (12, 0.1, 5);
        static IEnumerable<int> GainsOfEachUnit(CommitmentResult result) =>
            result.Schedule.Periods.SelectMany(period => period.Generators.Index()).Where(unit => unit.Item.On).GroupBy(unit => unit.Index, unit => Math.Round(unit.Item.DroopGain, 5))
                .Select(gains => gains.Distinct().Count());

        var (hourly, daily) = (Solved(DroopMode.Optimised), Solved(DroopMode.Daily));

        Assert.Contains(GainsOfEachUnit(hourly), count => count > 1);
        Assert.All(GainsOfEachUnit(daily), count => Assert.Equal(1, count));
        Assert.True(daily.HorizonCost > hourly.HorizonCost);
    }

    [Fact]
    public void Flows_after_a_trip_count_a_stopped_response_at_its_reserve_and_spread_a_service_as_the_load()
    {
        // The unit at bus 1 sends two thirds of what it picks up over the rated branch, and the battery's loss is at the load's own bus.
        var request = CoveringAnInfeed().OnTriangle(ratingMw: 20);
        var system = request.System;
        system.Infeeds.Clear();
        system.Plants[0].Bus = 3;
        system.Flexible.Add(new FlexibleResource { Id = "battery", Bus = 3, MinMw = 60, MaxMw = 60, BaseMw = 60, Contingency = true });
        request.Day.Periods[0].PlantAvailableMw[0] -= 60;
        system.Network.GeneratorOutageRatingFactor = 1;
        system.Services.Add(Prompt(maxMw: 100, costPerMwh: 9));

        var period = request.Solved().Schedule.Periods[0];

        Assert.Equal(30, period.Generators[0].PrimaryUpMw, 0.05);
        Assert.Equal(25, period.Services[0].PrimaryUpMw, 0.05);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData(0, true)]
    [InlineData(8, true)]
    [InlineData(16, false)]
    public void Random_fleets_are_secure_and_no_proven_bound_lies_above_brute_force(int firstSeed, bool enumerates) =>
        Assert.All(Enumerable.Range(firstSeed, 8), seed => Assert.Null(FleetTrial.RunSaturating(SaturatingFleet.Request(seed), enumerates).Fault));

    // With all of its service held, this fleet dips too far once that ends. With none, its first swing is too deep.
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_day_that_needs_some_but_not_all_of_a_service_that_ends_gets_a_schedule()
    {
        var request = SaturatingFleet.Request(710);

        var result = new CommitmentStage().Run(request);

        Assert.Equal((CommitmentStatus.Feasible, false), (result.Status, result.HasBound));
        Assert.Empty(Tiny.Verify(request, result).Violations);
    }

    // With a window there is no RoCoF row, so the period's first cut holds for one direction only.
    [Fact]
    [Trait("Speed", "Slow")]
    public void An_impossible_day_with_a_window_and_an_outfeed_is_explained() =>
        Assert.NotEmpty(new CommitmentStage().Run(SaturatingFleet.Request(878)).Shortfalls);

    // This fleet's cheapest schedule leans on a stage whose rate of fall is only just reached. If it does not fire, frequency falls by 3.6 Hz.
    [Fact]
    [Trait("Speed", "Slow")]
    public void A_schedule_survives_a_relay_that_needs_a_slightly_steeper_fall()
    {
        var request = SaturatingFleet.Request(587);
        var result = request.Solved();
        var trips = Tiny.Verify(request, result).Trips;
        request.System.Shedding.Single(stage => stage.HasRocofHzPerS).RocofHzPerS *= 1.01;

        Assert.All(trips, trip => Assert.InRange(
            new PlainSwing(request.System, result.Schedule.Periods[0], request.Day.Periods[0].LoadMw, trip.Tripped).DeepestHz, 0, request.System.Frequency.MaxNadirDeviationHz));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void La_Palma_gets_its_best_known_cost_and_a_plain_simulator_agrees_on_every_nadir()
    {
        var request = LaPalma("2018-07-20");

        var result = request.Solved();

        Assert.InRange(result.Cost.Total, 0.9995 * 71_654.30, 1.001 * 71_654.30);
        Assert.All(Tiny.Verify(request, result).Trips, trip =>
        {
            var plain = new PlainSwing(request.System, result.Schedule.Periods[trip.Period], request.Day.Periods[trip.Period].LoadMw, trip.Tripped, durationS: 15);
            Assert.Equal(plain.DeepestHz, trip.NadirDeviationHz, 0.003 * plain.DeepestHz);
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void An_impossible_day_of_La_Palma_names_its_hour_and_its_limit()
    {
        var result = new CommitmentStage().Run(LaPalma("2018-04-18"));

        var shortfall = Assert.Single(result.Shortfalls);
        Assert.Equal((CommitmentStatus.Infeasible, "nadir", 6), (result.Status, shortfall.Kind, shortfall.Period));
        Assert.InRange(shortfall.Mw, 0.025, 0.125);
        Assert.InRange(result.Remedy.MaxNadirDeviationHz, 2.51, 2.7);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void With_linear_response_La_Palma_is_told_to_let_it_saturate()
    {
        var request = LaPalma("2018-07-20");
        request.System.Frequency.Response = ResponseModel.Linear;
        request.Day = new Day(request.Day) { PublishedPeriods = 3 };
        request.Day.Periods.Clear();
        request.Day.Periods.AddRange(LaPalma("2018-07-20").Day.Periods.Take(3));

        Assert.Equal(new Remedy { SaturatingResponse = true }, new CommitmentStage().Run(request).Remedy);
    }

    private static CommitmentRequest LaPalma(string date)
    {
        var island = CaseReader.Read(Needs.SharedData("cases/la-palma"));
        return new() { System = island.System, Day = CaseDays.Day(island, LocalDatePattern.Iso.Parse(date).Value), Settings = new() { Gap = 0.001 } };
    }

    private static ResponseService Prompt(double maxMw, double costPerMwh) =>
        new() { Id = "service", Direction = ServiceDirection.Up, MaxMw = maxMw, CostPerMwh = costPerMwh, FullDeviationHz = 0.2, DeliveryS = 0.5 };

    /// <summary>Wind meets the load of 500 MW. One idle unit with a prompt governor stands ready for a cable of 60 MW, at 1 for each MW.</summary>
    private static CommitmentRequest CoveringAnInfeed()
    {
        var unit = Tiny.Unit("unit", 0, 1000, 50, idle => (idle.MustRun, idle.ReserveCostPerMwh, idle.Droop, idle.GovernorS, idle.TurbineS) = (true, 1, 0.02, 0, 0));
        var request = Tiny.Request([500], unit).WithPlant(new Plant { Id = "wind", Bus = 1, CapacityMw = 500 }, 500);
        request.System.Frequency = new() { NominalHz = 50, MaxRocofHzPerS = 2, MaxNadirDeviationHz = 1, MaxSteadyDeviationHz = 0.5, LoadDamping = 1, Response = ResponseModel.Saturating };
        request.System.Infeeds.Add(new Infeed { Id = "cable", LossMw = 60 });
        request.Settings.Gap = 1e-3;
        return request;
    }
}
