using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>The steps that a day can take. Each edits its runs' standings, and notes the log entries and messages that it causes.</summary>
internal sealed class DayEdit(DayRow row, Run? inForce, Timestamp now)
{
    private readonly List<(Run Before, Run After)> edited = [];
    private readonly List<DayChange> changes = [];
    private readonly List<IMessage> messages = [];

    public string Date => row.Date;

    public long Revision => row.Revision;

    public Timestamp Now => now;

    /// <inheritdoc cref="DayRow.CaseId"/>
    public string CaseId { get; private set; } = row.CaseId;

    /// <inheritdoc cref="DayRow.FolderCaseId"/>
    public string FolderCaseId { get; set; } = row.FolderCaseId;

    /// <summary>To change it, use <see cref="EditInForce"/>.</summary>
    public Run? InForce { get; private set; } = inForce;

    public string InForceId => InForce?.Id ?? "";

    /// <summary>The finished runs that this edit changes.</summary>
    public IReadOnlyList<(Run Before, Run After)> Edited => edited;

    public IReadOnlyList<DayChange> Changes => changes;

    public IReadOnlyList<IMessage> Messages => messages;

    public bool IsEmpty => edited.Count + changes.Count == 0 && (CaseId, FolderCaseId) == (row.CaseId, row.FolderCaseId);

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

    public void ChangeInputs(string caseId, string cause)
    {
        if (caseId == CaseId)
        {
            return;
        }

        if (CaseId.Length > 0)
        {
            Log(DayChangeKind.InputsChanged, "", cause);
        }

        CaseId = caseId;
        if (InForce is not null)
        {
            AskForCheck(EditInForce(), cause);
        }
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
