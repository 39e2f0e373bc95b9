using System.CommandLine;
using Headroom.Hosting;
using Headroom.V1;
using NodaTime;
using NodaTime.Text;

namespace Headroom.Cli.Frame;

/// <summary>The arguments and options that several commands take, other than a run's settings.</summary>
internal static class SharedOptions
{
    public static Argument<string> Case { get; } = new("CASE") { Description = "The case folder." };

    public static Argument<string> RunId { get; } = new("RUN") { Description = "A run's id, as 'headroom runs' lists it." };

    public static Option<LocalDate?> Date { get; } = OptionTypes.Date("--date", "The day, in the case's time zone.");

    public static Option<LocalDate?> To { get; } = OptionTypes.Date("--to", "The last day of a range that starts at --date.");

    public static Option<string> Out { get; } = OptionTypes.ResultFolder("The folder for the result files.", byDefault: "out");

    public static Option<string?> Area { get; } = new("--area")
    {
        Description = "Where a model has several synchronous areas, keep the one with this bus. Default: the one with the most load.",
        HelpName = "BUS",
    };

    public static Option<bool> Json { get; } = new("--json") { Description = "Print the result as JSON." };

    public static Option<string> RequiredReason { get; } = new("--reason")
    {
        Description = "Why, for the day's change log.",
        HelpName = "TEXT",
        Required = true,
    };

    public static Option<string?> Store { get; } = new("--store")
    {
        Description = "The folder that keeps runs and results. Default: HEADROOM_STORE, or .headroom.",
        HelpName = "DIR",
    };

    public static Option<string?> Server { get; } = new("--server")
    {
        Description = "Use a running coordinator. Its token is read from HEADROOM_TOKEN.",
        HelpName = "URL",
    };

    /// <summary>For every command that starts or reads a run.</summary>
    public static IReadOnlyList<Option> Connection { get; } = [Store, Server];

    public static string StoreFolder(ParseResult parsed) =>
        parsed.GetValue(Store) is { Length: > 0 } folder ? folder : SettingsReader.FromEnvironment().Text("STORE") ?? ".headroom";

    public static LocalDate RequiredDate(ParseResult parsed) =>
        parsed.GetValue(Date) ?? throw new InputException("--date", "name the day, such as --date 2023-05-02");

    /// <summary>Each day from --date to --to, or --date alone.</summary>
    public static IReadOnlyList<LocalDate> Dates(ParseResult parsed)
    {
        var first = RequiredDate(parsed);
        var last = parsed.GetValue(To) ?? first;
        return last >= first ? [.. new DateInterval(first, last)] : throw new InputException("--to", "must not be before --date");
    }

    /// <summary>A date as a request holds it.</summary>
    public static string Iso(this LocalDate date) => LocalDatePattern.Iso.Format(date);

    /// <summary>A trial that is not secure must not take the place of a schedule in the default folder.</summary>
    public static string? OutOf(ParseResult parsed, RunSettings settings) =>
        settings.WithoutFrequencyLimits && parsed.GetResult(Out) is { Implicit: true } ? null : parsed.GetValue(Out);
}
