using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

/// <summary>The losses to survive beyond the generators' own, and the resources that a low-inertia system buys.</summary>
public sealed class FurtherKeysTests : IDisposable
{
    private readonly SmallCase folder = new SmallCase()
        .Set("\"outfeeds\": [{ \"id\": \"export\", \"loss_mw\": 70 }], \"generator_outage_rating_factor\": 1.3")
        .Replace("case.json", "\"deadband_hz\"", "\"loss_margin\":0.05,\"deadband_hz\"")
        .Write("contingencies.csv", "id,resource\ntrain,Süd\nfarm,W1\ntrain,B\nfarm,F")
        .Replace("generators.csv", "0,0,,\n", "0,0,,\nC,3,0,0,0,1,1,0,0,2,,0,0,,,,,,\n")
        .Widen("generators.csv", "shutdown_cost,rating_mva,damping", "35,1400,2", ",,", ",250,")
        .Replace("cost_curves.csv", "B,50", "C,0,90\nB,50")
        .Replace("flexible.csv", "0.01\n", "0.01\nsmelter,2,0,60,10,3,,0,1,0.05\n")
        .Widen("flexible.csv", "energy_mwh,cycle_cost_per_mwh,contingency,inertia_s,trigger_deviation_hz,trigger_delay_s", "80,6,no,8,,", ",,,,0.3,0.25")
        .Widen("renewables.csv", "droop,min_gain,max_gain,converter_s,reserve_cost_per_mwh", "4%,0.2,1.5,0.5,2", "0.05,,,1,", ",,,,");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Further_losses_and_costs_are_read()
    {
        var system = folder.Read().System;

        Assert.Equal([new Infeed { Id = "export", LossMw = 70 }], system.Outfeeds);
        Assert.Equal((0.05, 1.3), (system.Frequency.LossMargin, system.Network.GeneratorOutageRatingFactor));
        Assert.Equal(["train: Süd B", "farm: W1 F"], system.ContingencyGroups.Select(group => $"{group.Id}: {string.Join(' ', group.Resources)}"));
        Assert.Equal([35, 0, 0], system.Generators.Select(unit => unit.ShutdownCost));
        Assert.Equal([(true, false), (false, false)], system.Flexible.Select(resource => (resource.HasContingency, resource.Contingency)));
        Assert.Equal(6, system.Flexible[0].Storage.CycleCostPerMwh);
    }

    [Fact]
    public void Condensers_virtual_inertia_responding_plants_and_triggers_are_read()
    {
        var source = folder.Read();

        var (system, limits) = (source.System, source.System.Frequency);
        Assert.Equal([6.3 * 1400, 4.3 * 200, 2 * 250], system.Generators.Select(unit => unit.StoredEnergyMws()));
        Assert.Equal((56, 0), (limits.DampingMwPerHz(system.Generators[0]), limits.ResponseMwPerHz(system.Generators[2], 1)));
        Assert.Equal(320, system.Flexible[0].StoredEnergyMws());
        Assert.Equal(new ResponseTrigger { DeviationHz = 0.3, DelayS = 0.25 }, system.Flexible[1].Trigger);
        Assert.Equal(25 / 0.8, limits.ResponseMwPerHz(system.Flexible[1], 0.5));
        Assert.Equal([(150, 0.2, 1.5), (40, 0, 1), (0, 0, 0)], system.Plants.Select(plant => (limits.ResponseMwPerHz(plant, 1), plant.MinGain, plant.MaxGain)));
        Assert.Equal(8, system.ResponderCount());
        Assert.Empty(CaseValidator.Validate(source));
    }

    [Theory]
    [InlineData("case.json", "\"loss_mw\":70", "\"loss_mw\":-70", "case.json, key outfeeds[0].loss_mw: must be above 0")]
    [InlineData("case.json", "\"export\"", "\"B\"", "case.json, key outfeeds[0].id: 'B' is a duplicate id")]
    [InlineData("case.json", "\"loss_margin\":0.05", "\"loss_margin\":5", "case.json, key frequency.loss_margin: must be a share")]
    [InlineData("case.json", ":1.3", ":0", "case.json, key generator_outage_rating_factor: must be above 0")]
    [InlineData("case.json", "\"step_mw\"", "\"block_hours\":5,\"step_mw\"", "case.json, key secondary_reserve.block_hours: must divide a day")]
    [InlineData("case.json", "\"format\"", "\"operating_reserve\":{\"confidence\":95},\"format\"", "case.json, key operating_reserve.confidence: must be at least")]
    [InlineData("contingencies.csv", "farm,W1", "farm,W7", "contingencies.csv, row 3, column resource: 'W7' is not among")]
    [InlineData("contingencies.csv", "train,B", "train,Süd", "contingencies.csv, row 4, column resource: 'Süd' is already part")]
    [InlineData("contingencies.csv", "farm,F", "S,F", "contingencies.csv, row 5, column id: 'S' is a duplicate id")]
    [InlineData("generators.csv", ",35,", ",-35,", "generators.csv, row 2, column shutdown_cost: must not be negative")]
    [InlineData("generators.csv", ",1400,2", ",1400,-2", "generators.csv, row 2, column damping: must not be negative")]
    [InlineData("generators.csv", ",250,", ",,", "generators.csv, row 4, column max_mw: must be above 0, or 0 for a synchronous condenser")]
    [InlineData("cost_curves.csv", "C,0,", "C,5,", "cost_curves.csv, row 5, column mw: must be 0 for a synchronous condenser")]
    [InlineData("flexible.csv", ",80,6,", ",80,-6,", "flexible.csv, row 2, column cycle_cost_per_mwh: must not be negative")]
    [InlineData("flexible.csv", ",80,6,", ",,6,", "flexible.csv, row 2, column energy_mwh: needs a value")]
    [InlineData("flexible.csv", ",no,", ",maybe,", "flexible.csv, row 2, column contingency: must be 1 or 0")]
    [InlineData("flexible.csv", ",no,8", ",no,-8", "flexible.csv, row 2, column inertia_s: must not be negative")]
    [InlineData("flexible.csv", "0.3,0.25", "49.7,0.25", "flexible.csv, row 3, column trigger_deviation_hz: must be a distance below")]
    [InlineData("flexible.csv", "0.3,0.25", "0.3,", "flexible.csv, row 3, column trigger_delay_s: needs a value")]
    [InlineData("flexible.csv", ",0,1,0.05", ",0,2,0.05", "flexible.csv, row 3, column max_gain: must not be above 1")]
    [InlineData("renewables.csv", "4%", "", "renewables.csv, row 2, column droop: needs a value, since the plant responds")]
    [InlineData("renewables.csv", "0.2,1.5", "2,1.5", "renewables.csv, row 2, column min_gain: must not be above max_gain")]
    public void A_bad_figure_is_named(string file, string text, string replacement, string expected) =>
        Assert.StartsWith(expected, Assert.Single(folder.Replace(file, text, replacement).Problems()));
}
