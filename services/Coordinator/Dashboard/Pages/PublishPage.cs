using System.Globalization;
using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>The confirmation, with the differences and a reason, through which the dashboard replaces a schedule in force.</summary>
internal static class PublishPage
{
    public static async Task<Page> ShowAsync(IRunService runs, CaseStore cases, TimeProvider clock, string id, CancellationToken cancellation)
    {
        var run = await runs.GetAsync(id, cancellation);
        var day = await runs.DayAsync(run.Spec.Date, cancellation);
        var offer = Offers.For(run, day)
            ?? throw new InputException($"run {id}", run.IsInForce ? "is in force already" : "has no secure schedule to publish");
        return Page.Of<PublishView, Publication>(new(
            offer,
            await ShownRun.ReadAsync(runs, cases, run, cancellation),
            day.InForce is null ? null : await ShownRun.ReadAsync(runs, cases, day.InForce, cancellation),
            day.CaseId.Length > 0 && day.CaseId != run.Spec.CaseId && run.BaseCaseId.Length > 0 && day.CaseId != run.BaseCaseId,
            clock.GetUtcNow()));
    }

    public static async Task<IResult> ConfirmAsync(HttpRequest request, IRunService runs, string id, CancellationToken cancellation)
    {
        var form = request.Form;
        var run = await runs.GetAsync(id, cancellation);
        var day = await runs.DayAsync(run.Spec.Date, cancellation);
        var confirmed = new PublishRequest { RunId = id, Reason = form.Text("reason"), Replaces = form.Text("replaces") };
        var changed = Offers.For(run, day) == Offer.AdoptInputs
            ? await AdoptInputsAsync(runs, run, day.InForce, confirmed, form.OnceKey(), cancellation)
            : await runs.PublishAsync(confirmed, cancellation);
        return Results.Redirect(changed.IsInForce ? changed.Address() : RunWords.DayAddress(day.Date));
    }

    private static Task<Run> AdoptInputsAsync(
        IRunService runs, Run whatIf, Run inForce, PublishRequest confirmed, string key, CancellationToken cancellation)
    {
        FreeText.Reason(confirmed.Reason);
        if (confirmed.Replaces != inForce.Id)
        {
            throw new InputException("replaces", $"run {inForce.Id} is now in force; compare again before you confirm");
        }

        if (whatIf.Spec.Replan is not { } replan)
        {
            return runs.RerunAsync(
                new() { RunId = inForce.Id, Stage = StageNames.Commitment, CaseId = whatIf.Spec.CaseId, Reason = confirmed.Reason, IdempotencyKey = key },
                cancellation);
        }

        return runs.ReplanAsync(
            new()
            {
                RunId = inForce.Id,
                From = replan.Start.ToDateTime().ToString("O", CultureInfo.InvariantCulture),
                CaseId = whatIf.Spec.CaseId,
                Outages = { replan.Outages.Where(outage => outage.End is not null) },
                OpenOutages = { replan.Outages.Where(outage => outage.End is null) },
                State = { replan.State },
                ChangeCost = replan.ChangeCost,
                Reason = confirmed.Reason,
                IdempotencyKey = key,
            },
            cancellation);
    }
}
