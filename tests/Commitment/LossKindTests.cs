using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>
/// Each kind of loss, with RoCoF as the only limit that can bind. At 0.5 Hz/s and 50 Hz, each MW of loss needs 50 MW·s.
/// Every test also has Verification refuse the schedule that is best without that loss.
/// </summary>
public class LossKindTests
{
    [Theory]
    [InlineData(100, 150, 1, 80)]
    [InlineData(0, 150, -1, 80)]
    public void A_store_gives_or_takes_only_what_the_fleet_survives_losing(double initialMwh, double mostMw, int sign, double expectedMw)
    {
        // Four units store 4,000 MW·s. A full store replaces fuel; an empty one is paid to absorb it.
        var request = Fleet(sign > 0 ? 120 : 100, costPerMwh: sign * 10);
        request.System.Flexible.Add(new FlexibleResource
        {
            Id = "store",
            MinMw = -mostMw,
            MaxMw = mostMw,
            Droop = 0.05,
            Storage = new Storage { EnergyMwh = 100, InitialMwh = initialMwh, ChargeEfficiency = 1, DischargeEfficiency = 1 },
        });
        var result = request.Solved();
        Assert.Equal(sign * expectedMw, result.Schedule.Periods[0].Flexible[0].PowerMw, 0.02);
        Assert.Contains(result.BindingLimits, limit => limit is { Limit: "rocof", Tripped: "store" });
        var trip = Assert.Single(Verify(request, result).Trips, trip => trip.Tripped == "store");
        Assert.Equal(sign > 0 ? FrequencyDirection.Fall : FrequencyDirection.Rise, trip.Direction);
        Assert.Equal(0.5, trip.RocofHzPerS, 1e-3);

        var (careless, spoiled) = Refused(request, system => system.Flexible[0].Contingency = false, "store");
        Assert.Contains("store (up to 100 MW)", Assert.Single(Verify(careless, spoiled).Warnings));
    }

    [Fact]
    public void Units_lost_together_share_what_the_others_survive()
    {
        // The other two store 2,000 MW·s.
        var request = Fleet(100);
        request.System.ContingencyGroups.Add(new ContingencyGroup { Id = "train", Resources = { "u0", "u1" } });
        var result = request.Solved();
        Assert.Equal(40, result.PowerMw(0)[0] + result.PowerMw(1)[0], 0.02);
        Assert.Equal(["u0", "u1"], Assert.Single(Verify(request, result).Trips, trip => trip.Tripped == "train").LostResources);
        Refused(request, system => system.ContingencyGroups.Clear(), "train");
    }

    [Fact]
    public void A_loss_of_export_brings_on_the_inertia_to_survive_it()
    {
        var request = Fleet(100);
        request.System.Generators.Add(Machine("extra", 90, unit => (unit.MustRun, unit.CostCurve[0].CostPerH) = (false, 100)));
        request.System.Outfeeds.Add(new Infeed { Id = "export", LossMw = 90 });
        var result = request.Solved();
        Assert.True(result.Schedule.Periods[0].Generators[4].On);
        var trip = Assert.Single(Verify(request, result).Trips, trip => trip.Tripped == "export");
        Assert.Equal((FrequencyDirection.Rise, 90, 0.45), (trip.Direction, trip.LossMw, Math.Round(trip.RocofHzPerS, 9)));
        Refused(request, system => system.Outfeeds.Clear(), "export");

        request.System.Outfeeds[0].LossMw = 104;
        var shortfall = Assert.Single(new CommitmentStage().Run(request).Shortfalls);
        Assert.Equal(("rocof", "export"), (shortfall.Kind, shortfall.Resource));
        Assert.Equal(4, shortfall.Mw, 0.02);
    }

    [Fact]
    public void A_branch_that_cuts_off_generation_carries_only_what_the_rest_survives()
    {
        // Bus 4 has two units and a fifth of the load. The three units at bus 1 store 3,000 MW·s, so its export is 60 MW.
        var request = Fleet(150).OnTriangle(0);
        request.System.Generators.Add(Machine("u4", 50));
        var network = request.System.Network;
        network.Buses.Add(new Bus { Number = 4, LoadShare = 0.2 });
        network.Branches.Add(new Branch { Id = "3-4", FromBus = 3, ToBus = 4, ReactancePu = 0.1, Tap = 1 });
        (network.Buses[2].LoadShare, network.OutageRatingFactor) = (0.8, 1);
        request.System.Generators[0].Bus = request.System.Generators[1].Bus = 4;
        var result = request.Solved();
        Assert.Equal(90, result.PowerMw(0)[0] + result.PowerMw(1)[0], 0.02);
        Assert.Equal(60, Assert.Single(Verify(request, result).Trips, trip => trip.Tripped == "3-4").LossMw, 0.02);
        Refused(request, system => system.Network.ClearOutageRatingFactor(), "3-4");
    }

    [Fact]
    public void The_loss_margin_counts_each_loss_larger_and_is_the_error_that_the_schedule_survives()
    {
        // Three survivors bear 60 MW, of which a fifth is margin.
        var request = Fleet(100);
        request.System.Frequency.LossMargin = 0.25;
        var verdict = Verify(request, request.Solved());
        var trip = verdict.Trips[0];
        Assert.Equal(48, trip.LossMw, 0.02);
        Assert.Equal(48, trip.ToleratedLossMw, 1e-3);
        Assert.Equal(0.5, trip.RocofHzPerS, 1e-3);
        Assert.Equal(new Robustness { LossShare = 0.25, InertiaShare = 0.2, GovernorShare = 4 }, verdict.Robustness);
        Refused(request, system => system.Frequency.LossMargin = 0, "u0");
    }

    [Fact]
    public void A_plant_that_is_no_contingency_is_named_if_its_loss_would_break_a_limit()
    {
        var request = Fleet(200).WithPlant(new Plant { Id = "farm", CapacityMw = 200 }, 81).WithPlant(new Plant { Id = "small", CapacityMw = 200 }, 79);
        var verdict = Verify(request, request.Solved());
        Assert.Matches(@"limit: farm \(up to 81 MW\)\.", Assert.Single(verdict.Warnings));
        Assert.Contains(verdict.NotCovered, text => text.Contains("not marked as a contingency (2)", StringComparison.Ordinal));
    }

    /// <summary>Four must-run units of 1,000 MW·s each, cheapest first. The load's damping alone holds the nadir and the steady state.</summary>
    internal static CommitmentRequest Fleet(double loadMw, double costPerMwh = 10)
    {
        var request = Request([loadMw], [.. Enumerable.Range(0, 4).Select(index => Machine($"u{index}", costPerMwh + index))]);
        request.System.Frequency = Limits;
        (request.System.Frequency.MaxRocofHzPerS, request.System.Frequency.LoadDamping) = (0.5, 100);
        return request;
    }

    internal static Generator Machine(string id, double costPerMwh, Action<Generator> change = null) => Unit(id, 0, 200, costPerMwh, unit =>
    {
        (unit.MustRun, unit.MinGain, unit.MaxGain) = (true, 0, 0);
        change?.Invoke(unit);
    });

    private static (CommitmentRequest Careless, CommitmentResult Spoiled) Refused(CommitmentRequest request, Action<PowerSystem> forget, string tripped)
    {
        var careless = request.Clone();
        forget(careless.System);
        var spoiled = careless.Solved();
        var verdict = Verify(request, spoiled);
        Assert.Contains(verdict.Violations, violation => violation.Kind == "rocof" && violation.Resource == tripped);
        Assert.False(verdict.Secure);
        return (careless, spoiled);
    }
}
