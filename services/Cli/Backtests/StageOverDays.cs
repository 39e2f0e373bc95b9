using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Ranges;
using Headroom.Cli.Runs;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Cli.Backtests;

/// <summary>Runs the pipeline as far as one stage, for one day or as a backtest over many, each from its own past.</summary>
internal static class StageOverDays
{
    /// <returns>The command's exit code.</returns>
    public static async Task<int> RunAsync(string stage, ParseResult parsed, CancellationToken cancellation)
    {
        var (settings, dates) = (SettingsOptions.Read(parsed), SharedOptions.Dates(parsed));
        var source = CaseReader.Read(parsed.GetRequiredValue(SharedOptions.Case));

        // Refuse what cannot work before the first of many runs starts.
        var days = dates.Select(date => CaseDays.Day(source, date)).ToList();
        var imbalances = ImbalanceFile.Read(parsed, source);
        var isBacktest = imbalances is not null || parsed.GetValue(SharedOptions.To) is not null;
        if (isBacktest && source.SecondaryReserve is null && (source.OperatingReserve is null || imbalances is not null))
        {
            throw new InputException("case.json", "a backtest needs the secondary_reserve standard to score against");
        }

        if (imbalances is not null && !imbalances.Keys.Any(start => Within(days, start)))
        {
            throw new InputException(parsed.GetValue(ImbalanceFile.Option)!, $"has no values from {days[0].Date} to {days[^1].Date}");
        }

        await using var session = await RunSession.OpenAsync(parsed, cancellation);
        var caseId = await session.UploadAsync(source, cancellation);
        var folder = parsed.GetRequiredValue(SharedOptions.Out);

        // The first day has the least history, so it is the one to find too little.
        var first = await session.RunAsync(new SubmitRunRequest { CaseId = caseId, Date = days[0].Date, Settings = settings, Target = stage }, cancellation);
        if (!isBacktest)
        {
            return RunOutput.Deliver(first, folder, parsed);
        }

        first.OrThrow();
        var later = new RangeSample { Dates = { days.Skip(1).Select(day => day.Date) }, Target = stage, Label = $"backtest of {stage}" };
        List<RunResult> results = [first.Result];
        foreach (var range in await RangeFollower.RunAsync(session.Runs, days.Count > 1 ? [RangeFollower.Sample(caseId, settings, later)] : [], cancellation))
        {
            results.AddRange((await RangeFollower.RunsOfAsync(session.Runs, range, cancellation)).Select(run => run.OrThrow().Result));
        }

        var report = new BacktestReport(source, results, imbalances ?? ImbalanceFile.InHistory(source));
        report.Deliver(folder, parsed.GetValue(SharedOptions.Json));
        return ExitCodes.Success;
    }

    private static bool Within(List<Day> days, long unixS) =>
        unixS >= days[0].Periods[0].Start.Seconds
        && unixS < days[^1].Periods[0].Start.Seconds + days[^1].PublishedPeriods * days[^1].PeriodMinutes * 60L;
}
