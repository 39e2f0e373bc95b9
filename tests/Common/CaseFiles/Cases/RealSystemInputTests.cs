using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

/// <summary>Rules, links, water and varying figures that cannot be meant.</summary>
public sealed class RealSystemInputTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("on(generator) >= 1,,", "rule", "at character 4", "'generators'")]
    [InlineData("powr(B) >= 1,,", "rule", "at character 1", "'power'")]
    [InlineData("on(B) * power(B) <= 9,,", "rule", "at character 7", "a product of two variables")]
    [InlineData("power(wind) / power(B) <= 1,,", "rule", "at character 13", "divides by a variable")]
    [InlineData("power(wind) <= 50% * load,,", "rule", "at character 18", "such as 0.5")]
    [InlineData("1 <= on(B) <= 2,,", "rule", "at character 12", "write two rules")]
    [InlineData("on(B) > 0,,", "rule", "at character 7", "did you mean >=?")]
    [InlineData("on(wind) >= 1,,", "rule", "at character 4", "counts only a generator")]
    [InlineData("on(B) >= wind,,", "rule", "at character 10", "did you mean power(wind)?")]
    [InlineData("reserve(primary_up) >= loss,,day", "rule", "at character 24", "cannot be over the day")]
    [InlineData("on(B) >= 1,power(wind) > 9,", "when", "at character 1", "compares only inputs")]
    public void A_mistake_in_a_rule_gets_its_row_its_place_and_advice(string cells, string column, string place, string advice)
    {
        var problem = OnlyProblem(folder.Write("rules.csv", $"id,rule,when,over\nsound,on(Süd) >= 1,,\nwrong,{cells}"));

        Assert.Equal(("rules.csv", 3, column), (problem.File, problem.Row, problem.Column));
        Assert.StartsWith($"{place}:", problem.Message);
        Assert.Contains(advice, problem.Message);
    }

    [Theory]
    [InlineData("links.csv", "id,from_bus,to_bus,min_mw,max_mw\nL,,9,0,9", "to_bus")]
    [InlineData("links.csv", "id,from_bus,to_bus,min_mw,max_mw\nL,9,1,0,9", "from_bus")]
    [InlineData("links.csv", "id,from_bus,to_bus,min_mw,max_mw\nL,,1,10,9", "min_mw")]
    [InlineData("links.csv", "id,from_bus,to_bus,min_mw,max_mw\nB,,1,0,9", "id")]
    [InlineData("reservoirs.csv", "id,energy_mwh,initial_mwh,final_mwh\nLake,9,10,0", "initial_mwh")]
    [InlineData("fuels.csv", "id,price_per_gj,co2_t_per_gj\ngas,-1,0", "price_per_gj")]
    [InlineData("groups.csv", "id,resource\nlarge,Sued", "resource")]
    [InlineData("groups.csv", "id,resource\nwind,B", "id")]
    [InlineData("reserves.csv", "id,direction,shares_with\nfast,up,slow", "shares_with")]
    [InlineData("reserve_offers.csv", "product,resource\nfast,B", "product")]
    public void A_bad_cell_is_refused_by_its_row_and_column(string file, string text, string column)
    {
        var problem = OnlyProblem(folder.Write(file, text));

        Assert.Equal((file, 2, column), (problem.File, problem.Row, problem.Column));
    }

    [Theory]
    [InlineData("B.min_up_h", 3, "cannot vary in time")]
    [InlineData("C.max_mw", 90, "is in no table")]
    [InlineData("B.min_mw", 40, "must not be below the table's")]
    [InlineData("B.startup_cost", -1, "must not be negative")]
    public void A_figure_that_cannot_vary_so_is_refused(string heading, int value, string words)
    {
        var problem = OnlyProblem(folder.Widen("forecast.csv", [heading, $"{value}", .. Enumerable.Repeat("", 48)]));

        Assert.Equal(("forecast.csv", heading), (problem.File, problem.Column));
        Assert.Contains(words, problem.Message);
    }

    private static InputProblem OnlyProblem(SmallCase changed) => Assert.Single(Assert.Throws<InputException>(changed.Read).Problems);
}
