using Headroom.Coordinator.Dashboard.Access;
using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.Reporting.Results;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>One run: its stages as they go, and then its result.</summary>
internal static class RunDetailPage
{
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(1);

    public static async Task<Page> ShowAsync(HttpContext context, IRunService runs, TimeProvider clock, string id)
    {
        var run = await runs.GetAsync(id, context.RequestAborted);
        var result = run.IsFinished ? await runs.ResultAsync(id, context.RequestAborted) : null;
        string TripAddress(TripResult trip) =>
            $"{run.Address()}/trip?period={Figures.Fixed(trip.Period, 0)}&unit={Uri.EscapeDataString(trip.Tripped)}";
        var body = Html.Of($"""
            <p class="eyebrow">Run {run.Id}</p><h1>{run.Title()}</h1>{Origin(run)}
            <div role="status">{Page.Live("verdict", Summary(run, result))}</div>
            {Blocks.Section(
                "Stages",
                Page.Live("stage-graph", StageDiagram.Of(run, clock.GetUtcNow())),
                Page.Live("actions", result is null ? Cancel(context, run) : Actions(context, run, result)))}
            {Page.Live("result", result is null ? default : ResultView.Sections(result, TripAddress))}
            """);
        return new($"{run.Title()} · {run.Standing().Text}", body) { Refresh = run.IsFinished ? TimeSpan.Zero : Refresh };
    }

    public static async Task<IResult> TripAsync(IRunService runs, string id, int period, string unit, CancellationToken cancellation)
    {
        var result = await runs.ResultAsync(id, cancellation);
        var trip = result.Verification?.Trips.FirstOrDefault(trip => trip.Period == period && trip.Tripped == unit);
        return trip is null || result.Commitment?.Schedule is null
            ? throw new NotFoundException("This run has no such trip.")
            : Page.Fragment(new TripCurves(result).Of(trip));
    }

    private static Html Origin(Run run)
    {
        var parent = Html.When(run.ParentId.Length > 0, $" Repeats run {RunWords.Link(run.ParentId)} from {run.RerunStage}.");
        var previous = Html.When(
            run.Spec.PreviousRunId.Length > 0, $" Starts from the end of run {RunWords.Link(run.Spec.PreviousRunId)}.");
        var started = run.Daily ? "The daily run, started" : "Started";
        return Html.Of($"""<p class="note">{started} {run.Started()}.{parent}{previous} {run.Spec.Label}</p>""");
    }

    private static Html Summary(Run run, RunResult? result) => result switch
    {
        null => Blocks.Banner(run.Standing().Tone, run.Late ? "Still running, and past its deadline." : "Running. This page follows it."),
        _ when run.State == RunState.Cancelled => Blocks.Banner(Tone.Neutral, "The run was cancelled, so there is no schedule."),
        _ => ResultView.Summary(result),
    };

    private static Html Cancel(HttpContext context, Run run) => context.IsOperator()
        ? Html.Of($"""<div class="actions">{Forms.Post(context, $"{run.Address()}/cancel", Forms.Button("Cancel the run"))}</div>""")
        : default;

    private static Html Actions(HttpContext context, Run run, RunResult result)
    {
        var compare = run.ParentId.Length > 0 ? "Compare with its parent" : "Compare";
        var files = ResultFiles.NamesIn(result).Select(name => Html.Of($"""<a href="{run.Address()}/files/{name}" download>{name}</a>"""));
        return Html.Of($"""
            <div class="actions">
            <a class="button" href="{run.Address()}/archive" download>Download all files</a>
            <a class="button plain" href="/compare?a={run.ParentId}&amp;b={run.Id}">{compare}</a>
            </div>
            {Blocks.Details("Download one file", Html.Of($"""<div class="actions">{files}</div>"""))}
            {(context.IsOperator() ? Blocks.Details("Rerun from a stage", RunForms.Rerun(context, run)) : default(Html))}
            """);
    }
}
