using System.Security.Cryptography;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.DayState;

/// <summary>The steps that a day can take. Each edits its entries or its runs' standings, and notes what to log and to announce.</summary>
/// <param name="entries">The standing ones of this day, and the outages that have not ended before it. Oldest first.</param>
internal sealed class DayEdit(DayRow row, Run? inForce, List<DayEntry> entries, Timestamp now)
{
    private readonly List<DayEntry> changedEntries = [];
    private readonly List<(Run Before, Run After)> edited = [];
    private readonly List<DayChange> changes = [];
    private readonly List<IMessage> messages = [];

    public string Date => row.Date;

    public long Revision => row.Revision;

    public Timestamp Now => now;

    /// <inheritdoc cref="DayRow.CaseId"/>
    public string CaseId { get; set; } = row.CaseId;

    /// <inheritdoc cref="DayRow.FolderCaseId"/>
    public string FolderCaseId { get; set; } = row.FolderCaseId;

    /// <inheritdoc cref="DayRow.FollowsFolder"/>
    public bool FollowsFolder { get; set; } = row.FollowsFolder;

    /// <inheritdoc cref="DayRow.FolderProblem"/>
    public string FolderProblem { get; private set; } = row.FolderProblem;

    /// <summary>A copy of the list, so that a loop over it may change it.</summary>
    public IReadOnlyList<DayEntry> Entries => [.. entries];

    public IEnumerable<Outage> Outages => Entries.Select(entry => entry.Outage).OfType<Outage>();

    public IReadOnlyList<DayEntry> ChangedEntries => changedEntries;

    /// <summary>To change it, use <see cref="EditInForce"/>.</summary>
    public Run? InForce { get; private set; } = inForce;

    public string InForceId => InForce?.Id ?? "";

    /// <summary>The finished runs that this edit changes.</summary>
    public IReadOnlyList<(Run Before, Run After)> Edited => edited;

    public IReadOnlyList<DayChange> Changes => changes;

    public IReadOnlyList<IMessage> Messages => messages;

    public bool IsEmpty =>
        edited.Count + changes.Count + changedEntries.Count == 0 && row == new DayRow(Date, CaseId, FolderCaseId, FollowsFolder, FolderProblem, Revision);

    public static string NewEntryId() => RandomNumberGenerator.GetHexString(8, lowercase: true);

    /// <summary>The entries that stand on this day.</summary>
    /// <param name="folder">Says how far the day looks ahead. Null for a day that has none.</param>
    public IReadOnlyList<DayEntry> EntriesOn(Case? folder) => entries.FindAll(entry =>
        entry.Date == Date || entry.Outage.Reaches(folder ?? new Case { TimeZone = entry.TimeZone }, Date));

    public DayEntry Enter(DayEntry entry)
    {
        entry.Id = NewEntryId();
        entries.Add(entry);
        changedEntries.Add(entry);
        return entry;
    }

    public DayEntry End(DayEntry entry, Timestamp end, Authorship by)
    {
        (entry.Outage.End, entry.Ended) = (end, by);
        changedEntries.Add(entry);
        return entry;
    }

    public DayEntry Withdraw(DayEntry entry, Authorship by)
    {
        entries.Remove(entry);
        entry.Withdrawn = by;
        changedEntries.Add(entry);
        return entry;
    }

    /// <param name="problem">Empty once the folder can be used again.</param>
    public void NoteFolderProblem(string problem)
    {
        if (InForce is null || problem == FolderProblem)
        {
            return;
        }

        FolderProblem = problem;
        Log(problem.Length > 0 ? DayChangeKind.ChecksSuspended : DayChangeKind.ChecksResumed, "", problem);
        Announce(problem.Length > 0 ? DailyNotices.ChecksSuspended(InForce, problem) : DailyNotices.ChecksResumed(InForce));
    }

    /// <returns>The copy to change.</returns>
    public Run Edit(Run finished)
    {
        if (edited.Find(pair => pair.After.Id == finished.Id).After is not { } copy)
        {
            copy = new Run(finished) { Revision = finished.Revision + 1 };
            edited.Add((finished, copy));
        }

        return copy;
    }

    public Standing EditInForce() => (InForce = Edit(InForce!)).Standing;

    public void PutInForce(Run run, DayChangeKind how, string reason)
    {
        var change = Log(how, run.Id, reason);
        change.ReplacedRunId = InForceId;
        if (InForce is not null)
        {
            var earlier = EditInForce();
            (earlier.Kind, earlier.Since, earlier.Reason, earlier.ReplacedBy) = (StandingKind.Replaced, now, reason, run.Id);
        }

        var standing = run.Standing ??= new Standing();
        (standing.Kind, standing.Since, standing.Reason, standing.ReplacedBy) = (StandingKind.InForce, now, reason, "");
        standing.Check = null;
        (run.Daily, run.Published, InForce) = (true, true, run);
        messages.Add(new ScheduleCameIntoForce { Run = run, Change = change });
    }

    /// <summary>A schedule that has failed a check stays failed until another has passed.</summary>
    public void AskForCheck(Standing standing, string cause) =>
        standing.Check = standing.FailsCheck
            ? new ScheduleCheck(standing.Check) { Cause = cause, CaseId = "" }
            : new ScheduleCheck { State = CheckState.Pending, Time = now, Cause = cause };

    public DayChange Log(DayChangeKind kind, string runId, string reason)
    {
        changes.Add(new DayChange { Date = Date, Time = now, Kind = kind, RunId = runId, Reason = reason });
        return changes[^1];
    }

    public void Announce(IMessage message) => messages.Add(message);
}
