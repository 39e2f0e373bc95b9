using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>A day's colour, as a pure function of its facts. Pages, commands, routes and gauges all take it from here.</summary>
internal static class DayVerdict
{
    public static DayStatus Of(DayFacts day)
    {
        var check = CheckOf(day);
        var startNote = day.InForce is null ? "" : StartNotes.Of(day.Date, day.DayBefore);
        var conflicts = Conflicts(day).ToList();
        var concessions = day.Schedule?.Figures?.Concessions ?? [];
        var (colour, headline) = day switch
        {
            _ when check is { Suspended: true } => (DayColour.Red, "The schedule in force is no longer being checked."),
            _ when check is { State: CheckState.Failed } => (DayColour.Red, "The schedule in force is no longer valid."),
            _ when check is { State: CheckState.Pending } => (DayColour.Blue, "The schedule in force is being checked against later inputs."),
            { StandIn: not null, Inputs: { } inputs, VerifiedInputs: { } own } when !DayCases.VerifyAlike(inputs, own, day.Date) =>
                (DayColour.Red, "The newest secure run does not know of an operator's outage."),
            { Schedule: not null, Attempt.IsFinished: false } => (DayColour.Blue, "A secure schedule stands, and a later run is under way."),
            { Schedule: not null, Attempt.State: not RunState.Cancelled } =>
                (DayColour.Amber, "A secure schedule stands, but a later run found none."),
            _ when concessions.Count > 0 => (DayColour.Amber, "Ready and secure, but it gives up load, a rating or a rule at its price."),
            _ when conflicts.Count > 0 => (DayColour.Amber, "Ready and secure, but the folder and an operator disagree."),
            _ when startNote.Length > 0 => (DayColour.Amber, "Ready and secure, but check the state that it starts from."),
            { Schedule: not null } => (DayColour.Green, "Ready and secure."),
            { Attempt.IsFinished: true } => (DayColour.Red, "No secure schedule."),
            _ when day.Deadline < day.Now => (DayColour.Red, "The schedule is late."),
            { Attempt: not null } => (DayColour.Blue, "Planning."),
            _ => (DayColour.Grey, "No schedule yet."),
        };
        string[] reasons = [.. check is { State: CheckState.Pending } ? [$"The cause: {check.Cause}."] : StandingNotes.FailedCheck(check), .. concessions, .. conflicts, startNote];
        return new DayStatus
        {
            Colour = colour,
            Headline = headline,
            Reasons = { reasons.Where(reason => reason.Length > 0) },
            BeingChecked = IsBeingChecked(day) && day.StoreProblem is null && (day.FolderHasNews || Obstacle(day) is null),
        };
    }

    /// <summary>The check of the schedule in force as it stands now, which may be ahead of the stored one.</summary>
    public static ScheduleCheck? CheckOf(DayFacts day)
    {
        var stored = day.InForce?.Standing.Check;
        var check = stored switch
        {
            { State: CheckState.Failed } => stored,
            _ when day.Misread is { } misread => new() { State = CheckState.Failed, Time = day.Now.ToTimestamp(), Findings = { misread } },
            { State: CheckState.Pending } => stored,
            _ when IsBeingChecked(day) => new()
            {
                State = CheckState.Pending,
                Time = day.Now.ToTimestamp(),
                Cause = OwedCheck.Of(day)?.Cause ?? "the daily case's files changed",
            },
            _ => stored,
        };
        return (Obstacle(day), check) switch
        {
            (null, _) => check,
            (var obstacle, { State: CheckState.Failed }) => new(check) { Findings = { $"It is no longer being checked. {obstacle}" } },
            (var obstacle, _) => new(check ?? new()) { State = CheckState.Failed, Suspended = true, Findings = { obstacle } },
        };
    }

    private static bool IsBeingChecked(DayFacts day) =>
        day.InForce is not null && ((day.FolderHasNews && !day.IsOver) || day.CheckRun is { IsFinished: false } || OwedCheck.Of(day) is not null);

    private static string? Obstacle(DayFacts day) => day switch
    {
        { InForce: null } => null,
        { IsOver: false, FolderProblem.Length: > 0 } => day.FolderProblem,
        { StoreProblem: { } problem } when !day.IsOver || IsBeingChecked(day) => problem,
        _ => null,
    };

    // Either could be right, and the entry would hide the folder's value in silence.
    private static IEnumerable<string> Conflicts(DayFacts day) =>
        from entry in day.Entries
        where day is { InForce: not null, Folder: not null } && entry.Field is not null
        let filed = InputWords.Value(day.Folder!, entry.Field.Path)
        where filed != entry.Field.Before && filed != entry.Field.After
        select $"The folder now gives {InputWords.Name(entry.Field.Path)} as {filed}. "
            + $"Entry {entry.Id} has it as {entry.Field.After}, which holds until it is withdrawn.";
}
