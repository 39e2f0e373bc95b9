using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Dashboard.Responses;
using Headroom.Coordinator.Dashboard.Views;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Runs;
using Headroom.Reporting;
using Headroom.Reporting.Forms;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class ReplanPage
{
    public static async Task<Page> ShowAsync(IRunService runs, TimeProvider clock, string id, CancellationToken cancellation)
    {
        var plan = await PlanAsync(runs, id, cancellation);
        var day = plan.Result.Day;
        return Page.Of<ReplanView, ReplanForm>(new(plan, Math.Min(day.PeriodsEnded(clock.GetUtcNow()), day.PublishedCount() - 1)));
    }

    public static async Task<IResult> StartAsync(HttpRequest request, IRunService runs, string id, CancellationToken cancellation)
    {
        var form = request.Form;
        var (parent, result) = await PlanAsync(runs, id, cancellation);
        var from = GivenTimes.Parse(form.Text("from"), result.Day, "from");
        var outages = Enumerable.Range(1, ReplanForm.OutagesOffered).Select(number => Outage(form, number, result.Day, from)).OfType<Outage>().ToList();
        var run = await runs.ReplanAsync(
            new ReplanRequest
            {
                RunId = id,
                From = form.Text("from"),
                Outages = { outages.Where(outage => outage.End is not null) },
                OpenOutages = { outages.Where(outage => outage.End is null) },
                Label = form.Text(RunFields.Label.Name),
                State = { State(form.Files.GetFile("state")) },
                ChangeCost = form.Number<double>("change_cost") ?? 0,
                Settings = SettingsForm.Read(form, parent.Spec.Settings),
                CaseId = await form.UploadCaseAsync(runs, cancellation),
                UseDailyCase = form.ContainsKey(FormValues.UseDailyCase),
                WhatIf = true,
                IdempotencyKey = form.OnceKey(),
            },
            cancellation);
        return Results.Redirect(run.Address());
    }

    private static async Task<ShownRun> PlanAsync(IRunService runs, string id, CancellationToken cancellation) =>
        await runs.GetAsync(id, cancellation) is { HasSecureSchedule: true } run
            ? await ShownRun.ReadAsync(runs, run, cancellation)
            : throw new InputException($"run {id}", "has no secure schedule to start from; rerun it instead");

    private static Outage? Outage(IFormCollection form, int number, Day day, Timestamp from)
    {
        var (unit, start, end) = (form.Text($"unit{number}"), form.Text($"start{number}"), form.Text($"end{number}"));
        var availableMw = form.Number<double>($"available_mw{number}");
        if (unit.Length == 0)
        {
            return start + end == "" && availableMw is null ? null : throw new InputException($"outage {number}", "choose its unit");
        }

        var startTime = start.Length > 0 ? GivenTimes.Parse(start, day, $"start of outage {number}") : from;
        return new()
        {
            Generator = unit,
            Start = startTime,
            End = end.Length == 0 || GivenTimes.IsOpen(end) ? null : GivenTimes.ParseEnd(end, startTime, day, $"end of outage {number}"),
            AvailableMw = availableMw ?? 0,
        };
    }

    private static IReadOnlyList<MeasuredState> State(IFormFile? file)
    {
        using var content = file?.OpenReadStream();
        return content is null ? [] : StateFile.Read(file!.FileName, content);
    }
}
