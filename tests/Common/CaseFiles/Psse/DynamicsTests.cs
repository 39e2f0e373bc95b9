using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Tests.Cases;

namespace Headroom.Grid.Tests.Psse;

public sealed class DynamicsTests : IDisposable
{
    private const string Table = """
        generator,model,R,Rtemp,Tr,Tf,Tg,VELM,Gmax,Gmin,Tw,At,Dturb,qNL,T1,T2,T3,Vmax,Vmin,Dt
        Süd,hygov,0.06,0.4,5,0.05,0.2,0.1,1,0,1,1.1,0.5,0.1,,,,,,
        B,TGOV1,0.05,,,,,,,,,,,,0.4,2.1,7,0.9,0.1,0
        """;

    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_dyr_file_gives_inertia_damping_and_governors_on_the_machines_own_base()
    {
        var source = folder.AsPsseCase().Read();

        var (units, limits) = (source.System.Generators, source.System.Frequency);
        Assert.Equal(["TGOV1", "HYGOV", "GAST", "NONE"], units.Select(unit => unit.Governor.Model));
        Assert.Equal([2000, 1200, 1500, 150], units.Select(unit => unit.StoredEnergyMws()));
        Assert.Equal([200, 146.667, 120, 0], units.Select(unit => Math.Round(limits.ResponseMwPerHz(unit, 1), 3)));
        Assert.Equal((5, 450, 50), (limits.DampingMwPerHz(units[0]), units[0].CeilingMw(), units[0].FloorMw()));
        Assert.Contains("grid.dyr: these models are not simulated: REGCA1 (1), SEXS (1)", source.Warnings);
        Assert.Empty(CaseValidator.Validate(source));
    }

    [Theory]
    [InlineData("'WEHGOV' H")]
    [InlineData("'USRMDL' H 'wehgov' 5 0")]
    public void A_governor_that_is_not_known_gives_no_response_and_a_warning_with_its_mw(string start)
    {
        var source = folder.AsPsseCase().Replace("grid.dyr", "'HYGOV' H", start).Read();

        Assert.Equal(0, source.System.Frequency.ResponseMwPerHz(source.System.Generators[1], 1));
        Assert.Contains("grid.dyr: the model WEHGOV is not known, so there is no response: 1 machine of 360 MW (2_H)", source.Warnings);
    }

    [Theory]
    [InlineData("2.1 7 0 /", "2.1 7 /", ", row 3, column Dt: TGOV1 needs 7 values after its id, but this record has 6")]
    [InlineData("2.1 7 0 /", "2.1 -7 0 /", ", row 3, column T3: must not be negative")]
    [InlineData("0.4 0.9 0.1", "0.4 0.1 0.9", ", row 3, column VMAX: must not be below VMIN (0.9)")]
    [InlineData("0.1D0", "x", ", row 6, column qNL: needs a finite number of ordinary size, not 'x'")]
    [InlineData("G 5 0", "G -5 0", ", row 7, column H: must not be negative")]
    [InlineData("0 4 / an exciter", "0 4", ", row 2: this record needs a / at its end, before the one in row 3")]
    [InlineData("-100 0.7 /", "-100", ", row 10: this record needs a / at its end; the file may have been cut short")]
    [InlineData("'GAST' G", "'GAST' H", ", row 8, column ID: machine '2_H' already has a governor model, in row 6")]
    [InlineData("3 'GENCLS'", "B3 'GENCLS'", ", row 9, column IBUS: needs a bus number, not 'B3'")]
    public void A_bad_record_is_named_by_its_line_and_field(string text, string replacement, string expected) =>
        Assert.StartsWith($"grid.dyr{expected}", Assert.Single(folder.AsPsseCase().Replace("grid.dyr", text, replacement).Problems()));

    [Fact]
    public void A_governor_that_oscillates_by_itself_gets_a_warning_and_no_finite_nadir()
    {
        const string Hunting = "'GGOV1' G 1 0 0.05 1 0.05 -0.05 1 200 0 1 1 0 1 1.5 0.2 1 0 0 3 2 0.7 1 0 1 -1 0 1 10 0.1 0 0 4 5 99 -99";
        var source = folder.AsPsseCase().Replace("grid.dyr", "'GAST' G 0.05 0.4 0.1 3 1 2 1 0 0", Hunting).Read();
        var state = new V1.FleetState { StoredEnergyMws = 1e5, ResponseMwPerHz = { 200, 0, 120, 0, 0 } };

        Assert.Contains(source.Warnings, warning => warning.Contains("GGOV1 oscillates by itself") && warning.EndsWith("(2_G)", StringComparison.Ordinal));
        Assert.Equal(double.PositiveInfinity, new FrequencySimulator(source.System).NadirDeviationsHz([state], [10])[0]);
    }

    [Fact]
    public void A_unit_that_the_file_does_not_name_needs_its_own_figures() => Assert.Contains(
        "generators.csv, row 4, column droop: needs a value, since no model gives it for this unit",
        folder.AsPsseCase().Replace("grid.dyr", "' G ", "' X ").Problems());

    [Fact]
    public void A_file_that_names_no_generator_is_refused() => Assert.StartsWith(
        "grid.dyr: names none of the generators", Assert.Single(folder.WithPsseFiles().Set("\"dynamics\": \"grid.dyr\"").Problems()));

    [Fact]
    public void A_file_that_nothing_reads_gets_a_warning() =>
        Assert.Contains("grid.dyr: is not read, since case.json has no 'dynamics'", folder.WithPsseFiles().Read().Warnings);

    [Fact]
    public void A_table_states_the_same_governors_as_a_dyr_file()
    {
        using var other = new SmallCase();
        var fromDyr = other.AsPsseCase().Read().System.Generators;

        var fromTable = folder.Write("governors.csv", Table).Read().System.Generators;

        Assert.Equal([fromDyr[1].Governor, fromDyr[0].Governor], fromTable.Select(unit => unit.Governor));
    }

    [Fact]
    public void The_table_can_stand_in_for_a_model_that_is_not_known()
    {
        var source = folder.AsPsseCase().Replace("grid.dyr", "'HYGOV'", "'WEHGOV'")
            .Write("governors.csv", Table.Replace("Süd", "2_H").Replace("B,", "1_1,")).Read();

        Assert.Equal(("HYGOV", 3), (source.System.Generators[1].Governor.Model, source.System.Generators[1].InertiaS));
        Assert.DoesNotContain(source.Warnings, warning => warning.Contains("is not known"));
    }

    [Theory]
    [InlineData("B,TGOV1", "B,TGOV9", "row 3, column model: 'TGOV9' is not one of ")]
    [InlineData("B,TGOV1", "C,TGOV1", "row 3, column generator: 'C' is not among the generators")]
    [InlineData("B,TGOV1", "Süd,TGOV1", "row 3, column generator: 'Süd' already has a governor, in row 2")]
    [InlineData("0.4,2.1", ",2.1", "row 3, column T1: is missing; TGOV1 needs it")]
    [InlineData("0.05,,", "0.05,0.3,", "row 3, column Rtemp: is not a constant of TGOV1")]
    [InlineData("1,0,1,1.1", "1,0,0,1.1", "row 2, column Tw: must be above 0")]
    public void A_bad_row_of_the_table_is_named(string text, string replacement, string expected) =>
        Assert.StartsWith($"governors.csv, {expected}", Assert.Single(folder.Write("governors.csv", Table.Replace(text, replacement)).Problems()));

    [Fact]
    public void Each_registered_model_is_read_from_both_forms()
    {
        static int Allowed(Constant constant) => (int)(constant.Choices?[0] ?? 1);
        Assert.All(GovernorModels.All, model =>
        {
            using var own = new SmallCase();
            own.AsPsseCase().Replace("grid.dyr", "'GAST' G 0.05 0.4 0.1 3 1 2 1 0 0", $"'{model.Name}' G {string.Join(' ', model.RecordFields.Select(Allowed))}");
            own.Write("governors.csv", $"generator,model,{string.Join(',', model.Constants.Select(constant => constant.Name))}\n"
                + $"1_1,{model.Name},{string.Join(',', model.Constants.Select(Allowed))}");

            var units = own.Read().System.Generators;

            Assert.Equal((model.Name, model.Constants.Count), (units[2].Governor.Model, units[2].Governor.Constants.Count));
            Assert.Equal(units[2].Governor, units[0].Governor);
        });
    }
}
