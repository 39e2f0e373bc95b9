using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Grid.Psse;
using Headroom.Grid.Starter;
using Headroom.Grid.Tests.Cases;

namespace Headroom.Grid.Tests.Psse;

/// <summary>Files in which response, machines or lines could be counted that are not there.</summary>
public sealed class ResponseFaultTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    // Each of the two governors gives 66.7 MW/Hz, and the loss is 20 MW.
    [Theory]
    [InlineData("plain", "plain", 0.348, 0.15)]
    [InlineData("base-loaded", "plain", 0.567, 0.3)]
    [InlineData("open-breaker", "plain", 0.696, 0.3)]
    [InlineData("non-transformer", "plain", 0.348, 0.15)]
    [InlineData("winding-zero", "plain", 0.348, 0.15)]
    [InlineData("plain", "load-controller", 0.567, 0.3)]
    [InlineData("plain", "blank-id", null, 0.15)]
    [InlineData("near-full", "ggov1-near-full", null, 0.24)]
    [InlineData("plain", "ggov1-no-integral", null, 0.26)]
    public void A_trip_gets_only_the_response_that_is_there(string raw, string dyr, double? nadirHz, double steadyHz)
    {
        var snapshot = Snapshot.Read(Fault($"{raw}.raw"), Fault($"{dyr}.dyr"));
        var (simulator, (state, lossMw)) = (new FrequencySimulator(snapshot.System), snapshot.Trip("3_1"));

        var curve = simulator.Curve(state, lossMw, 300);

        Assert.Equal(steadyHz, simulator.Settle(state, lossMw).DeviationHz, 1e-3);
        Assert.Equal(steadyHz, curve[^1].DeviationHz, 1e-3);
        Assert.True(nadirHz is null || Math.Abs(curve.Max(sample => sample.DeviationHz) - nadirHz.Value) < 1e-3);
    }

    [Fact]
    public void The_share_of_the_running_power_with_a_governor_is_stated() =>
        Assert.Equal(
            "of the 220 MW that is running, 45.5 % has a modelled governor, 0 % an assumed one, and 54.5 % none that responds",
            Snapshot.Read(Fault("base-loaded.raw"), Fault("plain.dyr")).Coverage);

    [Fact]
    public void An_infeed_machine_becomes_a_converter()
    {
        PsseImport.Start(folder["case"], Fault("infeed-machine.raw"), Fault("infeed-machine.dyr"), costFile: null);

        Assert.Equal("2_1", Assert.Single(CaseReader.Read(folder["case"]).System.Plants).Id);
    }

    [Fact]
    public void A_maximum_far_above_the_rating_is_a_placeholder()
    {
        var summary = PsseImport.Start(folder["case"], Fault("rating-10000.raw"), Fault("plain.dyr"), costFile: null);

        Assert.Equal([200, 200, 200], CaseReader.Read(folder["case"]).System.Generators.Select(unit => unit.MaxMw));
        Assert.Contains(summary.Warnings, warning => warning.Contains("far above MBASE"));
    }

    [Theory]
    [InlineData("2", "1_1", -1)]
    [InlineData("4", "3_1", 1)]
    public void A_DC_line_between_two_areas_becomes_a_link_of_the_chosen_one(string area, string firstUnit, int sign)
    {
        string Machine(int bus) => $"{bus},'1',100,0,0,0,1,0,500,0,1,0,0,1,1,100,450,0\n";
        folder.Write("two.raw", "0,100,33,0,1,50\n\n\n1,'A',400,3\n2,'B',400,2\n3,'C',400,3\n4,'D',400,2\n0\n2,'1',1,1,1,170\n4,'1',1,1,1,160\n0\n0\n"
            + $"{Machine(1)}{Machine(2)}{Machine(3)}{Machine(4)}0\n1,2,'1',0,0.01\n3,4,'1',0,0.01\n0\n0\n0\n'tie',1,0,30,500\n1,2\n3,2\n0\nQ");
        folder.Write("two.dyr", string.Concat(Enumerable.Range(1, 4).Select(bus => $"{bus} 'GENCLS' 1 5 0 /\n{bus} 'TGOV1' 1 0.05 0.4 1 0 2 6 0 /\n")));

        var summary = PsseImport.Start(folder["case"], folder["two.raw"], folder["two.dyr"], costFile: null, area);

        var system = CaseReader.Read(folder["case"]).System;
        var link = Assert.Single(system.Links);
        Assert.Equal((firstUnit, 2), (system.Generators[0].Id, system.Network.Buses.Count));
        Assert.Equal(30 * sign, sign > 0 ? link.MaxMw : link.MinMw);
        Assert.Contains(summary.Warnings, warning => warning.Contains("has 2 synchronous areas"));
    }

    [Theory]
    [InlineData("0.001 -0.001 0", 0.15 + 0.06)]
    [InlineData("0 0 400", 0.15 / 2)]
    public void A_variant_adds_its_deadband_and_its_turbines_rating(string further, double steadyHz)
    {
        folder.Write("du.dyr", string.Concat(Enumerable.Range(1, 3).Select(bus => $"{bus} 'GENCLS' 1 5 0 /\n{bus} 'TGOV1DU' 1 0.05 0.4 1 0 2 6 0 {further} /\n")));
        var snapshot = Snapshot.Read(Fault("plain.raw"), folder["du.dyr"]);
        var (simulator, (state, lossMw)) = (new FrequencySimulator(snapshot.System), snapshot.Trip("3_1"));

        Assert.Equal(steadyHz, simulator.Settle(state, lossMw).DeviationHz, 1e-3);
        Assert.Equal(steadyHz, simulator.Curve(state, lossMw, 300)[^1].DeviationHz, 1e-3);
    }

    private static string Fault(string name) => Needs.SharedData($"faults/psse/{name}");
}
