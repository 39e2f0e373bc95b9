using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Reporting.Comparisons;
using Headroom.Reporting.Components;
using Headroom.Reporting.Results;
using Headroom.V1;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>One run: its stages as they go, and then its result.</summary>
internal static class RunDetailPage
{
    /// <summary>In the query, after a cancel that found the run finished.</summary>
    public const string LateCancel = "late-cancel";

    private const int ChildrenShown = 50;
    private const double MostLossMw = 1e9;

    // dashboard.js sends it when it renews a page. It is "final" once the page has the result.
    private const string RenewalHeader = "X-Headroom-Renewal";

    public static async Task<Page> ShowAsync(
        HttpRequest request, IRunService runs, RunStore store, CaseStore cases, RunData data, string id, CancellationToken cancellation)
    {
        var run = await runs.GetAsync(id, cancellation);
        var hasCase = run.Spec.CaseId.Length > 0;
        var renewal = request.Headers[RenewalHeader].ToString();
        var detail = new RunDetail(
            run,
            run.IsFinished ? await runs.ResultAsync(id, cancellation) : null,
            run.Spec.Date.Length > 0 ? await runs.DayAsync(run.Spec.Date, cancellation) : null,
            hasCase ? await cases.GetAsync(run.Spec.CaseId, cancellation) : null,
            await runs.ListAsync(new() { ParentId = id, PageSize = ChildrenShown }, cancellation))
        {
            BrowserHasResult = renewal == "final",
            CancelCameLate = request.Query.ContainsKey(LateCancel) && run is { IsFinished: true, State: not RunState.Cancelled },
        };
        if (hasCase && run.RerunStage.Length > 0 && !detail.BrowserHasResult
            && await store.FindAsync(run.ParentId, cancellation) is { Spec.CaseId.Length: > 0 } parent)
        {
            detail = detail with
            {
                StageCauses = await StageCauses.OfAsync(data, run, parent, cancellation),
                Changes = renewal.Length > 0 ? null : await ChangesAsync(parent),
            };
        }

        return Page.Of<RunView, RunDetail>(detail);

        async Task<List<InputChange>> ChangesAsync(Run parent)
        {
            var before = await ShownRun.ReadAsync(runs, cases, parent, cancellation);
            return InputChanges.Between(before.Result, detail.Result ?? await runs.ResultAsync(id, cancellation), before.Case, detail.Content?.Case);
        }
    }

    public static async Task<Page> TripAsync(
        IRunService runs, string id, int period, string unit, [FromQuery(Name = "loss_mw")] double? lossMw, CancellationToken cancellation)
    {
        if (lossMw is not (null or (>= 0 and < MostLossMw)))
        {
            throw new InputException("loss_mw", "must be a size in MW, from 0 up");
        }

        var run = await runs.GetAsync(id, cancellation);
        var result = await runs.ResultAsync(id, cancellation);
        var trip = result.Verification?.Trips.FirstOrDefault(trip => trip.Period == period && trip.Tripped == unit);
        return trip is null || result.Commitment?.Schedule is null
            ? throw new NotFoundException("This run has no such trip.")
            : new(Fragments.Explorer(new TripCurves(result), trip, run.TripAddress, lossMw));
    }
}
