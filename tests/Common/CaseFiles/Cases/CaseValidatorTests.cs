using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public class CaseValidatorTests
{
    private static readonly Dictionary<string, Action<Case>> Faults = new()
    {
        ["generators[B].inertia_s"] = source => source.System.Generators[1].InertiaS = double.NaN,
        ["generators[B].cost_curve"] = source => source.System.Generators[1].CostCurve.Clear(),
        ["generators[B].cost_curve[1].mw"] = source => source.System.Generators[1].MaxMw = 150,
        ["plants[S].kind"] = source => source.System.Plants[2].Kind = PlantKind.Unspecified,
        ["plants[S].bus"] = source => source.System.Plants[2].Bus = 8,
        ["network.branches"] = source => source.System.Network.Branches.RemoveAt(0),
        ["network.branches[1-2].reactance_pu"] = source => source.System.Network.Branches[0].ReactancePu = 0,
        ["network.buses.load_share"] = source => source.System.Network.Buses[0].LoadShare = 1,
        ["frequency"] = source => source.System.Frequency = null,
        ["time_zone"] = source => source.TimeZone = "",
        ["forecast.wind_mw"] = source => source.Forecast.WindMw.RemoveAt(0),
        ["history.start_unix_s"] = source => source.History.StartUnixS[3] = 0,
        ["outages[0].start"] = source => source.Outages.Add(new Outage { Generator = "B" }),
    };

    [Fact]
    public void A_message_is_held_to_the_rules_of_files()
    {
        using var folder = new SmallCase();
        var valid = folder.Read();
        Assert.Empty(CaseValidator.Validate(valid));
        foreach (var (field, spoil) in Faults)
        {
            var source = valid.Clone();
            spoil(source);
            Assert.Equal(field, Assert.Single(Assert.Throws<InputException>(() => CaseValidator.Validate(source)).Problems).Column);
        }
    }

    [Fact]
    public void An_empty_message_is_refused()
    {
        Assert.Throws<InputException>(() => CaseValidator.Validate(new Case()));
        Assert.Throws<InputException>(() => CaseValidator.Validate(new PowerSystem(), new Day { Periods = { new V1.Period() } }));
    }

    [Fact]
    public void A_day_must_fit_its_system()
    {
        using var folder = new SmallCase();
        var source = folder.Read();
        var day = CaseDays.Day(source, new LocalDate(2023, 10, 29));
        CaseValidator.Validate(source.System, day);
        day.Periods[3].PlantAvailableMw.RemoveAt(0);
        Assert.Contains("periods[3].plant_available_mw", Assert.Throws<InputException>(() => CaseValidator.Validate(source.System, day)).Message);
    }
}
