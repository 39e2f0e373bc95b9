using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public sealed class OptionalFeatureTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_optional_field_has_a_place_in_the_folder()
    {
        var source = folder
            .Widen("generators.csv", "must_run,startup_limit_mw,shutdown_limit_mw,ramp_down_mw_per_min", "yes,150,160,12", ",,,")
            .Widen("flexible.csv", "energy_mwh,initial_mwh,final_mwh,charge_efficiency,discharge_efficiency,reserve_duration_h", "80,30,20,90%,0.95,0.5")
            .Widen("renewables.csv", "contingency", "1", "0", "")
            .Write("startup_costs.csv", "generator,off_h,cost\nB,12,400\nB,4,200")
            .Set("""
                "look_ahead_hours": 6, "line_outage_rating_factor": 1.2, "secondary_delivery_minutes": 5, "reserve_uses_ramp": true,
                "infeeds": [{ "id": "link", "loss_mw": 90 }], "data_notes": "All assumed."
                """)
            .Read();

        var (system, first, second) = (source.System, source.System.Generators[0], source.System.Generators[1]);
        Assert.Equal((true, 150, 160, 12), (first.MustRun, first.StartupLimitMw, first.ShutdownLimitMw, first.RampDownMwPerMin));
        Assert.False(second.MustRun || second.HasStartupLimitMw || second.HasShutdownLimitMw || second.HasRampDownMwPerMin || second.HasInitialH);
        Assert.Equal([(4, 200), (12, 400)], second.StartupTiers.Select(tier => (tier.OffH, tier.Cost)));
        Assert.Equal(
            new Storage { EnergyMwh = 80, InitialMwh = 30, FinalMwh = 20, ChargeEfficiency = 0.9, DischargeEfficiency = 0.95, ReserveDurationH = 0.5 },
            system.Flexible[0].Storage);
        Assert.Equal([true, false, false], system.Plants.Select(plant => plant.Contingency));
        Assert.Equal((6, 1.2, 5, true), (source.LookAheadHours, system.Network.OutageRatingFactor, system.SecondaryDeliveryMinutes, system.ReserveUsesRamp));
        Assert.Equal([new Infeed { Id = "link", LossMw = 90 }], system.Infeeds);
        Assert.Equal(["All assumed."], source.DataNotes);
        Assert.Empty(CaseValidator.Validate(source));
    }

    [Theory]
    [InlineData("startup_costs.csv", "generator,off_h,cost\nB,4,100", "row 2, column cost: must not be below the unit's startup_cost (120)")]
    [InlineData("startup_costs.csv", "generator,off_h,cost\nSud,4,2000", "row 2, column generator: 'Sud' is not among the generators; did you mean 'Süd'?")]
    [InlineData("outages.csv", "generator,start,end\nB,2023-10-28 10:00,2023-10-28 09:00", "row 2, column end: must be after start")]
    [InlineData("outages.csv", "generator,start,end\nB,01/02/2023 10:00,02/02/2023 10:00", "row 2, column start: '01/02/2023 10:00' is ambiguous")]
    public void Optional_tables_are_checked(string file, string text, string expected) =>
        Assert.StartsWith($"{file}, {expected}", Assert.Single(folder.Write(file, text).Problems()));

    [Fact]
    public void A_case_needs_no_network_history_or_flexible_resources()
    {
        var source = folder.Set("\"network\": null").Delete("network.m").Delete("history.csv").Delete("flexible.csv").Replace("renewables.csv", "bus", "_site").Read();
        Assert.Null(source.System.Network);
        Assert.Empty(source.History.StartUnixS);
        Assert.Empty(source.Warnings);
    }

    [Fact]
    public void A_history_without_the_reserve_held_still_reads()
    {
        var history = folder.Replace("history.csv", ",60,50", "").Replace("history.csv", ",reserve_up_mw,reserve_down_mw", "").Read().History;
        Assert.Equal((196, 0, 0), (history.AceMw.Count, history.ReserveUpMw.Count, history.ReserveDownMw.Count));
    }

    [Fact]
    public void A_straight_curve_that_rounding_bends_is_kept_as_it_is()
    {
        // 33.33 for each MW, with outputs rounded to 0.1 MW.
        var curve = folder.Replace("cost_curves.csv", "B,200,6500", "B,87.4,2748.21\nB,125.1,4001.42\nB,200,6499.5").Read().System.Generators[1].CostCurve;
        Assert.Equal([1500, 2748.21, 4001.42, 6499.5], curve.Select(point => point.CostPerH));
    }

    [Fact]
    public void A_curve_longer_than_the_range_is_cut_to_it()
    {
        var source = folder.Replace("generators.csv", "Süd,1,100,1200.5", "Süd,1,100,500").Read();
        Assert.Equal([(100, 2000.25), (500, 10000.05)], source.System.Generators[0].CostCurve.Select(point => (point.Mw, Math.Round(point.CostPerH, 6))));
        Assert.Contains(source.Warnings, warning => warning.Contains("is cut to the range"));
    }

    [Theory]
    [InlineData("generators.csv", ",8,400", ",8,40", "generators.csv, row 2, column initial_mw: 40 lies outside the unit's range")]
    [InlineData("renewables.csv", "50.5", "50.5\nTotal,6,,450.5", "renewables.csv, row 5: 'Total' is taken for a note or a total")]
    [InlineData("case.json", "\"network\": \"network.m\",", "", "network.m: is not read")]
    public void What_is_allowed_but_doubtful_gets_a_warning(string file, string text, string replacement, string expected) =>
        Assert.StartsWith(expected, Assert.Single(folder.Replace(file, text, replacement).Read().Warnings));

    [Fact]
    public void A_mistyped_optional_table_is_pointed_out() =>
        Assert.Equal(["outage.csv: is not read; did you mean 'outages.csv'?"], folder.Write("outage.csv", "generator,start,end").Read().Warnings);
}
