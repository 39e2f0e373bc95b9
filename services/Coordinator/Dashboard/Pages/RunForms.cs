using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Demo;
using Headroom.Hosting.Web;
using Headroom.Reporting.Forms;
using Headroom.V1;
using Microsoft.AspNetCore.Http;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Starts, replays and cancels runs. None of these replaces a schedule in force.</summary>
internal static class RunForms
{
    public static Page ShowStart(UploadLimit limit) => Page.Of<StartView, UploadLimit>(limit);

    public static async Task<IResult> StartAsync(HttpRequest request, IRunService runs, CancellationToken cancellation)
    {
        var form = request.Form;
        var settings = SettingsForm.Read(form, before: null);
        var (caseId, date) = (await form.UploadCaseAsync(runs, cancellation), form.Text("date"));
        if (caseId.Length == 0)
        {
            caseId = await runs.UploadAsync(new CaseContent { Case = DemoCase.Read() }, cancellation);
            date = date.Length > 0 ? date : LocalDatePattern.Iso.Format(DemoCase.Date);
        }

        var run = await runs.SubmitAsync(
            new() { CaseId = caseId, Date = date, Settings = settings, Label = form.Text(RunFields.Label.Name), IdempotencyKey = form.OnceKey() },
            cancellation);
        return Results.Redirect(run.Address());
    }

    /// <summary>The measurements come from an uploaded case, the daily case, or the run's own.</summary>
    public static async Task<IResult> ReplayAsync(HttpRequest request, IRunService runs, DailyFolder folder, string id, CancellationToken cancellation)
    {
        var form = request.Form;
        var caseId = await form.UploadCaseAsync(runs, cancellation);
        if (form.ContainsKey(FormValues.UseDailyCase))
        {
            caseId = await runs.UploadAsync(new CaseContent { Case = folder.Read() }, cancellation);
        }

        var run = await runs.SubmitAsync(new() { ReplayedRunId = id, CaseId = caseId, IdempotencyKey = form.OnceKey() }, cancellation);
        return Results.Redirect(run.Address());
    }

    /// <summary>The daily run once more, as it would run by itself. It is a what-if if the day has a schedule to lose.</summary>
    public static async Task<IResult> RetryAsync(HttpRequest request, IRunService runs, string id, CancellationToken cancellation)
    {
        var failed = await runs.GetAsync(id, cancellation);
        var run = await runs.RerunAsync(
            new RerunRequest
            {
                RunId = id,
                Stage = StageNames.Commitment,
                UseDailyCase = true,
                WhatIf = (await runs.DayAsync(failed.Spec.Date, cancellation)).InForce is not null,
                Reason = $"an operator tried run {id} again from the case folder",
                IdempotencyKey = request.Form.OnceKey(),
            },
            cancellation);
        return Results.Redirect(run.Address());
    }

    public static async Task<IResult> CostSecurityAsync(HttpRequest request, IRunService runs, string id, CancellationToken cancellation)
    {
        var secure = await runs.GetAsync(id, cancellation);
        if (SecurityCosts.FrequencyOnlyRerun(await runs.ResultAsync(id, cancellation), request.Form.OnceKey()) is { } frequencyOnly)
        {
            await runs.RerunAsync(frequencyOnly, cancellation);
        }

        await runs.RerunAsync(
            new RerunRequest
            {
                RunId = id,
                Stage = StageNames.Commitment,
                Settings = new(secure.Spec.Settings ?? new()) { WithoutFrequencyLimits = true },
                WhatIf = true,
                IdempotencyKey = request.Form.OnceKey(),
            },
            cancellation);
        return Results.Redirect(secure.Address());
    }

    public static async Task<IResult> CancelAsync(IRunService runs, string id, CancellationToken cancellation)
    {
        var run = await runs.CancelAsync(id, cancellation);
        return Results.Redirect(run.State == RunState.Cancelled ? run.Address() : $"{run.Address()}?{RunDetailPage.LateCancel}");
    }
}
