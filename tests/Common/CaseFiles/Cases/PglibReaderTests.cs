using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public class PglibReaderTests
{
    internal const string Instance = """
        {
          "time_periods": 2, "demand": [100, 120], "reserves": [5, 6],
          "thermal_generators": { "g": {
            "must_run": 1.0, "power_output_minimum": 10, "power_output_maximum": 150, "ramp_up_limit": 60, "ramp_down_limit": 30,
            "ramp_startup_limit": 20, "ramp_shutdown_limit": 25, "time_up_minimum": 3, "time_down_minimum": 2,
            "power_output_t0": 0, "unit_on_t0": 0, "time_up_t0": 0, "time_down_t0": 4,
            "startup": [{ "lag": 2, "cost": 50 }, { "lag": 6, "cost": 80 }],
            "piecewise_production": [{ "mw": 10, "cost": 100 }, { "mw": 150, "cost": 2000 }]
          } },
          "renewable_generators": { "w": { "power_output_minimum": [1, 2], "power_output_maximum": [30, 20] } }
        }
        """;

    [Fact]
    public void An_instance_keeps_its_meaning()
    {
        var (system, day) = Read(Instance);
        var unit = system.Generators[0];
        Assert.True(system is { ReserveUsesRamp: true, Frequency: null, Network: null });
        Assert.Equal((1, 0.5, -4, 50, true), (unit.RampMwPerMin, unit.RampDownMwPerMin, unit.InitialH, unit.StartupCost, unit.MustRun));
        Assert.Equal([new StartupTier { OffH = 6, Cost = 80 }], unit.StartupTiers);
        var second = day.Periods[1];
        Assert.Equal((120, 6, 0, 2, 20), (second.LoadMw, second.OperatingUpMw, second.OperatingDownMw, second.PlantMinMw[0], second.PlantAvailableMw[0]));
        CaseValidator.Validate(system, day);
    }

    [Theory]
    [InlineData("[100, 120]", "[100]", "key demand: has 1 value, but time_periods is 2")]
    [InlineData("\"time_up_minimum\": 3,", "", "key thermal_generators.g.time_up_minimum: is missing")]
    [InlineData("\"ramp_up_limit\": 60", "\"ramp_up_limit\": -60", "must not be negative")]
    [InlineData("[1, 2]", "[1, 25]", "25 is above the maximum of that period, 20")]
    public void A_broken_instance_is_refused(string text, string replacement, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(Instance.Replace(text, replacement))).Message);

    private static (PowerSystem System, Day Day) Read(string json)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["instance.json"], json);
        return PglibReader.Read(folder["instance.json"]);
    }
}
