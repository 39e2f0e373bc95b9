using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Inputs;

/// <summary>Turns what an operator gave with a run into entries, once that run is meant to come into force.</summary>
internal sealed class Adoption(DayInputs inputs, DailyFolder folder, Ownership ownership)
{
    /// <summary>
    /// Notes the daily folder as it is when a run starts on request. If that run is published, what has been filed meanwhile
    /// is then not taken for something that its case has undone.
    /// </summary>
    public async Task NoteFolderAsync(Run run, DateTimeOffset now, CancellationToken cancellation)
    {
        if (folder.IsSetUp && await inputs.FindAsync(run.Spec.CaseId, cancellation) is not null
            && !Dates.IsOver(run.Spec.Date, run.TimeZone, now) && folder.Current() is { } files)
        {
            run.BaseCaseId = await inputs.PutAsync(files, cancellation);
        }
    }

    /// <summary>A run's case is taken in once, so that putting a schedule back revives nothing that has been withdrawn.</summary>
    public async Task AdoptAsync(DayEdit day, Run run, string reason, CancellationToken cancellation)
    {
        if (await inputs.FindAsync(run.Spec.CaseId, cancellation) is not { } given)
        {
            return;
        }

        var author = new Authorship { Role = Roles.OfCaller(ownership), Time = day.Now, Reason = reason };
        var blank = new DayEntry { Date = day.Date, TimeZone = given.TimeZone, Entered = author, RunId = run.Id };
        var cause = $"the {author.Role} made entries with run {run.Id}";
        if (run.Spec.CaseId != run.BaseCaseId || day.FolderCaseId.Length == 0)
        {
            var named = run.Spec.Replan?.Outages ?? [];
            await SettleFolderAsync(day, given, named, cancellation);
            var departsFrom = await inputs.FindAsync(run.BaseCaseId, cancellation);
            var before = departsFrom ?? (await inputs.FindAsync(day.FolderCaseId, cancellation))!;
            await DropOutagesAsync(day, [.. departsFrom?.Outages.Except(given.Outages) ?? []], blank, cancellation);
            await EnterFieldsAsync(day, CasePaths.Differences(before, given), run.Spec.CaseId, blank, cancellation);
            var known = (await inputs.OfAsync(day, cancellation))!.Outages;
            foreach (var outage in given.Outages.Except(before.Outages).Except(known).Except(day.Outages).ToList())
            {
                day.Enter(new DayEntry(blank) { Outage = outage, WithCase = !named.Contains(outage) });
            }

            await inputs.RefreshAsync(day, cause, cancellation, run.Spec.CaseId);
            run.BaseCaseId = run.Spec.CaseId;
        }

        if (run.Standing?.Kind != StandingKind.Replaced && run.Spec.Replan?.Measurement() is { } state
            && !day.Entries.Any(entry => state.Equals(entry.State)))
        {
            var entry = day.Enter(new DayEntry(blank) { State = state });
            day.Log(DayChangeKind.InputsChanged, "", $"{cause}: {entry.Describe(day.Date)}");
        }
    }

    // The first case of a day stands in for the folder, until and unless the server has one for that day.
    private async Task SettleFolderAsync(DayEdit day, Case given, IEnumerable<Outage> named, CancellationToken cancellation)
    {
        if (day.FolderCaseId.Length == 0)
        {
            day.FolderCaseId = await inputs.PutAsync(DayCases.WithoutOutages(given, named.Concat(day.Outages)), cancellation);
        }

        if (!Dates.IsOver(day.Date, given.TimeZone, day.Now.ToDateTimeOffset()) && folder.Current() is { } files)
        {
            await inputs.TakeFolderAsync(day, files, anyChange: true, cancellation);
        }
    }

    // An outage that was entered as such, or that the daily folder has, is not dropped by a case that lacks it.
    private async Task DropOutagesAsync(DayEdit day, List<Outage> lacking, DayEntry blank, CancellationToken cancellation)
    {
        var dayStart = Dates.Start(day.Date, blank.TimeZone).ToTimestamp();
        foreach (var entry in day.Entries.Where(entry => entry.WithCase && lacking.Contains(entry.Outage)))
        {
            if (entry.Date != day.Date && entry.Outage.Start < dayStart)
            {
                day.End(entry, dayStart, blank.Entered);
            }
            else
            {
                day.Withdraw(entry, blank.Entered);
            }
        }

        if (!day.FollowsFolder && lacking.Count > 0)
        {
            var filed = (await inputs.FindAsync(day.FolderCaseId, cancellation))!;
            day.FolderCaseId = await inputs.PutAsync(DayCases.WithoutOutages(filed, lacking), cancellation);
        }
    }

    private async Task EnterFieldsAsync(DayEdit day, List<string[]> paths, string caseId, DayEntry blank, CancellationToken cancellation)
    {
        foreach (var entry in day.Entries.Where(entry => entry.Field is { } field && paths.Exists(path => field.Path.Take(path.Length).SequenceEqual(path))))
        {
            day.Withdraw(entry, blank.Entered);
        }

        var (given, rest) = ((await inputs.FindAsync(caseId, cancellation))!, (await inputs.OfAsync(day, cancellation))!);
        foreach (var path in paths.Where(path => !Equals(CasePaths.At(rest, path), CasePaths.At(given, path))))
        {
            day.Enter(new DayEntry(blank) { Field = InputWords.FieldOf(path, rest, given, caseId) });
        }
    }
}
