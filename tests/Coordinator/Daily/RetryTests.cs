using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Daily;

public class RetryTests : OperatingDayTest
{
    [Fact]
    public async Task A_late_forecast_is_planned_when_it_arrives()
    {
        await WithoutForecastAsync();

        Assert.True((await SettleAsync()).Published);
        var log = (await Runs.DayAsync(Day)).Changes.Select(change => change.Describe()).ToList();
        Assert.Matches("did not come into force: invalid.*no .*forecast for 2024-06-20", log[1]);
        Assert.Contains("inputs have changed", log[2]);
    }

    [Fact]
    public async Task Once_the_day_has_begun_it_takes_an_operator_who_needs_no_case_id()
    {
        var failed = await WithoutForecastAsync();
        GoTo(1);
        Assert.Null(await SettleAsync());

        var rerun = await RerunAsync(failed);

        Assert.Equal(rerun.Id, (await SettleAsync()).Id);
    }

    [Fact]
    public async Task A_failure_that_may_pass_is_tried_again_with_growing_pauses()
    {
        var usual = Stages.Commitment.Answer;
        Stages.Commitment.Answer = _ => throw new InvalidOperationException("the disk was full");
        var attempts = new List<int>();
        foreach (var minutes in new[] { 0, 0.9, 1.1, 3, 3.2 })
        {
            GoTo(-12 + (minutes / 60));
            await SettleAsync();
            attempts.Add((await AllAsync()).Count);
        }

        Stages.Commitment.Answer = usual;
        GoTo(-11);

        Assert.Equal([1, 1, 2, 2, 3], attempts);
        Assert.Contains("the disk was full", (await SettleAsync()).Standing.Reason);
    }

    [Fact]
    public async Task An_infeasible_day_is_tried_again_only_when_its_files_change()
    {
        FileOutages(Out("A"), Out("B"), Out("C"));
        await SettleAsync();
        GoTo(-6);
        await SettleAsync();
        Assert.Equal(RunState.Infeasible, Assert.Single(await AllAsync()).State);

        FileOutages(Out("A"));

        Assert.NotNull(await SettleAsync());
    }

    /// <returns>The run that failed for want of it. The forecast is then back, and not yet seen.</returns>
    private async Task<Run> WithoutForecastAsync()
    {
        var forecast = File.ReadAllLines(Folder["case/forecast.csv"]);
        File.WriteAllLines(Folder["case/forecast.csv"], forecast.TakeWhile(row => !row.StartsWith(Day, StringComparison.Ordinal)));
        Assert.Null(await SettleAsync());
        File.WriteAllLines(Folder["case/forecast.csv"], forecast);
        return Assert.Single(await AllAsync());
    }
}
