using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

public sealed class BadCaseTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("generators.csv", "B,2,", "B,9,", "generators.csv, row 3, column bus: unknown bus: 9")]
    [InlineData("generators.csv", "B,2,", "B,2.5,", "generators.csv, row 3, column bus: 2.5 is not a bus number")]
    [InlineData("flexible.csv", "F,3", "B,3", "flexible.csv, row 2, column id: 'B' is a duplicate id; it is also in generators.csv, row 3")]
    [InlineData("generators.csv", ",4.3,", ",-4.3,", "generators.csv, row 3, column inertia_s: must not be negative")]
    [InlineData("generators.csv", ",4.3,", ",NaN,", "generators.csv, row 3, column inertia_s: needs a finite number")]
    [InlineData("generators.csv", ",4.3,", ",1e999,", "generators.csv, row 3, column inertia_s: '1e999' is not a finite number")]
    [InlineData("generators.csv", "B,2,50,", "B,2,250,", "generators.csv, row 3, column min_mw: must not be above max_mw (200)")]
    [InlineData("generators.csv", ",0.06,", ",6,", "generators.csv, row 3, column droop: must be a share")]
    [InlineData("generators.csv", ",8,400", ",0,400", "generators.csv, row 2, column initial_h: must be hours on")]
    [InlineData("generators.csv", "inertia_s", "intertia_s", "generators.csv, row 1, column inertia_s: the column is missing, and 'intertia_s' is not known; did you mean 'inertia_s'?")]
    [InlineData("generators.csv", "initial_mw", "inital_mw", "generators.csv, row 1, column inital_mw: is not a known column; did you mean 'initial_mw'?")]
    [InlineData("generators.csv", "initial_mw", "max_mw", "generators.csv, row 1, column max_mw: stands 2 times in the header")]
    [InlineData("flexible.csv", ",0.01", ",0,01", "flexible.csv, row 2: has 11 cells under a header of 10")]
    [InlineData("renewables.csv", "solar", "solr", "renewables.csv, row 4, column kind: must be wind, solar or other, not 'solr'; did you mean 'solar'?")]
    [InlineData("renewables.csv", "W2,", "\"W2,", "renewables.csv, row 3: has a quote that is never closed")]
    [InlineData("cost_curves.csv", "600,12000", "600,19000", "cost_curves.csv, row 3, column cost_per_h: the curve of 'Süd' is not convex")]
    [InlineData("cost_curves.csv", "B,200,", "B,180,", "cost_curves.csv, row 6, column mw: the curve of 'B' must end at its max_mw (200)")]
    [InlineData("cost_curves.csv", "B,50,1500\nB,200,6500", "", "generators.csv, row 3, column id: 'B' has no cost curve in cost_curves.csv")]
    [InlineData("network.m", "0 0 0 0 0 0 1;", "0 0 0 0 0 0 0;", "network.m, row 6, column bus_i: the network is islanded")]
    [InlineData("forecast.csv", "1003.5", "-1003.5", "forecast.csv, row 5, column load_mw: must not be negative")]
    [InlineData("forecast.csv", "2023-10-28T01:00", "2023-13-28T01:00", "forecast.csv, row 5, column time: '2023-13-28T01:00:00Z' is not a date and time")]
    [InlineData("forecast.csv", "2023-10-28T01:00", "2023-10-28T00:00", "forecast.csv, row 5: is a duplicate of the time in row 4")]
    [InlineData("forecast.csv", "wind_mw", "gusts", "forecast.csv, column wind_mw: the column is missing")]
    [InlineData("history.csv", "ace_mw", "aec_mw", "history.csv, row 1, column aec_mw: is not a known column; did you mean 'ace_mw'?")]
    [InlineData("case.json", "period_minutes", "period_minuts", "case.json, key period_minuts: is not a known key; did you mean 'period_minutes'?")]
    [InlineData("case.json", "Berlin", "Berlni", "case.json, key time_zone: 'Europe/Berlni' is not a time zone; did you mean 'Europe/Berlin'?")]
    [InlineData("case.json", "\"period_minutes\": 60", "\"period_minutes\": 45", "case.json, key period_minutes: must be 15, 30 or 60")]
    [InlineData("case.json", "\"format\": 1", "\"format\": 2", "case.json, key format: this version of Headroom reads format 1")]
    [InlineData("case.json", "0.8,", "49.2,", "case.json, key frequency.max_nadir_deviation_hz: must be a distance from the nominal")]
    [InlineData("case.json", "0.9,", "90,", "case.json, key secondary_reserve.confidence: must lie between 0 and 1")]
    [InlineData("case.json", "0.9,", "0,9,", "case.json, row 7: is not valid JSON")]
    public void One_fault_gives_one_problem_with_its_place(string file, string text, string replacement, string expected)
    {
        var problems = folder.Replace(file, text, replacement).Problems();
        Assert.StartsWith(expected, problems[0]);

        // What stands on an island is named too.
        Assert.All(problems.Skip(1), problem => Assert.Contains("islanded", problem));
    }

    [Theory]
    [InlineData("case.json")]
    [InlineData("network.m")]
    [InlineData("generators.csv")]
    [InlineData("cost_curves.csv")]
    [InlineData("renewables.csv")]
    [InlineData("forecast.csv")]
    public void A_missing_file_is_named(string file) => Assert.StartsWith($"{file}: the file is missing", Assert.Single(folder.Delete(file).Problems()));

    [Fact]
    public void Problems_in_every_file_are_listed_at_once()
    {
        folder.Set("\"look_ahead_hours\": -1").Replace("generators.csv", ",4.3,", ",x,").Replace("generators.csv", ",6.3,", ",-1,")
            .Delete("cost_curves.csv").Replace("flexible.csv", "F,3", "F,7").Replace("forecast.csv", "1003.5", "x").Replace("history.csv", ",60,", ",-60,");
        var problems = Assert.Throws<InputException>(folder.Read).Problems;
        Assert.Equal(
            ["case.json", "cost_curves.csv", "flexible.csv", "forecast.csv", "generators.csv", "history.csv"],
            problems.Select(problem => problem.File).Distinct().Order());
        Assert.Equal([2, 3], problems.Where(problem => problem.File == "generators.csv").Select(problem => problem.Row));
        Assert.Equal("176 more problems are not listed", problems[^1].Message);
    }

    [Fact]
    public void Rows_are_counted_as_an_editor_shows_them()
    {
        folder.Write("renewables.csv", "Our plants\n\nid,bus,kind,capacity_mw,note\n\nW1,1,wind,300,\"two\nlines\"\n# retired\nS,3,solar,x,");
        Assert.StartsWith("renewables.csv, row 8, column capacity_mw", Assert.Single(folder.Problems()));
    }

    [Fact]
    public void Two_files_for_one_table_are_not_chosen_between()
    {
        File.Copy(folder["generators.csv"], folder["Generators.tsv"]);
        Assert.Contains("remove all but one", Assert.Single(folder.Problems()));
        Assert.Equal(2, folder.Set("\"generators\": \"generators.csv\"").Read().System.Generators.Count);
    }

    [Theory]
    [InlineData("\"network\": \"../OTHER/network.m\"")]
    [InlineData("\"network\": \"PATH/network.m\"")]
    [InlineData("\"network\": \"link.m\"")]
    [InlineData("\"flexible\": \"linked/flexible.csv\"")]
    [InlineData("\"history\": { \"ace_mw\": { \"files\": \"..\\\\OTHER\\\\hist*.csv\" } }")]
    [InlineData("\"history\": \"linked/hist*.csv\"")]
    public void A_confined_case_reads_nothing_outside_its_folder(string setting)
    {
        using var other = new SmallCase();
        File.CreateSymbolicLink(folder["link.m"], other["network.m"]);
        Directory.CreateSymbolicLink(folder["linked"], other.Path);
        folder.Set(setting.Replace("OTHER", Path.GetFileName(other.Path)).Replace("PATH", other.Path.Replace('\\', '/')));
        Assert.Equal(196, folder.Read().History.AceMw.Count);
        var refusal = Assert.Throws<InputException>(() => CaseReader.Read(folder.Path, confined: true));
        Assert.Contains("must lie within the case folder", Assert.Single(refusal.Problems).Message);
    }
}
