using System.CommandLine;
using Headroom.Grid.Series;
using Headroom.Grid.Times;
using Headroom.Reserve.Backtests;
using Headroom.V1;
using NodaTime;

namespace Headroom.Cli.Backtests;

/// <summary>The imbalances that judge a requirement. Those of a file stay in this process: no stage ever sees them.</summary>
internal static class ImbalanceFile
{
    public static Option<string?> Option { get; } = new("--imbalance")
    {
        Description = "Score by exact replay on this file's time, imbalance_mw and residual_mw. Default: on the history's imbalance, if it has one.",
        HelpName = "FILE",
    };

    /// <returns>Null for a history that does not show the imbalance.</returns>
    public static IReadOnlyDictionary<long, Imbalance>? InHistory(Case source) =>
        Imbalance.In(source.History ?? new History()) is { Count: > 0 } known ? known : null;

    /// <returns>By the start of each A2 interval in Unix seconds; null without the option.</returns>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static IReadOnlyDictionary<long, Imbalance>? Read(ParseResult parsed, Case source)
    {
        if (parsed.GetValue(Option) is not { } file)
        {
            return null;
        }

        var format = new SeriesFormat(new TimeFormat(DateTimeZoneProviders.Tzdb[source.TimeZone]));

        IEnumerable<(long StartUnixS, double Mw)> Column(string name)
        {
            var reading = SeriesReader.Read(file, name, format, source.SecondaryReserve?.IntervalMinutes);
            Warnings.Print(reading.Warnings);
            return reading.Samples.Present();
        }

        return (
            from imbalance in Column("imbalance_mw")
            join residual in Column("residual_mw") on imbalance.StartUnixS equals residual.StartUnixS
            select (imbalance.StartUnixS, new Imbalance(imbalance.Mw, residual.Mw))).ToDictionary();
    }
}
