using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Coordinator.Dashboard.Models;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Grid.Writing;
using Headroom.Reporting.Forms;
using Headroom.V1;
using Microsoft.AspNetCore.Http;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Starts a what-if with other settings of the run, or of its case.json. A field that is not sent keeps its value.</summary>
internal static class RerunForm
{
    public static async Task<IResult> StartAsync(
        HttpRequest http, IRunService runs, CaseStore cases, RerunPlanner planner, string id, CancellationToken cancellation)
    {
        var form = http.Form;
        var parent = await runs.GetAsync(id, cancellation);
        var request = new RerunRequest
        {
            RunId = id,
            Stage = form.Text(RunFields.Stage.Name) is { Length: > 0 } stage ? stage : parent.UsualRerunStage(),
            Label = form.Text(RunFields.Label.Name),
            Settings = SettingsForm.Read(form, parent.Spec.Settings),
            CaseId = await form.UploadCaseAsync(runs, cancellation),
            UseDailyCase = form.ContainsKey(FormValues.UseDailyCase),
            WhatIf = true,
            IdempotencyKey = form.OnceKey(),
        };
        if (form.Keys.Any(IsOfCase) && Edits(form, await CaseAsync(parent.Spec.CaseId)) is [_, ..] edits)
        {
            // The edits go over the case that the rerun would use without them, which may know of later outages.
            var edited = Apply(await CaseAsync(await planner.CaseIdAsync(request, cancellation)), edits);
            request.CaseId = await runs.UploadAsync(new CaseContent { Case = edited }, cancellation);
            request.UseDailyCase = false;
        }

        return Results.Redirect((await runs.RerunAsync(request, cancellation)).Address());

        async Task<Case> CaseAsync(string caseId) => (caseId.Length > 0 ? (await cases.GetAsync(caseId, cancellation)).Case : null)
            ?? throw new InputException($"run {id}", "has no case.json to change");
    }

    private static bool IsOfCase(string name) => name.StartsWith(CaseField.Prefix, StringComparison.Ordinal);

    /// <summary>Only the fields that differ from what the form showed, so that the others do not undo an uploaded case.</summary>
    private static List<(CaseField Field, string Text)> Edits(IFormCollection form, Case shown)
    {
        var fields = CaseFields.For(shown).ToDictionary(field => field.Name);
        return
        [
            .. from name in form.Keys.Where(IsOfCase)
               let field = fields.GetValueOrDefault(name) ?? throw new InputException(name, "is not a setting of case.json")
               let text = form.Text(name).ReplaceLineEndings("\n")
               where text != field.TextIn(shown).Trim()
               select (field, text),
        ];
    }

    private static Case Apply(Case source, List<(CaseField Field, string Text)> edits)
    {
        try
        {
            return CaseEdits.Apply(source, edits.Select(edit => (edit.Field.Key, edit.Text)));
        }
        catch (InputException refusal)
        {
            var labels = CaseFields.For(source).ToDictionary(field => field.Key, field => field.Label);
            throw new InputException(
            [
                .. refusal.Problems.Select(problem => labels.TryGetValue(problem.Column, out var label)
                    ? new InputProblem { File = $"{label} ({problem.Column})", Message = problem.Message }
                    : problem),
            ]);
        }
    }
}
