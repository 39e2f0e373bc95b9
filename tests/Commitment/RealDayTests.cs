using System.Globalization;
using Headroom.Grid.Cases;
using Headroom.Mtdp;
using Headroom.V1;
using NodaTime.Text;

namespace Headroom.Commitment.Tests;

[Trait("Speed", "Slow")]
public class RealDayTests
{
    private static readonly Lazy<(Case Case, MtdpResult Mtdp)> Ieee118 = new(() => Trained("ieee118"));
    private static readonly Lazy<(Case Case, MtdpResult Mtdp)> RtsGmlc = new(() => Trained("rts-gmlc"));

    [Fact]
    public void Every_reference_day_is_within_one_per_cent_and_close_to_the_best_known()
    {
        var rows = File.ReadAllLines(Needs.SharedData("cases/ieee118/reference.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var (floor, bestKnown) = (double.Parse(row[1], CultureInfo.InvariantCulture), double.Parse(row[2], CultureInfo.InvariantCulture));
            var result = Request(row[0]).Solved();
            Assert.InRange(result.Cost.Total, 0.998 * floor, 1.003 * bestKnown);
            Assert.InRange(result.Bound, 0.99 * result.Cost.Total, bestKnown);
            Assert.InRange(result.ProvenBound, 0.97 * result.Cost.Total, result.Bound);
        }
    }

    [Fact]
    public void The_result_does_not_depend_on_the_number_of_threads()
    {
        var (one, several) = (Request("2023-05-14"), Request("2023-05-14"));
        (one.Settings.Threads, several.Settings.Threads) = (1, 3);
        Assert.Equal(WithoutSeconds(one.Solved()), WithoutSeconds(several.Solved()));
    }

    [Fact]
    public void At_the_time_limit_the_best_secure_schedule_comes_with_its_true_gap()
    {
        var request = Request("2023-05-02");
        (request.Settings.Gap, request.Settings.TimeLimitS) = (0, 15);
        var result = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Feasible, result.Status);
        Assert.Empty(Tiny.Verify(request, result).Violations);
        Assert.True(result.Gap > 0);
        Assert.Equal(1 - (result.Bound / result.Cost.Total), result.Gap, 12);
    }

    [Fact]
    public void A_limit_too_short_for_any_schedule_says_so()
    {
        var request = Request("2023-05-02");
        request.Settings.TimeLimitS = 0.001;
        var result = new CommitmentStage().Run(request);
        Assert.Equal((CommitmentStatus.NoSchedule, null), (result.Status, result.Schedule));
        Assert.Contains("--time-limit", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("rts_gmlc_2020-06-09", 3_721_386.93, 3_723_123.86)]
    [InlineData("rts_gmlc_2020-07-06", 3_728_841.76, 3_729_194.92)]
    [InlineData("ca_2014-09-01_reserves_3", 48_404.59, 48_409.34)]
    public void A_pglib_instance_lies_between_the_bound_and_the_cost_that_Egret_found(string name, double bound, double cost)
    {
        var (system, day) = PglibReader.Read(Needs.SharedData($"data/pglib-uc/{name}.json"));
        var result = new CommitmentRequest { System = system, Day = day, Settings = new CommitmentSettings { Gap = 0.001 } }.Solved();
        Assert.InRange(result.Cost.Total, bound, 1.001 * cost);
        Assert.True(result.Bound <= cost);
    }

    [Theory]
    [InlineData("2020-01-01")]
    [InlineData("2020-04-01")]
    public void A_day_whose_relaxation_is_too_weak_to_round_has_a_schedule_before_any_pricing(string date)
    {
        var (read, mtdp) = RtsGmlc.Value;
        var day = CaseDays.Day(read, LocalDatePattern.Iso.Parse(date).Value);

        // So wide a gap is met by the periods' own relaxations, as soon as there is a schedule.
        var request = new CommitmentRequest { System = read.System, Day = day, Mtdp = mtdp, Settings = new CommitmentSettings { Gap = 0.3 } }.WithSecondary(100, 100);
        var steps = new Steps();
        var result = new CommitmentStage().Run(request, steps);
        Assert.Empty(Tiny.Verify(request, result).Violations);
        Assert.DoesNotContain("solving the relaxation", steps);
        Assert.Contains("solving each period's relaxation", steps);
    }

    [Fact]
    public void A_weak_day_is_closed_from_prices_of_zero_alike_on_any_number_of_threads()
    {
        var (read, mtdp) = RtsGmlc.Value;
        var day = CaseDays.Day(read, LocalDatePattern.Iso.Parse("2020-07-05").Value);
        CommitmentRequest On(int threads) =>
            new CommitmentRequest { System = read.System, Day = day, Mtdp = mtdp, Settings = new CommitmentSettings { Gap = 0.005, Threads = threads } }.WithSecondary(100, 100);

        var (request, steps) = (On(threads: 3), new Steps());
        var result = new CommitmentStage().Run(request, steps);
        Assert.Equal(CommitmentStatus.Optimal, result.Status);
        Assert.DoesNotContain("solving the relaxation", steps);
        Assert.Equal(WithoutSeconds(On(threads: 1).Solved()), WithoutSeconds(result));
    }

    private static CommitmentResult WithoutSeconds(CommitmentResult result)
    {
        result.Steps.ToList().ForEach(step => step.Seconds = 0);
        return result;
    }

    [Fact]
    public void A_windy_day_with_fixed_droop_closes_a_small_gap_and_costs_more_than_with_optimised_gains()
    {
        var request = Request("2023-05-02");
        (request.Settings.Droop, request.Settings.Gap) = (DroopMode.Fixed, 0.002);
        var result = request.Solved();
        Assert.InRange(result.Gap, 0, 0.002);
        Assert.True(result.Bound > Request("2023-05-02").Solved().Cost.Total);
    }

    [Fact]
    public void Far_too_much_reserve_falls_short_by_at_least_what_the_whole_fleet_lacks()
    {
        var request = Request("2023-05-02");
        request.Reserve.Periods.ToList().ForEach(period => period.UpMw = 5000);
        var result = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Infeasible, result.Status);
        Assert.Empty(result.Warnings);

        var capacityMw = request.System.Generators.Sum(unit => unit.MaxMw) + request.System.Flexible.Sum(resource => resource.MaxMw);
        var lackingMw = request.Day.Periods.Select(period => period.LoadMw + period.OperatingUpMw + 5000 - capacityMw - period.PlantAvailableMw.Sum()).ToList();
        Assert.True(lackingMw.Max() > 0);
        Assert.All(lackingMw.Index(), lacking => Assert.True(
            result.Shortfalls.Where(shortfall => shortfall.Period == lacking.Index && shortfall.Kind.EndsWith("_up", StringComparison.Ordinal)).Sum(shortfall => shortfall.Mw) >= lacking.Item));
    }

    private static (Case Case, MtdpResult Mtdp) Trained(string caseName)
    {
        var read = CaseReader.Read(Needs.SharedData($"cases/{caseName}"));
        return (read, new MtdpStage().Run(new MtdpRequest { System = read.System }));
    }

    private static CommitmentRequest Request(string date)
    {
        var (read, mtdp) = Ieee118.Value;
        var day = CaseDays.Day(read, LocalDatePattern.Iso.Parse(date).Value);
        return new CommitmentRequest { System = read.System, Day = day, Mtdp = mtdp, Settings = new CommitmentSettings() }.WithSecondary(150, 180);
    }

    private sealed class Steps : List<string>, IProgress<StageProgress>
    {
        public void Report(StageProgress value) => Add(value.Message);
    }
}
