using Headroom.Grid.Cases;
using Headroom.Grid.Starter;
using Headroom.V1;
using NodaTime;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>Fleets whose governors are block diagrams with limits.</summary>
public class GovernorModelTests
{
    [Fact]
    public void A_schedule_made_with_the_reheat_form_fails_under_the_water_column_and_one_made_with_it_passes()
    {
        var hydro = HydroFleet(loadMw: 520, maxGain: 1, temporaryDroop: 0.4);

        // The same droop, with a fast part of R / Rtemp and a slow part over the reset time: all but the water column and the gate's rate.
        var reheat = hydro.Clone();
        foreach (var unit in reheat.System.Generators)
        {
            (unit.Governor, unit.Droop) = (null, 0.1);
            (unit.GovernorS, unit.TurbineS, unit.ReheatS, unit.HpFraction) = (0.05, 0.4, 25, 0.25);
        }

        Assert.Contains(Verify(hydro, reheat.Solved()).Violations, violation => violation.Kind == "nadir");
        var worstHz = Verify(hydro, hydro.Solved()).Trips.Max(trip => trip.NadirDeviationHz);
        Assert.InRange(worstHz, 0.97 * hydro.System.Frequency.MaxNadirDeviationHz, hydro.System.Frequency.MaxNadirDeviationHz);
    }

    [Fact]
    public void Gains_that_would_make_the_frequency_oscillate_are_cut_back()
    {
        // Reserve that pays its holder drives every gain to its greatest, where so little temporary droop is unstable.
        var request = HydroFleet(loadMw: 560, maxGain: 1.5, temporaryDroop: 0.08);
        request.System.Generators.ToList().ForEach(unit => (unit.ReserveCostPerMwh, unit.MustRun) = (-20, true));
        var careless = request.Clone();
        careless.System.Generators.ToList().ForEach(unit => (unit.Governor, unit.Droop) = (null, 0.1));
        Assert.Contains(Verify(request, careless.Solved()).Trips, trip => double.IsPositiveInfinity(trip.NadirDeviationHz));

        (request.Settings.Gap, request.Settings.TimeLimitS) = (0.5, 120);
        var result = new CommitmentStage().Run(request);
        Assert.NotNull(result.Schedule);
        Assert.Empty(Verify(request, result).Violations);
    }

    [Theory]
    [InlineData(true, 40)]
    [InlineData(false, 100)]
    public void Primary_reserve_fits_under_the_ceiling_which_does_not_bind_a_unit_that_gives_none(bool isNeeded, double expectedMw)
    {
        // At a gain of 1 the unit holds 20 MW/Hz over 1.5 Hz, under a ceiling of 70 MW.
        var request = LossKindTests.Fleet(200);
        var limits = request.System.Frequency;
        (limits.MaxRocofHzPerS, limits.LoadDamping, limits.DeadbandHz) = (5, 30, 0);
        request.System.Generators[0] = Unit("gas", 0, 100, 1, unit => (unit.MinGain, unit.ReserveCostPerMwh) = (1, 0.01));
        request.System.Generators[0].Governor = Governor("TGOV1", ("R", 0.1), ("T1", 0.1), ("VMAX", 0.7), ("VMIN", 0), ("T2", 1), ("T3", 1), ("Dt", 0));
        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = isNeeded ? 135 : 110 });
        var result = request.Solved();
        Assert.Equal(expectedMw, result.PowerMw()[0], 0.01);

        if (isNeeded)
        {
            result.Schedule.Periods[0].Generators[0].PowerMw += 5;
            Assert.Contains(Verify(request, result).Violations, violation => violation is { Kind: "governor_limit", Resource: "gas" });
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_nadirs_stated_for_an_hour_of_nordic44_are_those_of_its_block_diagrams()
    {
        using var folder = new TempFolder();
        PsseImport.Start(folder["case"], Needs.SharedData("data/psse/nordic44/N44_BC.raw"), Needs.SharedData("data/psse/nordic44/N44_BC.dyr"), costFile: null);
        var nordic = CaseReader.Read(folder["case"]);
        var day = CaseDays.Day(nordic, new LocalDate(2025, 5, 13));
        var hour = new Day(day) { PublishedPeriods = 1 };
        hour.Periods.Clear();
        hour.Periods.Add(day.Periods[3]);
        var request = new CommitmentRequest { System = nordic.System, Day = hour, Settings = new() { Gap = 0.05 } };

        var result = request.Solved();

        // A low gain is where a turbine's own damping matters most.
        var period = result.Schedule.Periods[0];
        Assert.Contains(period.Generators.Zip(nordic.System.Generators), unit => unit is { First: { On: true, DroopGain: < 0.2 }, Second.Governor.Model: "HYGOV" });
        Assert.All(Verify(request, result).Trips.Where(trip => trip.LostResources.Count == 0).OrderByDescending(trip => trip.NadirDeviationHz).Take(2), trip =>
            Assert.Equal(1, trip.NadirDeviationHz / DiagramSwing.NadirDeviationHz(nordic.System, period, hour.Periods[0].LoadMw, trip.Tripped), 0.005));
    }

    private static CommitmentRequest HydroFleet(double loadMw, double maxGain, double temporaryDroop)
    {
        var units = Enumerable.Range(0, 8).Select(index => Unit($"h{index}", 10, 200, 10 + (3 * index), unit =>
        {
            (unit.InertiaS, unit.MinGain, unit.MaxGain, unit.ReserveCostPerMwh) = (4, 0, maxGain, 0.5);
            unit.CostCurve.ToList().ForEach(point => point.CostPerH += 100);
            unit.Governor = Governor(
                "HYGOV", ("R", 0.1), ("Rtemp", temporaryDroop), ("Tr", 5), ("Tf", 0.05), ("Tg", 0.4), ("VELM", 0.15),
                ("GMAX", 1), ("GMIN", 0), ("Tw", 1.5), ("At", 1), ("Dturb", 0), ("qNL", 0));
        }));
        var request = Request([loadMw], [.. units]);
        request.System.Frequency = Limits;
        request.Settings.Gap = 0.01;
        return request;
    }

    private static Governor Governor(string model, params (string Name, double Value)[] constants) =>
        new() { Model = model, Constants = { constants.ToDictionary() } };
}
