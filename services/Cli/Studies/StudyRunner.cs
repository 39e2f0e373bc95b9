using Headroom.Cli.Frame;
using Headroom.Cli.Ranges;
using Headroom.Cli.Runs;
using Headroom.Coordinator.Runs;
using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;

namespace Headroom.Cli.Studies;

/// <summary>Runs a study as one range of days for each model.</summary>
internal static class StudyRunner
{
    public static async Task<IReadOnlyList<StudyRun>> RunAsync(
        RunSession session,
        Case source,
        IReadOnlyList<LocalDate> dates,
        IReadOnlyList<StudyModel> models,
        RunSettings settings,
        CancellationToken cancellation)
    {
        // A day without a forecast should be heard of now, not after hours of solving.
        foreach (var date in dates)
        {
            CaseDays.Day(source, date);
        }

        var caseId = await session.UploadAsync(source, cancellation);
        var fixedShareId = models.Contains(StudyModel.FixedShare)
            ? await session.UploadAsync(new Case(source) { OperatingReserve = null }, cancellation)
            : "";
        var specs = models.Select(model => RangeFollower.Sample(
            model.SizesOperatingReserve ? caseId : fixedShareId,
            model.Settings(settings),
            new RangeSample { Dates = { dates.Select(date => date.Iso()) }, Label = $"study, model {model.Name}" }));
        var runs = new List<StudyRun>();
        foreach (var (model, range) in models.Zip(await RangeFollower.RunAsync(session.Runs, specs, cancellation)))
        {
            foreach (var run in await RangeFollower.RunsOfAsync(session.Runs, range, cancellation))
            {
                runs.Add(new StudyRun(model, run.Run.Spec.Date, run, await SolveSecondsAsync(session.Runs, run.Run, cancellation)));
            }
        }

        return runs.TrueForAll(run => run.State == RunState.Invalid)
            ? throw new InputException([.. runs.SelectMany(run => run.Finished.Run.Problems).Distinct()])
            : [.. runs.OrderBy(run => run.Date, StringComparer.Ordinal)];
    }

    /// <summary>The same runs, each secure one with its replay.</summary>
    public static async Task<IReadOnlyList<StudyRun>> ReplayAsync(RunSession session, IReadOnlyList<StudyRun> runs, CancellationToken cancellation)
    {
        var requests = runs.Where(run => run.IsSecure)
            .Select(run => new SubmitRunRequest { ReplayedRunId = run.Finished.Run.Id, Label = run.Finished.Run.Spec.Label }).ToList();
        var finished = requests.Count > 0 ? await session.RunAllAsync(requests, cancellation) : [];
        var replays = requests.Select(request => request.ReplayedRunId).Zip(finished).ToDictionary();
        return [.. runs.Select(run => run with { Replay = replays.GetValueOrDefault(run.Finished.Run.Id) })];
    }

    /// <summary>A reused result took no time, so its time is that of the run that made it.</summary>
    private static async Task<double?> SolveSecondsAsync(IRunService runs, Run run, CancellationToken cancellation)
    {
        if (Commitment(run) is not { State: StageState.Done } stage)
        {
            return null;
        }

        var maker = stage.Reused ? null : stage;
        var query = new ListRunsRequest { Date = run.Spec.Date, PageSize = 100 };
        for (var more = true; maker is null && more; more = query.PageToken.Length > 0)
        {
            var page = await runs.ListAsync(query, cancellation);
            maker = page.Runs.Select(Commitment).FirstOrDefault(other => other is { Reused: false } && other.ResultArtifact == stage.ResultArtifact);
            query.PageToken = page.NextPageToken;
        }

        return maker?.Seconds;
    }

    private static StageRun? Commitment(Run run) => run.Stages.FirstOrDefault(stage => stage.Stage == StageNames.Commitment);
}
