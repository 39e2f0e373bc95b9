using AngleSharp.Dom;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class MarginTests
{
    private static readonly Dictionary<string, string> GridRowOfLimit =
        new() { ["RoCoF"] = "RoCoF", ["Nadir"] = "Nadir", ["Steady state"] = "Steady state", ["Line 1-2"] = "Lines after a trip" };

    [Fact]
    public void The_table_names_each_trip_under_its_own_limit_and_the_grid_reads_0_exactly_there()
    {
        double[] shares = [0.5, 0.9, 0.996, 0.9985, 0.9995, 1];
        for (var seed = 0; seed < 10; seed++)
        {
            var (random, result) = (new Random(seed), Sample.Result(published: 6));
            result.System.Network.GeneratorOutageRatingFactor = 1.2;
            result.Verification.Trips.Clear();
            HashSet<(int Period, string Limit, string Unit)> reached = [];
            foreach (var (t, unit) in from t in Enumerable.Range(0, 6) from unit in Enumerable.Range(0, 12) select (t, $"U{unit}"))
            {
                // Odd periods come near a limit without reaching it, and the first has every unit on the nadir limit.
                var used = GridRowOfLimit.Keys.ToDictionary(limit => limit, limit => t == 0 && limit == "Nadir" ? 1 : shares[random.Next(t % 2 == 0 ? 6 : 4)]);
                reached.UnionWith(used.Where(use => use.Value > 0.999).Select(use => (t, use.Key, unit)));
                result.Verification.Trips.Add(new TripResult
                {
                    Period = t,
                    Tripped = unit,
                    RocofHzPerS = used["RoCoF"],
                    NadirDeviationHz = 0.5 * used["Nadir"],
                    SteadyDeviationHz = 0.25 * used["Steady state"],
                    WorstBranch = "1-2",
                    WorstLoading = 1.2 * used["Line 1-2"],
                });
            }

            var page = result.Page();

            var listed =
                from row in Cells(page, "#frequency-security .capped")
                let hours = row[0].Split('–').Select(clock => TimeOnly.Parse(clock, null).Hour).ToList()
                from t in Enumerable.Range(hours[0], hours[1] - hours[0])
                from unit in row[2].Split(", ")
                select (t, row[1], unit);
            var zeros = from row in Cells(page, "#frequency-security .grid") from cell in row.Skip(1).Index() where cell.Item == "0" select (cell.Index, row[0]);
            Assert.Equal(reached.Order(), listed.Order());
            Assert.Equal(reached.Select(each => (each.Period, GridRowOfLimit[each.Limit])).Distinct().Order(), zeros.Order());
        }
    }

    [Fact]
    public void Flows_that_the_case_does_not_limit_have_a_row_but_bind_nothing()
    {
        var result = Sample.Result(published: 2);
        result.Verification.Trips[1].MergeFrom(new TripResult { WorstBranch = "1-2", WorstLoading = 1.2 });

        var page = result.Page();

        Assert.Equal(["Lines after a trip (not limited)", "", "-20"], Cells(page, "#frequency-security .grid").Last());
        Assert.Empty(Cells(page, "#frequency-security .capped"));
        Assert.Equal("RoCoF", LimitUses.Tightest(result, ..).Name);
    }

    [Fact]
    public void The_tightest_margin_is_of_the_periods_asked_for()
    {
        var result = Sample.Result();
        result.System.Network.GeneratorOutageRatingFactor = 1.1;
        result.Verification.Trips[5].MergeFrom(new TripResult { WorstBranch = "1-2", WorstLoading = 1.09 });
        result.Verification.Flows[0].FlowMw[2] = -95;
        string Tightest(Range periods) => LimitUses.Tightest(result, periods)?.Describe(result.Day);

        Assert.Equal("Line 1-2: 109.0 of 110.0 % of its rating, when G1 trips at 05:00", Tightest(..));
        Assert.Equal("Line 1-2: 95.0 of 100.0 MW at 02:00", Tightest(..5));
        Assert.Equal("Nadir: 0.460 of 0.500 Hz, when G1 trips at 23:00", Tightest(6..));
        Assert.Null(Tightest(24..));
        Assert.Null(LimitUses.Tightest(new RunResult(), ..));
    }

    private static IEnumerable<string[]> Cells(IDocument page, string table) =>
        page.QuerySelectorAll($"{table} tbody tr").Select(row => row.Children.Select(cell => cell.TextContent).ToArray());
}
