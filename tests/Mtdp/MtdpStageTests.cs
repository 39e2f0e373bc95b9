using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Grid.Tests.Frequency;
using Headroom.V1;

namespace Headroom.Mtdp.Tests;

public class MtdpStageTests
{
    [Theory]
    [InlineData("cases/ieee118")]
    [InlineData("cases/rts-gmlc")]
    public void The_network_stays_just_below_the_simulator_on_trips_it_has_not_seen(string folder)
    {
        var system = CaseReader.Read(Needs.SharedData(folder)).System;

        var result = Train(system);

        var fresh = Samples.Draw(system, 1000, seed: 99);
        var shares = fresh.Select(sample => result.Planes.Min(plane => plane.At(sample.State)) / sample.MtdpMw).ToList();
        Assert.InRange(result.Planes.Count, 6, 12);
        Assert.InRange(shares.Average(), 0.97, 1);
        Assert.InRange(shares.Count(share => share > 1), 0, 10);
        Assert.Equal(1 - shares.Average(), result.HeldOut.MeanUnderEstimate, 0.002);
        Assert.All(result.Planes, plane => Assert.Equal(result.Planes.Min(other => other.At(plane.Anchor)), plane.At(plane.Anchor)));
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(MtdpMethod.Network, 0.94)]
    [InlineData(MtdpMethod.Regions, 0.3)]
    [Trait("Speed", "Slow")]
    public void Governor_models_triggers_and_responding_plants_are_learned_too(MtdpMethod method, double leastShare)
    {
        var system = MixedFleet.Create(withTrigger: true);
        system.Generators.ToList().ForEach(unit => unit.MaxGain = 1);
        system.Flexible.ToList().ForEach(resource => (resource.MaxGain, resource.InertiaS) = (1, 5));

        var result = new MtdpStage().Run(new MtdpRequest { System = system, Method = method });

        var shares = Samples.Draw(system, 500, seed: 99).Select(sample => result.Planes.Min(plane => plane.At(sample.State)) / sample.MtdpMw).ToList();
        Assert.All(result.Planes, plane => Assert.Equal(system.ResponderCount(), plane.PerResponse.Count));
        Assert.InRange(shares.Average(), leastShare, method == MtdpMethod.Network ? 1 : 2);
        Assert.Equal(shares.Average(share => Math.Max(1 - share, 0)), result.HeldOut.MeanUnderEstimate, 0.01);
    }

    [Fact]
    public void Planes_by_region_stay_below_formula_5_but_not_below_the_simulator()
    {
        var system = Fleet(8);
        var formula = new SecondOrderFormula(system);

        var result = Train(system, MtdpMethod.Regions);

        var shares = Samples.Draw(system, 500, seed: 99)
            .Select(sample => result.Planes.Min(plane => plane.At(sample.State)) / formula.MtdpMw(sample.State)).ToList();
        Assert.InRange(shares.Average(), 0.85, 1);
        Assert.InRange(shares.Max(), 0.95, 1.02);
        Assert.All(result.Planes, plane => Assert.Equal(0, plane.PerDamping));
        Assert.InRange(result.HeldOut.ShareOverEstimated, 0.5, 1);
        Assert.Contains("over-estimate", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Formula_5_is_the_simulator_without_lags_or_deadband_however_the_swing_is_damped()
    {
        var system = Fleet(4);
        system.Frequency.DeadbandHz = 0;
        foreach (var unit in system.Generators)
        {
            (unit.GovernorS, unit.TurbineS, unit.ReheatS) = (0, 0, unit.ReheatS > 0 ? 8 : 0);
        }

        var random = new Random(2);
        var states = Enumerable.Range(0, 300).Select(_ => new FleetState
        {
            StoredEnergyMws = Math.Pow(10, 3 + (3 * random.NextDouble())),
            DampingMwPerHz = 100 * random.NextDouble(),
            ResponseMwPerHz = { system.Generators.Select(_ => 300 * random.NextDouble()) },
        }).ToList();

        var simulated = new FrequencySimulator(system).MtdpMw(states);

        Assert.Equal(simulated, states.Select(new SecondOrderFormula(system).MtdpMw), (a, b) => Math.Abs((a / b) - 1) < 1e-5);
    }

    [Theory]
    [InlineData(1, MtdpMethod.Network)]
    [InlineData(2, MtdpMethod.Network)]
    [InlineData(1, MtdpMethod.Regions)]
    public void A_tiny_fleet_gets_planes(int units, MtdpMethod method)
    {
        var result = Train(Fleet(units), method);

        Assert.NotEmpty(result.Planes);
        Assert.All(result.Planes, plane => Assert.InRange(plane.At(plane.Anchor), 1e-3, 1e3));

        // Planes by region ignore the load, which is much of what holds so small a system.
        Assert.InRange(result.HeldOut.MeanUnderEstimate, 0, method == MtdpMethod.Network ? 0.03 : 0.25);
    }

    [Fact]
    public void A_fleet_without_inertia_gets_a_warning_in_place_of_planes()
    {
        var system = Fleet(1);
        system.Generators[0].InertiaS = 0;

        var result = Train(system);

        Assert.Empty(result.Planes);
        Assert.Contains("No MTDP planes", Assert.Single(result.Warnings));
    }

    [Fact]
    public void The_same_request_gives_the_same_planes() => Assert.Equal(Train(Fleet(4)), Train(Fleet(4)));

    private static MtdpResult Train(PowerSystem system, MtdpMethod method = MtdpMethod.Network) =>
        new MtdpStage().Run(new MtdpRequest { System = system, Method = method });

    private static PowerSystem Fleet(int units) => new()
    {
        Frequency = new FrequencyLimits { NominalHz = 50, MaxNadirDeviationHz = 0.8, LoadDamping = 1, DeadbandHz = 0.02 },
        Generators =
        {
            Enumerable.Range(0, units).Select(i => new Generator
            {
                MinMw = 10, MaxMw = 200 + (20 * i), InertiaS = 5, Droop = 0.05, MinGain = 0.5, MaxGain = 1,
                GovernorS = 0.2, TurbineS = 0.3, ReheatS = i % 2 == 0 ? 7 + (0.3 * i) : 0, HpFraction = 0.3,
            }),
        },
    };
}
