using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.Reporting.Comparisons;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Dashboard;

/// <summary>What the pages say about a rerun of a changed case.</summary>
public class ChangeTests : PipelineTest
{
    // The forecast has a row for each hour, and the history one for each quarter, from 21 days before the day.
    private const int DayRow = 21 * 24;

    [Fact]
    public async Task A_new_confidence_is_the_one_change_and_the_cause_of_the_earlier_stages()
    {
        var (changes, causes) = await RerunAsync(source => source.SecondaryReserve.Confidence = 0.97);

        Assert.Equal(["Secondary reserve confidence 0.9 → 0.97"], changes);
        Assert.Equal("Its input changed: confidence.", causes["reserve"]);
        Assert.Equal("The rerun starts here.", causes["commitment"]);
        Assert.DoesNotContain("mtdp", causes.Keys);
    }

    [Fact]
    public async Task A_new_infeed_is_one_change_and_the_cause_of_a_new_training()
    {
        var (changes, causes) = await RerunAsync(source => source.System.Infeeds.Add(new Infeed { Id = "link", LossMw = 90 }));

        Assert.Equal(["Loss of infeed link (MW) – → 90"], changes);
        Assert.Equal("Its input changed: infeeds.", causes["mtdp"]);
    }

    [Fact]
    public async Task Load_that_moves_between_hours_is_shown_although_the_total_and_the_peak_stay()
    {
        var (changes, _) = await RerunAsync(source =>
        {
            source.Forecast.LoadMw[DayRow + 3] -= 10;
            source.Forecast.LoadMw[DayRow + 4] -= 20;
            source.Forecast.LoadMw[DayRow + 15] += 30;
        });

        Assert.Equal(["Load (MW) differs in 3 periods (03:00–05:00, 15:00–16:00); most at 15:00: 470.0 → 500.0"], changes);
    }

    [Fact]
    public async Task A_plant_the_history_and_an_earlier_forecast_are_each_shown_with_their_time()
    {
        var (changes, causes) = await RerunAsync(source =>
        {
            source.Forecast.WindMw[DayRow + 7] = 5;
            source.Forecast.LoadMw[1] = 471;
            source.History.AceMw[4] = double.NaN;
        });

        Assert.Contains("Output available from W (MW) at 07:00: 20.0 → 5.0", changes);
        Assert.Contains("Earlier forecasts: load_mw at 2024-05-30 01:00 CEST: 470.0 → 471.0", changes);
        Assert.Matches(@"^History: ace_mw at 2024-05-30 01:00 CEST: -?\d+\.\d → –$", Assert.Single(changes, change => change.StartsWith('H')));
        Assert.Equal("Its input changed: the day's periods, the history, the forecast.", causes["forecast"]);
    }

    [Fact]
    public async Task A_run_that_is_under_way_stays_on_the_first_page()
    {
        Stages.Commitment.Held = true;
        var held = await Pipeline.SubmitAsync();
        var newer = await Pipeline.RunAsync(request => request.Target = StageNames.Mtdp);

        var page = await (await Runs.ListAsync(new() { PageSize = 1 })).WithUnfinishedFirstAsync(Pipeline.Get<RunStore>(), isFirstPage: true, default);

        Assert.Equal([held.Id, newer.Id], page.Runs.Select(run => run.Id));
    }

    private async Task<(List<string> Changes, Dictionary<string, string> Causes)> RerunAsync(Action<Case> change)
    {
        var changed = TestPipeline.NewCase();
        change(changed);
        var parent = await Pipeline.RunAsync();
        var caseId = await Runs.UploadAsync(new CaseContent { Case = changed });
        var rerun = await Pipeline.EndOfAsync(await Runs.RerunAsync(new() { RunId = parent.Id, Stage = StageNames.Commitment, CaseId = caseId }));
        var changes = InputChanges.Between(await Runs.ResultAsync(parent.Id), await Runs.ResultAsync(rerun.Id), TestPipeline.NewCase(), changed);
        return (changes.ConvertAll(each => each.ToString()), await StageCauses.OfAsync(Pipeline.Get<RunData>(), rerun, parent, default));
    }
}
