using Cronos;
using Google.Protobuf;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Extensions.Configuration;

namespace Headroom.Coordinator.DailyCase;

/// <param name="TimeAllowed">From the scheduled start to the deadline.</param>
internal sealed record DailySettings(
    string CaseFolder, string CronText, CronExpression Cron, int DaysAhead, TimeSpan TimeAllowed, RunSettings Run)
{
    /// <summary>Set when the schedule means something else here than in a crontab, which joins the two day fields with "or".</summary>
    public string? CronWarning =>
        CronText.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, _, [not ('*' or '?'), ..], _, [not ('*' or '?'), ..]]
            ? $"{SettingsReader.Prefix}DAILY_CRON '{CronText}' gives both a day of the month and a weekday. "
                + "A run starts only on days that match both, whereas cron would start one on days that match either"
            : null;

    /// <returns>Null when no daily run is set up.</returns>
    public static DailySettings? Read(IConfiguration settings)
    {
        var (folder, cron) = (settings.Text("DAILY_CASE"), settings.Text("DAILY_CRON"));
        if (folder is null)
        {
            return cron is null ? null : throw SettingsReader.Problem("DAILY_CASE", "is needed with a daily schedule");
        }

        cron ??= "0 12 * * *";
        return new DailySettings(
            Path.GetFullPath(folder),
            cron,
            CronExpression.TryParse(cron, out var parsed)
                ? parsed
                : throw SettingsReader.Problem("DAILY_CRON", $"must be five cron fields, such as '30 11 * * *', not '{cron}'"),
            settings.WholeNumber("DAILY_DAYS_AHEAD", 1, 0, 14),
            TimeSpan.FromMinutes(settings.WholeNumber("DAILY_DEADLINE_MINUTES", 60, 1, 24 * 60)),
            ReadRunSettings(settings.Text("DAILY_SETTINGS") ?? "{}"));
    }

    private static RunSettings ReadRunSettings(string json)
    {
        try
        {
            var run = RunSettings.Parser.ParseJson(json);
            SettingsRules.Check(run);
            return run;
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException or InputException)
        {
            throw SettingsReader.Problem("DAILY_SETTINGS", error.Message);
        }
    }
}
