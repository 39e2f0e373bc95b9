using Headroom.Coordinator.Runs;
using Headroom.Reporting.Pages;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>Whether the coming day has a secure schedule. Where there is a daily run, only it and its reruns count.</summary>
/// <param name="Name">"tomorrow, 2023-05-02", or the date alone when the daily run plans further ahead.</param>
/// <param name="Overdue">The day that the daily run owes, once its deadline has passed. It can be an earlier one.</param>
internal sealed record Tomorrow(string Name, PlannedDay Day, PlannedDay? Overdue, DailyStatus? Daily)
{
    public static async Task<Tomorrow> ReadAsync(IRunService runs, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation)
    {
        var zone = daily?.TimeZone ?? (await runs.ListAsync(new() { PageSize = 1 }, cancellation)).Runs.FirstOrDefault()?.TimeZone;
        var tomorrow = LocalDatePattern.Iso.Format(Instant.FromDateTimeOffset(now).InZone(RunWords.Zone(zone ?? "UTC")).Date.PlusDays(1));
        var date = string.CompareOrdinal(daily?.DueDate, tomorrow) > 0 ? daily!.DueDate : tomorrow;
        var due = daily?.Deadline?.ToDateTimeOffset() < now
            ? await PlannedDay.ReadAsync(runs, daily.DueDate, dailyOnly: true, cancellation)
            : null;
        return new(
            date == tomorrow ? $"tomorrow, {date}" : date,
            await PlannedDay.ReadAsync(runs, date, dailyOnly: daily is not null, cancellation),
            due is { Secure: null } ? due : null,
            daily);
    }

    public Html Banner()
    {
        var (tone, headline) = Day switch
        {
            { Secure: not null, Latest: { Published: false, State: not RunState.Cancelled } later } =>
                (Tone.Warning,
                    $"A secure schedule stands for {Name}, but a later run {(later.IsFinished ? "found none" : "is under way")}."),
            { Secure: not null } => (Tone.Good, $"Ready and secure for {Name}."),
            { Latest.IsFinished: true } => (Tone.Bad, $"No secure schedule for {Name}."),
            _ when Overdue?.Date == Day.Date => (Tone.Bad, $"The schedule for {Name} is late."),
            { Latest: not null } => (Tone.Busy, $"Planning {Name}."),
            _ => (Tone.Neutral, $"No schedule yet for {Name}."),
        };
        return Html.Join(
            Overdue is null || Overdue.Date == Day.Date
                ? default
                : Blocks.Banner(Tone.Bad, $"The daily run has no secure schedule for {Overdue.Date}.", Mention(Overdue.Latest)),
            Daily is { Problem.Length: > 0 }
                ? Blocks.Banner(Tone.Bad, "The daily run cannot start.", Blocks.List(Daily.Problem.Split('\n')))
                : default,
            Blocks.Banner(tone, headline, Html.Of($"{Mention(Day.Latest)}<p>{Deadline()}{NextRun()}</p>")));
    }

    private static Html Mention(Run? run) =>
        run is null ? default : Html.Of($"<p>Run {RunWords.Link(run.Id)} ({run.Title()}): {run.Badge()} {run.Failure.Split('\n')[0]}</p>");

    private string Deadline() =>
        Day.Secure is null && Daily?.DueDate == Day.Date ? $"Due by {RunWords.LocalTime(Daily.Deadline, Daily.TimeZone)}. " : "";

    private string NextRun() => Daily switch
    {
        null => "No daily run is scheduled.",
        { NextStart: null } => "The next daily run is not known.",
        _ => $"The next daily run starts at {RunWords.LocalTime(Daily.NextStart, Daily.TimeZone)}, for {Daily.NextDate}.",
    };
}
