using Headroom.Coordinator.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>All that a day's colour depends on, as it is at one moment.</summary>
internal sealed record DayFacts(string Date, DateTimeOffset Now)
{
    public Run? InForce { get; init; }

    /// <summary>The run that the schedule's stored check names. Null where there is none.</summary>
    public Run? CheckRun { get; init; }

    /// <summary>The folder with the standing entries laid over it.</summary>
    public Case? Inputs { get; init; }

    /// <summary>The case against which the schedule was last verified: its check's, or else its own.</summary>
    public Case? VerifiedInputs { get; init; }

    /// <summary>The folder as the day last took it in.</summary>
    public Case? Folder { get; init; }

    /// <summary>Those that stand on the day, oldest first.</summary>
    public IReadOnlyList<DayEntry> Entries { get; init; } = [];

    /// <summary>The schedule in force on the day before.</summary>
    public Run? DayBefore { get; init; }

    /// <summary>The algorithm versions of Verification's present workers.</summary>
    public IReadOnlyCollection<string> Verifiers { get; init; } = [];

    /// <summary>What a worker of an earlier release ignored when it sized or verified the schedule.</summary>
    public string? Misread { get; init; }

    /// <summary>Why the daily folder cannot be used for this day. Empty while it can.</summary>
    public string FolderProblem { get; init; } = "";

    /// <summary>The folder's files have changed, and have not been read yet.</summary>
    public bool FolderHasNews { get; init; }

    public string? StoreProblem { get; init; }

    /// <summary>Where no run is daily or in force, the newest secure run on request. Inputs then holds its case and the outages.</summary>
    public Run? StandIn { get; init; }

    /// <summary>The newest run that sought the day's schedule, if it came later and has not given one.</summary>
    public Run? Attempt { get; init; }

    /// <summary>When the daily run owes the schedule. Null for a day that is not the one due.</summary>
    public DateTimeOffset? Deadline { get; init; }

    public Run? Schedule => InForce ?? StandIn;

    public bool IsOver => Schedule is { } run && Dates.IsOver(Date, run.TimeZone, Now);

    public IEnumerable<DayEntry> StateEntries => Entries.Where(entry => entry.State is not null);
}
