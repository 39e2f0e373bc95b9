using Headroom.V1;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Verification.Tests;

public class VerificationResultTests
{
    private readonly VerificationRequest request = SoundSchedule.Request();

    [Fact]
    public void The_cost_covers_the_published_periods_part_by_part()
    {
        request.ClaimedCost = new Cost
        {
            Generation = (9 * 1600) + (2 * 500),
            Startup = 500,
            PrimaryReserve = 9 * 120 * 2,
            SecondaryReserve = 9 * 20 * 2,
            OperatingReserve = 9 * 10 * 2,
            Total = 18600,
        };

        Assert.Equal(request.ClaimedCost, Verify().Cost);
        Assert.True(Verify().Secure);

        request.ClaimedCost.Startup += 1;
        Assert.Equal("The day: the claimed start-up cost is 501, but must be 500.", Assert.Single(Verify().Violations).Message);
    }

    [Theory]
    [InlineData(null, 500)]
    [InlineData(-2.0, 700)]
    [InlineData(-8.9, 700)]
    [InlineData(-9.0, 900)]
    public void A_start_costs_the_highest_tier_that_the_time_off_has_reached(double? initialH, double cost)
    {
        var peaker = request.System.Generators[SoundSchedule.Peaker];
        peaker.StartupTiers.AddRange([new StartupTier { OffH = 3, Cost = 700 }, new StartupTier { OffH = 10, Cost = 900 }]);
        if (initialH is not null)
        {
            peaker.InitialH = initialH.Value;
        }

        Assert.Equal(cost, Verify().Cost.Startup);
    }

    [Fact]
    public void Every_online_unit_and_the_store_trip_in_every_period() =>
        Assert.Equal([4, 5, 5, 4], Verify().Trips.CountBy(trip => trip.Period).Select(period => period.Value));

    [Fact]
    public void Without_frequency_limits_the_rest_is_checked_and_the_result_says_so()
    {
        request.System.Frequency = null;
        request.Day.Periods[0].LoadMw = 361;

        Assert.Equal("2023-05-02T04:00+00:00: supply is 360 MW, but must be 361 MW.", Assert.Single(Verify().Violations).Message);
        Assert.Contains("frequency was not checked", Assert.Single(Verify().Warnings));
    }

    [Fact]
    public void A_series_capacitor_that_cancels_its_line_joins_their_ends()
    {
        var branches = request.System.Network.Branches;
        (branches[1].ReactancePu, branches[2].ReactancePu) = (0.2, -0.1);

        Assert.Equal(Flows(request.System.Network).ToArray(), Verify().Flows.Select(line => line.FlowMw[0]), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void Flows_and_outages_match_a_dense_solution_of_each_reduced_network()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 20; trial++)
        {
            var network = request.System.Network = RandomNetwork(random);
            var outages = network.Branches.ToDictionary(lost => lost.Id, lost =>
            {
                var reduced = network.Clone();
                reduced.Branches.Single(branch => branch.Id == lost.Id).ReactancePu = double.PositiveInfinity;
                return Flows(reduced);
            });

            var result = Verify();

            Assert.Equal(Flows(network).ToArray(), result.Flows.Select(line => line.FlowMw[0]), (a, b) => Math.Abs(a - b) < 1e-6);
            Assert.Equal(outages.Where(outage => outage.Value is null).Select(outage => outage.Key), result.IslandingBranches);
            foreach (var (line, branch) in network.Branches.Index())
            {
                var found = result.Violations.SingleOrDefault(v => (v.Kind, v.Period, v.Resource) == ("line_outage", 0, branch.Id));
                Assert.Equal(Math.Max(outages.Values.Max(flows => Math.Abs(flows?[line] ?? 0)) - 2, 0), found?.Size ?? 0, 1e-6);
            }
        }
    }

    private static Network RandomNetwork(Random random) => new()
    {
        BaseMva = 100,
        OutageRatingFactor = 2,
        Buses = { Enumerable.Range(1, 12).Select(number => new Bus { Number = number, LoadShare = 1.0 / 12 }) },
        Branches =
        {
            Enumerable.Range(2, 16).Select(i => (Id: i, To: i <= 12 ? i : random.Next(2, 13))).Select(line => new Branch
            {
                Id = $"L{line.Id}", FromBus = random.Next(1, line.To), ToBus = line.To, RatingMw = 1,
                ReactancePu = 0.01 + random.NextDouble(), Tap = 0.9 + (0.2 * random.NextDouble()), ShiftDeg = random.Next(-1, 2) * 3,
            }),
        },
    };

    /// <summary>The first period's flows; null if the network is in pieces.</summary>
    private static Vector<double> Flows(Network network)
    {
        var branches = network.Branches;
        var incidence = Matrix<double>.Build.Dense(branches.Count, network.Buses.Count, (line, bus) =>
            branches[line].FromBus == bus + 1 ? 1 : branches[line].ToBus == bus + 1 ? -1 : 0).RemoveColumn(0);
        var weights = Matrix<double>.Build.DenseOfDiagonalArray([.. branches.Select(branch => 100 / (branch.ReactancePu * branch.Tap))]);
        var shifts = Vector<double>.Build.DenseOfEnumerable(branches.Select(branch => branch.ShiftDeg * Math.PI / 180));
        var injections = Vector<double>.Build.DenseOfEnumerable(network.Buses.Skip(1).Select(bus =>
            (bus.Number == 2 ? 100 : bus.Number == 4 ? 60 : 0) - (360 * bus.LoadShare)));
        var nodal = incidence.Transpose() * weights * incidence;
        return nodal.ConditionNumber() > 1e10
            ? null
            : weights * ((incidence * nodal.Solve(injections + (incidence.Transpose() * weights * shifts))) - shifts);
    }

    private VerificationResult Verify() => new VerificationStage().Run(request);
}
