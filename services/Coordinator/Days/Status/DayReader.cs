using System.Collections.Concurrent;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Workers;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>Reads a day from the store, and gathers the facts about its schedule in force. It writes nothing.</summary>
internal sealed class DayReader(
    DayStore days, RunStore runs, DayInputs inputs, DailyFolder folder, WorkerRegistry workers, MisreadRequests misreads, Database database)
{
    // The answer never changes, and it takes a stage's whole request to find.
    private readonly ConcurrentDictionary<(string RunId, string Stage), string?> misread = new();

    /// <summary>The row is read first, so that any later change of the day makes the edit's revision stale.</summary>
    public async Task<DayEdit> OpenAsync(string date, Timestamp now, CancellationToken cancellation) => new(
        await days.FindAsync(date, cancellation), await runs.InForceAsync(date, cancellation), await days.EntriesAsync(date, cancellation), now);

    public async Task<DayFacts> FactsAsync(DayEdit day, CancellationToken cancellation)
    {
        try
        {
            return await GatherAsync(day, cancellation);
        }
        catch (Exception damage) when (damage is NotFoundException or InvalidDataException)
        {
            // The day must still be shown, with the reason why nothing can be said of it.
            return new DayFacts(day.Date, day.Now.ToDateTimeOffset()) { InForce = day.InForce, StoreProblem = $"The store is damaged: {damage.Message}" };
        }
    }

    private async Task<DayFacts> GatherAsync(DayEdit day, CancellationToken cancellation)
    {
        var filed = await inputs.FindAsync(day.FolderCaseId, cancellation);
        var facts = new DayFacts(day.Date, day.Now.ToDateTimeOffset())
        {
            Folder = filed,
            Entries = day.EntriesOn(filed),
            DayBefore = await runs.InForceAsync(Dates.Before(day.Date), cancellation),
            FolderHasNews = folder.HasNews(),

            // A command that opens a server's store knows of the folder only what that server has noted.
            FolderProblem = folder.IsSetUp ? folder.ProblemOn(day.Date) ?? day.FolderProblem : day.FolderProblem,
        };
        if (day.InForce is not { Standing.Check: var check } run)
        {
            return facts;
        }

        var checkRun = check is { RunId.Length: > 0 } ? await runs.FindAsync(check.RunId, cancellation) : null;
        return facts with
        {
            InForce = run,
            CheckRun = checkRun,
            Inputs = await inputs.OfAsync(day, cancellation),
            VerifiedInputs = await inputs.FindAsync(check?.CaseId ?? run.Spec.CaseId, cancellation),
            Verifiers = [.. workers.Of(StageNames.Verification).Select(worker => worker.AlgorithmVersion)],
            Misread = await MisreadAsync(run, StageNames.Reserve, cancellation)
                ?? await MisreadAsync(checkRun ?? run, StageNames.Verification, cancellation),
            StoreProblem = await database.WriteProblemAsync(cancellation),
        };
    }

    private async Task<string?> MisreadAsync(Run run, string stage, CancellationToken cancellation)
    {
        if (run.Stage(stage) is not { State: StageState.Done, Version: "" } done)
        {
            return null;
        }

        if (!misread.TryGetValue((run.Id, stage), out var finding))
        {
            misread[(run.Id, stage)] = finding = await misreads.FindAsync(run, done, cancellation);
        }

        return finding;
    }
}
