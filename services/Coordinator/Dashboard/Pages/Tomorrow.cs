using Headroom.Coordinator.Runs;
using Headroom.Reporting.Pages;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Whether the coming day has a secure schedule. Where there is a daily run, only it and its reruns count.</summary>
/// <param name="Name">"tomorrow, 2023-05-02", or the date alone when the daily run plans another day.</param>
/// <param name="Latest">The newest run that sought the day's schedule.</param>
/// <param name="Secure">The newest that found one.</param>
/// <param name="Missed">An earlier day that was due and still has no secure schedule.</param>
internal sealed record Tomorrow(string Name, Run? Latest, Run? Secure, DailyStatus? Daily, bool Overdue, string? Missed)
{
    private const int RunsSearched = 20;

    public static async Task<Tomorrow> ReadAsync(IRunService runs, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation)
    {
        async Task<Run?> NewestAsync(string date, bool published)
        {
            var request = new ListRunsRequest { Date = date, DailyOnly = daily is not null, PublishedOnly = published, PageSize = published ? 1 : RunsSearched };
            return (await runs.ListAsync(request, cancellation)).Runs
                .FirstOrDefault(run => run.Spec is { Target: StageNames.Verification, ScheduleArtifact: "" });
        }

        var zone = daily?.TimeZone ?? (await runs.ListAsync(new ListRunsRequest { PageSize = 1 }, cancellation)).Runs.FirstOrDefault()?.TimeZone;
        var tomorrow = LocalDatePattern.Iso.Format(Instant.FromDateTimeOffset(now).InZone(RunWords.Zone(zone ?? "UTC")).Date.PlusDays(1));
        var due = daily?.DueDate ?? "";
        var date = string.CompareOrdinal(due, tomorrow) > 0 ? due : tomorrow;
        var pastDeadline = daily?.Deadline?.ToDateTimeOffset() < now;
        var missed = pastDeadline && due != date && await NewestAsync(due, published: true) is null;
        return new(
            date == tomorrow ? $"tomorrow, {date}" : date, await NewestAsync(date, published: false), await NewestAsync(date, published: true),
            daily, pastDeadline && due == date, missed ? due : null);
    }

    public Html Banner()
    {
        var (tone, headline) = (Secure, Latest) switch
        {
            (not null, { Published: false, State: not RunState.Cancelled }) =>
                (Tone.Warning, $"A secure schedule stands for {Name}, but a later run {(Latest.IsFinished ? "found none" : "is under way")}."),
            (not null, _) => (Tone.Good, $"Ready and secure for {Name}."),
            (_, { IsFinished: true }) => (Tone.Bad, $"No secure schedule for {Name}."),
            _ when Overdue => (Tone.Bad, $"The schedule for {Name} is late."),
            (_, not null) => (Tone.Busy, $"Planning {Name}."),
            _ => (Tone.Neutral, $"No schedule yet for {Name}."),
        };
        var run = Latest is null ? default : Html.Of($"<p>Run {RunWords.Link(Latest.Id)} ({Latest.Title()}): {Latest.Badge()} {Latest.Failure.Split('\n')[0]}</p>");
        return Html.Join(
            Missed is null ? default : Blocks.Banner(Tone.Bad, $"The daily run has no secure schedule for {Missed}."),
            Daily is { Problem.Length: > 0 } ? Blocks.Banner(Tone.Bad, "The daily run cannot start.", Blocks.List(Daily.Problem.Split('\n'))) : default,
            Blocks.Banner(tone, headline, Html.Of($"{run}<p>{NextRun()}</p>")));
    }

    private string NextRun() => Daily switch
    {
        null => "No daily run is scheduled.",
        { NextStart: null } => "The next daily run is not known.",
        _ => (Secure is null && Name.EndsWith(Daily.DueDate, StringComparison.Ordinal) ? $"Due by {RunWords.LocalTime(Daily.Deadline, Daily.TimeZone)}. " : "")
            + $"The next daily run starts at {RunWords.LocalTime(Daily.NextStart, Daily.TimeZone)}, for {Daily.NextDate}.",
    };
}
