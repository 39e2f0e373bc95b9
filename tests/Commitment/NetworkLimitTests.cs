using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>On the triangle, branch 1-3 carries two thirds of what bus 1 sends to the load at bus 3, and one third of what bus 2 sends.</summary>
public class NetworkLimitTests
{
    [Fact]
    public void The_flow_after_a_trip_is_always_shown_and_warned_of_above_the_rating()
    {
        // When the near unit trips, bus 1 takes over all but the dear unit's 30 MW.
        var request = FarResponse();
        var verdict = Verify(request, request.Solved());
        var trip = Assert.Single(verdict.Trips, trip => trip.Tripped == "near");
        Assert.Equal("1-3", trip.WorstBranch);
        Assert.Equal(2.0 / 3 * (150 - 30) / 70, trip.WorstLoading, 1e-3);
        Assert.Contains("1-3 (114.3 %)", Assert.Single(verdict.Warnings));
    }

    [Fact]
    public void With_a_factor_the_flow_after_a_trip_is_held_priced_and_rechecked()
    {
        // After the near unit's trip, bus 1 sends 150 MW less the dear unit's output, and 1-3 allows it 105 MW.
        var request = FarResponse();
        var careless = request.Solved();
        request.System.Network.GeneratorOutageRatingFactor = 1;
        Assert.Contains(Verify(request, careless).Violations, violation => violation is { Kind: "line_after_trip", Resource: "1-3" });

        var result = request.Solved();
        Assert.Equal(45, result.PowerMw(2)[0], 0.05);
        var limit = Assert.Single(result.BindingLimits);
        Assert.Equal(("line_after_trip", "near", "1-3"), (limit.Limit, limit.Tripped, limit.Line));

        // One more MW on the branch moves 1.5 MW from the dear unit at 50 to the near one at 10.
        Assert.Equal(60, limit.PricePerMwh, 0.01);
    }

    [Fact]
    public void A_flow_after_a_trip_that_cannot_be_held_is_named()
    {
        var request = FarResponse();
        request.System.Network.GeneratorOutageRatingFactor = 1;
        request.WithAvailable(200).Day.Periods[0].GeneratorAvailableMw[2] = 30;
        var shortfall = Assert.Single(new CommitmentStage().Run(request).Shortfalls);
        Assert.Equal(("line_after_trip", "1-3 after near"), (shortfall.Kind, shortfall.Resource));
        Assert.Equal(10, shortfall.Mw, 0.05);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_interface_limits_a_sum_of_flows(bool reversed)
    {
        var request = Request([150], Unit("far", 0, 300, 10), Unit("near", 0, 300, 30, unit => unit.Bus = 3)).OnTriangle(0);
        var careless = request.Solved();
        var limit = reversed ? new FlowInterface { Id = "west", MinMw = -90 } : new FlowInterface { Id = "west", MaxMw = 90 };
        limit.Branches.Add([new InterfaceBranch { Branch = "1-2", Reversed = reversed }, new InterfaceBranch { Branch = "1-3", Reversed = reversed }]);
        request.System.Network.Interfaces.Add(limit);
        var result = request.Solved();
        Assert.Equal([90], result.PowerMw());
        Assert.Equal(("interface", "west", 20), result.BindingLimits.Select(binding => (binding.Limit, binding.Line, Math.Round(binding.PricePerMwh, 6))).Single());
        Assert.Equal(("interface", 60), Verify(request, careless).Violations.Select(violation => (violation.Kind, Math.Round(violation.Size, 6))).Single());
    }

    [Fact]
    public void A_shunt_is_a_load_at_its_own_bus()
    {
        var request = Request([90], Unit("far", 0, 300, 10)).OnTriangle(0);
        var careless = request.Solved();
        request.System.Network.Buses[1].ShuntMw = 30;
        var result = request.Solved();
        Assert.Equal([120], result.PowerMw());
        Assert.Equal(70, Verify(request, result).Flows[2].FlowMw[0], 1e-6);
        Assert.Contains(Verify(request, careless).Violations, violation => violation.Kind == "energy");

        request.System.Network.Branches[2].RatingMw = 65;
        Assert.Equal(5, Assert.Single(new CommitmentStage().Run(request).Shortfalls).Mw, 1e-3);
    }

    // Only a converter at bus 1 responds, and the load has no damping. The dear unit gives at least 30 MW.
    private static CommitmentRequest FarResponse()
    {
        var request = Request(
            [150],
            LossKindTests.Machine("far", 20),
            LossKindTests.Machine("near", 10, unit => unit.Bus = 3),
            Unit("dear", 30, 200, 50, unit => (unit.Bus, unit.MustRun, unit.MinGain, unit.MaxGain) = (3, true, 0, 0))).OnTriangle(70);
        request.System.Flexible.Add(new FlexibleResource { Id = "converter", Bus = 1, MinMw = -500, MaxMw = 500, Droop = 0.04, MaxGain = 1 });
        request.System.Frequency = Limits;
        (request.System.Frequency.MaxRocofHzPerS, request.System.Frequency.LoadDamping) = (10, 0);
        return request;
    }
}
