using Headroom.Reporting.Files;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>The files of a result folder, as docs/results.md describes them.</summary>
public static class ResultFiles
{
    public const string Summary = CitedFiles.Summary;
    public const string Report = "report.html";
    public const string Schedule = "schedule.csv";
    public const string InsecureSchedule = "NOT-SECURE-schedule.csv";
    public const string Intervals = "intervals.csv";
    public const string Reserve = "reserve.csv";
    public const string Backtest = "backtest.csv";

    internal const string Changes = CitedFiles.Changes;
    internal const string Security = "security.csv";
    internal const string Flows = "flows.csv";
    internal const string Prices = "prices.csv";
    internal const string Binding = CitedFiles.Binding;
    internal const string Awards = "awards.csv";
    internal const string RuleValues = "rule_values.csv";
    internal const string Levels = "levels.csv";
    internal const string Mtdp = "mtdp.json";
    internal const string Replay = "replay.csv";
    internal const string ReplayedSchedule = "replayed-schedule.csv";

    private static readonly ResultFile[] All =
    [
        new(Schedule, result => HasSchedule(result) && IsSecure(result), ScheduleCsv.Render),
        new(InsecureSchedule, result => HasSchedule(result) && !IsSecure(result), ScheduleCsv.Render),
        new(Changes, result => HasSchedule(result) && MeetsItsLimits(result), ChangesCsv.Render),
        new(Replay, IsReplayed, ReplayFiles.Csv),
        new(ReplayedSchedule, IsReplayed, ScheduleCsv.Render),
        new(Intervals, result => result.Forecast is not null, result => IntervalsCsv([(result.Day, result.Forecast)])),
        new(Reserve, result => result is { Reserve: not null, Replay: null }, result => ReserveCsv([(result.Day, result.Reserve)])),
        new(Security, result => result.Verification is not null, VerificationCsv.Security),
        new(Flows, result => result.Verification is not null, VerificationCsv.Flows),
        new(Prices, result => result.Commitment?.Prices.Count > 0 && MeetsItsLimits(result), PricesCsv.Prices),
        new(Binding, result => HasSchedule(result) && MeetsItsLimits(result), PricesCsv.BindingLimits),
        new(Awards, result => HasSchedule(result) && result.System.ReserveOffers.Count > 0, OperatorCsv.Awards),
        new(RuleValues, result => RuleOutcome.AllOf(result).Any(), OperatorCsv.RuleValues),
        new(Levels, result => result.Verification?.PeriodTotals.Any(period => period.Levels.Count > 0) == true, OperatorCsv.Levels),
        new(Mtdp, result => result.Mtdp is not null, MtdpJson.Render),
        new(Report, _ => true, ResultView.Report),
        new(Summary, _ => true, SummaryJson.Render),
    ];

    /// <summary>Every name that a run or a backtest can write.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(file => file.Name), Backtest];

    /// <summary>Every name that one run can write, unless it is a replay.</summary>
    internal static IReadOnlyList<string> NamesOfARun { get; } = [.. All.Select(file => file.Name).Except([Replay, ReplayedSchedule])];

    /// <summary>Each file's content by name, for whichever stages are present.</summary>
    public static IReadOnlyDictionary<string, byte[]> Render(RunResult result)
    {
        // The report takes as long as all the other files together.
        var report = Task.Run(() => Render(result, Report)!);
        return All.Where(file => file.IsIn(result))
            .ToDictionary(file => file.Name, file => file.Name == Report ? report.GetAwaiter().GetResult() : file.Render(result));
    }

    /// <summary>One file's content, or null when the result has no such file.</summary>
    public static byte[]? Render(RunResult result, string name) =>
        All.FirstOrDefault(file => file.Name == name && file.IsIn(result))?.Render(result);

    public static IReadOnlyList<string> NamesIn(RunResult result) => [.. All.Where(file => file.IsIn(result)).Select(file => file.Name)];

    public static byte[] IntervalsCsv(IEnumerable<(Day Day, ForecastResult Forecast)> days) => SizingCsv.Intervals(days);

    public static byte[] ReserveCsv(IEnumerable<(Day Day, ReserveResult Reserve)> days) => SizingCsv.Reserve(days);

    // A replay's dispatch is of a day that is over, and must never pass for a schedule.
    private static bool HasSchedule(RunResult result) => result is { Commitment.Schedule.Periods.Count: > 0, Replay: null };

    private static bool IsReplayed(RunResult result) => ReplayOutcome.Of(result) is not null;

    private static bool IsSecure(RunResult result) => Assessment.Of(result).IsSecure;

    // A run that leaves out the frequency limits on purpose has prices too.
    private static bool MeetsItsLimits(RunResult result) => IsSecure(result) || result is { Settings.WithoutFrequencyLimits: true, Verification.Secure: true };

    private sealed record ResultFile(string Name, Func<RunResult, bool> IsIn, Func<RunResult, byte[]> Render);
}
