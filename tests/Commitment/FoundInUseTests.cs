using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.V1;
using NodaTime;

namespace Headroom.Commitment.Tests;

/// <summary>Small made-up cases with known results, on prices, deratings and days that cannot be met.</summary>
public class FoundInUseTests
{
    [Theory]
    [InlineData(0, 32.5)]
    [InlineData(2, 11)]
    public void The_price_on_either_side_of_a_bridge_is_what_one_more_MW_costs_there(int bus, double expected) =>
        Assert.Equal(expected, AssertPricedAsDifference(Request("bridge-price", periods: 1), bus), 0.005);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_rule_on_a_flow_moves_the_prices_as_a_rating_would(int bus)
    {
        var request = Tiny.Request([90], Tiny.Unit("cheap", 0, 200, 10), Tiny.Unit("dear", 0, 200, 30, unit => unit.Bus = 2)).OnTriangle(ratingMw: 0);
        request.System.Rules.Add(new OperatingRule { Id = "corridor", Rule = "flow('1-3') <= 50" });

        Assert.Equal(10 + (20 * bus), AssertPricedAsDifference(request, bus), 0.005);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_price_of_reserve_is_what_one_more_MW_of_it_costs(bool up)
    {
        CommitmentResult With(double moreMw) => Request("bridge-price", periods: 1).WithSecondary(50 + (up ? moreMw : 0), 50 + (up ? 0 : moreMw)).Solved();

        var (before, after) = (With(0), With(1));

        Assert.Equal(after.Cost.Total - before.Cost.Total, up ? before.Prices[0].SecondaryUpPerMwh : before.Prices[0].SecondaryDownPerMwh, 0.05);
    }

    [Fact]
    public void The_price_of_a_rule_and_of_its_reserve_product_is_what_one_more_MW_costs()
    {
        static CommitmentResult Holding(int mw)
        {
            var request = Tiny.Request([100], Tiny.Unit("cheap", 0, 100, 10), Tiny.Dear);
            request.System.Reserves.Add(new ReserveDefinition { Id = "R", Direction = ServiceDirection.Up });
            request.System.ReserveOffers.Add(new ReserveOffer { Product = "R", Resource = "cheap", CostPerMwh = 2 });
            request.System.Rules.Add(new OperatingRule { Id = "floor", Rule = $"reserve(R) >= {mw}" });
            return request.Solved();
        }

        var (before, after) = (Holding(20), Holding(21));

        Assert.Equal(92, after.Cost.Total - before.Cost.Total, 0.01);
        Assert.Equal(92, before.Prices[0].RulePerUnit["floor"], 0.01);
        Assert.Equal(92, before.Prices[0].ReservePerMwh["R"], 0.01);
    }

    // Its outage factors are all 1, so keeping them would take 6 GB.
    [Fact]
    public void A_ring_of_unrated_lines_needs_no_outage_factors()
    {
        const int Buses = 20_000;
        var request = Tiny.Request([100], Tiny.Dear);
        var numbers = Enumerable.Range(1, Buses).ToList();
        request.System.Network = new Network
        {
            BaseMva = 100,
            OutageRatingFactor = 1.2,
            Buses = { numbers.Select(bus => new Bus { Number = bus, LoadShare = 1.0 / Buses }) },
            Branches = { numbers.Select(bus => new Branch { Id = $"L{bus}", FromBus = bus, ToBus = (bus % Buses) + 1, ReactancePu = 0.1, Tap = 1 }) },
        };

        Assert.Equal(10_000, request.Solved().Cost.Total, 0.01);
    }

    [Fact]
    public void The_largest_loss_may_be_that_of_an_island()
    {
        var request = Request("island-cover");

        Assert.Equal(800, LargestLoss.Of(request.System, [.. request.Day.Periods.Select(period => period.LoadMw)]).UpMw);
    }

    [Fact]
    public void A_negative_offer_earns_its_price() => Assert.Equal(2400, Request("negative-cost").Solved().Cost.Total, 0.01);

    [Fact]
    public void A_unit_does_not_ramp_down_ahead_of_a_derating_however_wide_the_gap()
    {
        var request = Request("derate-waiver");
        request.Settings = new CommitmentSettings { Droop = DroopMode.Fixed, Gap = 0.1 };

        var result = request.Solved();

        Assert.Equal(result.PowerMw()[0], result.PowerMw()[11], 0.01);
        Assert.InRange(result.Cost.Total, 779_669, 1.005 * 779_670);
    }

    [Fact]
    public void A_day_with_one_unit_left_names_its_shortfall()
    {
        var request = Request("one-unit-left", periods: 13);
        request.Settings.Gap = 0.01;

        var result = new CommitmentStage().Run(request);

        var energy = Assert.Single(result.Shortfalls, shortfall => shortfall.Kind == "energy");
        Assert.Equal((12, true), (energy.Period, energy.Mw > 299.99));
        Assert.Contains(result.Warnings, warning => warning.Contains("one unit cannot survive its own trip"));
    }

    // A shunt draws its MW without damping the frequency.
    private static double AssertPricedAsDifference(CommitmentRequest request, int bus)
    {
        var raised = request.Clone();
        raised.System.Network.Buses[bus].ShuntMw += 1;
        var (before, after) = (request.Solved(), raised.Solved());

        Assert.Equal(after.Cost.Total - before.Cost.Total, before.Prices[0].EnergyPerMwh[bus], 0.05);
        return before.Prices[0].EnergyPerMwh[bus];
    }

    private static CommitmentRequest Request(string folder, int periods = 24)
    {
        var read = CaseReader.Read(Needs.SharedData($"faults/{folder}"));
        var day = CaseDays.Day(read, new LocalDate(2024, 6, 1));
        while (day.Periods.Count > periods)
        {
            day.Periods.RemoveAt(periods);
        }

        day.PublishedPeriods = periods;
        return new CommitmentRequest { System = read.System, Day = day, Settings = new CommitmentSettings { Gap = 1e-6 } };
    }
}
