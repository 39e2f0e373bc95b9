using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Reporting.Pages;
using Headroom.V1;
using NodaTime;

namespace Headroom.Coordinator.Dashboard.Pages;

/// <summary>How every page names a run, its state and its times.</summary>
internal static class RunWords
{
    public static string Address(this Run run) => $"/runs/{run.Id}";

    public static string Title(this Run run) => string.Join(", ", new[] { run.CaseName, run.Spec.Date }.Where(part => part.Length > 0));

    public static Html Link(string runId) => Html.Of($"""<a href="/runs/{runId}">{runId}</a>""");

    public static (Tone Tone, string Text) Standing(this Run run) => run.State switch
    {
        RunState.Running => run.Late ? (Tone.Warning, "running late") : (Tone.Busy, "running"),
        RunState.Succeeded when run.Published => (Tone.Good, "secure"),
        RunState.Succeeded => (Tone.Neutral, $"{run.Spec.Target} done"),
        RunState.Insecure => (Tone.Bad, "not secure"),
        RunState.Infeasible => (Tone.Bad, "infeasible"),
        RunState.NoSchedule => (Tone.Bad, "no schedule"),
        RunState.Invalid => (Tone.Bad, "bad input"),
        RunState.Cancelled => (Tone.Neutral, "cancelled"),
        _ => (Tone.Bad, "failed"),
    };

    public static Html Badge(this Run run) => Blocks.Badge(run.Standing().Tone, run.Standing().Text);

    public static string Started(this Run run) => LocalTime(run.Created, run.TimeZone);

    public static DateTimeZone Zone(string id) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) ?? DateTimeZone.Utc;

    /// <summary>Such as "2023-05-01 14:00 CEST".</summary>
    public static string LocalTime(Timestamp? time, string zone) => time is null
        ? "–"
        : Instant.FromUnixTimeSeconds(time.Seconds).InZone(Zone(zone)).ToString("uuuu'-'MM'-'dd HH':'mm x", CultureInfo.InvariantCulture);
}
