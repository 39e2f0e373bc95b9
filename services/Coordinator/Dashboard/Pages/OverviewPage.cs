using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Work;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Every query here reads a bounded number of rows through an index, so the page is as quick with years of runs.</summary>
internal static class OverviewPage
{
    private const int RunsOnAPage = 10;
    private const int RunsInTrends = 45;
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(5);

    public static async Task<Page> ShowAsync(
        IRunService runs, StatusBoard board, TimeProvider clock, string? page, CancellationToken cancellation)
    {
        var status = await board.ReadAsync(cancellation);
        var recent = await runs.ListAsync(new ListRunsRequest { PageSize = RunsOnAPage, PageToken = page ?? "" }, cancellation);
        var inForce = new ListRunsRequest { PageSize = RunsInTrends, PublishedOnly = true, DailyOnly = status.Daily is not null };
        var published = (await runs.ListAsync(inForce, cancellation)).Runs;
        var tomorrow = await Tomorrow.ReadAsync(runs, status.Daily, clock.GetUtcNow(), cancellation);
        var featured = tomorrow.Day.Secure ?? published.FirstOrDefault();
        var body = Html.Of($"""
            <h1 class="unseen">Overview</h1>
            <div role="status">{Page.Live("tomorrow", tomorrow.Banner())}</div>
            {Page.Live("schedule", featured is null ? default : Schedule(featured, await runs.ResultAsync(featured.Id, cancellation), tomorrow))}
            {Page.Live("health", Services(status))}
            {Page.Live("runs", Recent(recent, isFirstPage: string.IsNullOrEmpty(page)))}
            {Page.Live("history", featured is null ? default : Trends.Of(featured.CaseName, published))}
            """);
        return new("Overview", body) { Refresh = Refresh };
    }

    private static Html Schedule(Run run, RunResult result, Tomorrow tomorrow) => Html.Of($"""
        <section><h2>{(run == tomorrow.Day.Secure ? "" : "The latest secure schedule: ")}<a href="{run.Address()}">{run.Title()}</a></h2>
        {ResultSummary.Tiles(result)}{ResultSummary.Tightness(result)}{ResultSummary.Notes(result)}</section>
        """);

    private static Html Services(PipelineStatus status)
    {
        var stages = status.Stages.Select(stage => Blocks.Tile(
            stage.Stage,
            stage.Workers switch { 0 => "✕ No worker", 1 => "1 worker", var count => $"{Figures.Grouped(count)} workers" },
            $"{Figures.Grouped(stage.Running)} running, {Figures.Grouped(stage.Queued)} queued",
            stage.Workers > 0 ? Tone.Neutral : Tone.Bad));
        var coordinator = Blocks.Tile(
            "coordinator", status.BusHealthy ? "Connected" : "✕ No broker", $"Headroom {status.Version}",
            status.BusHealthy ? Tone.Neutral : Tone.Bad);
        return Blocks.Section("Services", Blocks.Tiles([coordinator, .. stages]));
    }

    private static Html Recent(RunPage page, bool isFirstPage)
    {
        var rows = page.Runs.Select(run => (Html[])
        [
            Html.Of($"""<a href="{run.Address()}">{run.Title()}</a>"""), run.Badge(), run.Id, run.Started(), Origin(run),
            Figures.Grouped(run.Figures is { HasCost: true } ? run.Figures.Cost : null),
            Figures.Percent(run.Figures is { HasGap: true } ? run.Figures.Gap : null, 2),
            Figures.Grouped((run.Finished is null ? null : run.Finished - run.Created)?.ToTimeSpan().TotalSeconds),
        ]);
        var newest = Html.When(!isFirstPage, $"""<a href="/#recent-runs">Newest runs</a>""");
        var older = Html.When(
            page.NextPageToken.Length > 0, $"""<a href="/?page={page.NextPageToken}#recent-runs" rel="next">Older runs</a>""");
        return Blocks.Section(
            "Recent runs",
            page.Runs.Count == 0 ? Blocks.Note("No run yet. An operator can start one from this site, or with “headroom run”.") : default,
            Blocks.Table(
                "Newest first", ["Case and day", "State", "Run", "Started", "Origin", "Cost", "Gap", "Took (s)"], rows, textColumns: 5),
            Html.When(!newest.IsEmpty || !older.IsEmpty, $"""<div class="actions">{newest}{older}</div>"""));
    }

    private static string Origin(Run run) =>
        run.ParentId.Length > 0 ? $"rerun from {run.RerunStage}"
        : run.Daily ? "daily"
        : run.Spec.Label.Length > 0 ? run.Spec.Label
        : "on request";
}
