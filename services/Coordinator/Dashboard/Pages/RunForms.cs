using System.IO.Compression;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Demo;
using Headroom.Hosting.Web;
using Headroom.Reporting;
using Headroom.Reporting.Pages;
using Headroom.V1;
using Microsoft.AspNetCore.Http;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>What an operator can do: start a run, do one again from a stage, and cancel one.</summary>
internal static class RunForms
{
    // A form that is sent twice starts one run.
    private const string Once = "once";

    public static Page ShowStart(HttpContext context, UploadLimit limit)
    {
        var form = Forms.Post(
            context, "/runs", Forms.Hidden(Once, Guid.NewGuid().ToString()),
            Forms.Fields(
                CaseField(
                    $"Case: a zip of its folder, or all its files ({Figures.Grouped(limit.Bytes >> 20)} MB at most). "
                    + "With none, the simulated demo runs."),
                Forms.Input("Day to plan", "date", "date"), Forms.Input("Label", "label", "text", placeholder: "optional")),
            Blocks.Details("Settings", Forms.Fields(SettingsForm.Fields(null))),
            Html.Of($"""<div class="actions">{Forms.Button("Start the run")}</div>"""));
        return new("Start a run", Html.Of($"<h1>Start a run</h1><section>{form}</section>"));
    }

    public static Html Rerun(HttpContext context, Run run)
    {
        var stages = StageNames.All.TakeWhile(stage => stage != run.Spec.Target).Append(run.Spec.Target).Select(stage => (stage, stage));
        var suggested = run.Stages.FirstOrDefault(stage => stage.State == StageState.Failed)?.Stage
            ?? (run.Stage(StageNames.Commitment).State == StageState.Skipped ? run.Spec.Target : StageNames.Commitment);
        return Forms.Post(
            context, $"{run.Address()}/rerun", Forms.Hidden(Once, Guid.NewGuid().ToString()),
            Forms.Fields(
                [Forms.Select("From stage", "stage", stages, suggested), .. SettingsForm.Fields(run.Spec.Settings),
                    CaseField("A changed case (optional)")]),
            Forms.Button("Rerun"));
    }

    public static async Task<IResult> StartAsync(HttpRequest request, IRunService runs, CancellationToken cancellation)
    {
        var form = request.Form;
        var settings = SettingsForm.Read(form, before: null);
        var uploaded = Uploaded(form.Files);
        var date = form["date"].ToString();
        var run = await runs.SubmitAsync(
            new SubmitRunRequest
            {
                CaseId = await runs.UploadAsync(new CaseContent { Case = uploaded ?? DemoCase.Read() }, cancellation),
                Date = uploaded is null && date.Length == 0 ? LocalDatePattern.Iso.Format(DemoCase.Date) : date,
                Settings = settings,
                Label = form["label"].ToString(),
                IdempotencyKey = form[Once].ToString(),
            },
            cancellation);
        return Results.Redirect(run.Address());
    }

    public static async Task<IResult> RerunAsync(HttpRequest request, IRunService runs, string id, CancellationToken cancellation)
    {
        var form = request.Form;
        var parent = await runs.GetAsync(id, cancellation);
        var run = await runs.RerunAsync(
            new RerunRequest
            {
                RunId = id,
                Stage = form["stage"].ToString(),
                Settings = SettingsForm.Read(form, parent.Spec.Settings),
                CaseId = Uploaded(form.Files) is { } changed
                    ? await runs.UploadAsync(new CaseContent { Case = changed }, cancellation)
                    : "",
                IdempotencyKey = form[Once].ToString(),
            },
            cancellation);
        return Results.Redirect(run.Address());
    }

    public static async Task<IResult> CancelAsync(IRunService runs, string id, CancellationToken cancellation) =>
        Results.Redirect((await runs.CancelAsync(id, cancellation)).Address());

    private static Html CaseField(string label) =>
        Html.Of($"""<label class="wide">{label}<input name="case" type="file" multiple></label>""");

    private static Case? Uploaded(IFormFileCollection files)
    {
        if (files.Count == 0)
        {
            return null;
        }

        using var zip = files is [var only] && only.FileName.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
            ? only.OpenReadStream()
            : Zipped(files);
        return CaseArchive.Read(zip);
    }

    // Loose files then meet the same checks of names and sizes as an archive.
    private static MemoryStream Zipped(IFormFileCollection files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.FileName, CompressionLevel.NoCompression).Open();
                file.CopyTo(entry);
            }
        }

        bytes.Position = 0;
        return bytes;
    }
}
