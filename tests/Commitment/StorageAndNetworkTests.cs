using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class StorageAndNetworkTests
{
    [Fact]
    public void A_store_moves_cheap_energy_to_the_peak_less_its_losses()
    {
        var request = Request([0, 200], Unit("cheap", 0, 100, 10), Dear);
        request.System.Flexible.Add(Store(initialMwh: 0));
        Assert.Equal([-50, 32], request.Solved().Schedule.Periods.Select(period => period.Flexible[0].PowerMw));
    }

    [Fact]
    public void A_store_offers_only_the_reserve_that_its_charge_backs()
    {
        var request = Request([50], Unit("cheap", 0, 200, 1000, unit => unit.ReserveCostPerMwh = 9)).WithSecondary(30, 0);
        request.System.Flexible.Add(Store(initialMwh: 10));
        Assert.Equal(16, request.Solved().Schedule.Periods[0].Flexible[0].SecondaryUpMw);
    }

    [Fact]
    public void A_full_store_cannot_burn_a_surplus_by_charging_and_discharging_at_once()
    {
        var request = Request([48], Unit("stuck", 50, 100, 10, unit => unit.MustRun = true));
        request.System.Flexible.Add(Store(initialMwh: 40));
        var shortfall = Assert.Single(new CommitmentStage().Run(request).Shortfalls);
        Assert.Equal(("surplus", 2), (shortfall.Kind, shortfall.Mw));
    }

    [Fact]
    public void A_congested_line_limits_the_cheap_unit_and_splits_the_prices()
    {
        // Two thirds of bus 1's output and one third of bus 2's cross the rated branch.
        var result = Congested(150).Solved();
        Assert.Equal([90], result.PowerMw());
        Assert.Equal([10, 30, 50], result.Prices[0].EnergyPerMwh.Select(price => Math.Round(price, 6)));
        var binding = Assert.Single(result.BindingLimits);
        Assert.Equal(("line", "1-3", 60), (binding.Limit, binding.Line, Math.Round(binding.PricePerMwh, 6)));
    }

    [Fact]
    public void Line_outage_security_keeps_the_flow_after_a_loss_within_its_rating()
    {
        // Without 1-2, all of bus 1's output crosses 1-3; the rest comes from the load's own bus.
        var request = Request([100], Unit("cheap", 0, 300, 10), Unit("local", 0, 300, 30, unit => unit.Bus = 3)).OnTriangle(70);
        Assert.Equal([100], request.Solved().PowerMw());

        var network = request.System.Network;
        network.OutageRatingFactor = 1.2;
        network.Buses.Add(new Bus { Number = 4 });
        network.Branches.Add(new Branch { Id = "3-4", FromBus = 3, ToBus = 4, ReactancePu = 0.1, Tap = 1, RatingMw = 10 });
        var result = request.Solved();
        Assert.Equal([84], result.PowerMw());
        Assert.Equal("line_outage", Assert.Single(result.BindingLimits).Limit);
        Assert.Equal(["3-4"], Verify(request, result).IslandingBranches);
    }

    [Theory]
    [InlineData(SolverKind.Highs, 60)]
    [InlineData(SolverKind.Scip, 60)]
    [InlineData(SolverKind.Highs, 15)]
    public void Prices_match_finite_differences(SolverKind solver, int minutes)
    {
        var prices = Base().Solved().Prices[0];
        (double Price, Action<CommitmentRequest> OneMore)[] checks =
        [
            (prices.EnergyPerMwh[2], request => request.Day.Periods[0].LoadMw++),
            (prices.EnergyPerMwh[1], request => request.System.Flexible.Add(new FlexibleResource { Id = "draw", Bus = 2, MinMw = -1, MaxMw = -1, BaseMw = -1, Droop = 1 })),
            (prices.SecondaryUpPerMwh, request => request.Reserve.Periods[0].UpMw++),
            (prices.SecondaryDownPerMwh, request => request.Reserve.Periods[0].DownMw++),
            (prices.OperatingUpPerMwh, request => request.Day.Periods[0].OperatingUpMw++),
            (prices.OperatingDownPerMwh, request => request.Day.Periods[0].OperatingDownMw++),
        ];
        foreach (var (price, oneMore) in checks)
        {
            var changed = Base();
            oneMore(changed);
            Assert.True(price > 0);
            Assert.Equal((changed.Solved().Cost.Total - Base().Solved().Cost.Total) * 60 / minutes, price, 0.02);
        }

        CommitmentRequest Base()
        {
            var request = Congested(150).WithSecondary(30, 70);
            (request.Settings.Solver, request.Day.PeriodMinutes) = (solver, minutes);
            (request.Day.Periods[0].OperatingUpMw, request.Day.Periods[0].OperatingDownMw) = (5, 25);
            return request;
        }
    }

    private static CommitmentRequest Congested(double loadMw) => Request(
        [loadMw],
        Unit("cheap", 0, 300, 10, unit => unit.ReserveCostPerMwh = 2),
        Unit("dear", 0, 300, 30, unit => (unit.Bus, unit.ReserveCostPerMwh) = (2, 4))).OnTriangle(80);

    private static FlexibleResource Store(double initialMwh) => new()
    {
        Id = "store",
        Bus = 1,
        MinMw = -60,
        MaxMw = 60,
        Droop = 0.05,
        Storage = new Storage { EnergyMwh = 40, InitialMwh = initialMwh, FinalMwh = initialMwh, ChargeEfficiency = 0.8, DischargeEfficiency = 0.8, ReserveDurationH = 0.5 },
    };
}
