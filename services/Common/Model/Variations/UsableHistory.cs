using Google.Protobuf.Collections;
using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>The part of a request's history that a stage may learn from, and what is wrong with it.</summary>
public sealed class UsableHistory
{
    public const int LeastDays = 14;
    public const long DayS = 86_400;
    private const int StaleDays = 7;

    /// <exception cref="InputException">The request lacks its day or a sound standard, or its history is malformed.</exception>
    public UsableHistory(History? history, Day? day, SecondaryReserveStandard? standard)
    {
        if (day is null || day.Periods.Count == 0)
        {
            throw new InputException("", "the request needs a day with at least one period");
        }

        (Day, Standard) = (day, Checked(standard));
        history ??= new History();
        File = SizingInputs.FileOf(history);
        var count = history.StartUnixS.TakeWhile(start => start + IntervalS <= DayStartUnixS).Count();
        Rows = new History
        {
            StartUnixS = { history.StartUnixS.Take(count) },
            LoadMw = { Cut(history.LoadMw, count) },
            WindMw = { Cut(history.WindMw, count) },
            SolarMw = { Cut(history.SolarMw, count) },
            AceMw = { Cut(history.AceMw, count) },
            ReserveUpMw = { Cut(history.ReserveUpMw, count) },
            ReserveDownMw = { Cut(history.ReserveDownMw, count) },
            ImbalanceMw = { Cut(history.ImbalanceMw, count) },
            ActivatedMw = { Cut(history.ActivatedMw, count) },
        };
        if (Rows.StartUnixS.Zip(Rows.StartUnixS.Skip(1)).Any(pair => pair.Second - pair.First < IntervalS))
        {
            throw new InputException(File, $"times must ascend, at least {Standard.IntervalMinutes} minutes apart");
        }
    }

    public Day Day { get; }

    public SecondaryReserveStandard Standard { get; }

    /// <summary>The intervals that end by the day's start.</summary>
    public History Rows { get; }

    public string File { get; }

    public long IntervalS => Standard.IntervalMinutes * 60L;

    public long DayStartUnixS => Day.Periods[0].Start.Seconds;

    public double IntervalsPerDay => (double)DayS / IntervalS;

    /// <returns>Null when <paramref name="usableIntervals"/> are enough.</returns>
    public InputProblem? Shortage(string column, int usableIntervals)
    {
        var days = usableIntervals / IntervalsPerDay;
        var message = FormattableString.Invariant(
            $"too little history: {days:0.#} usable days before {Day.Date}, and at least {LeastDays} are needed");
        return IsEnough(usableIntervals, IntervalS)
            ? null
            : new InputProblem { File = File, Column = column, Message = $"{message}; or give --reserve-up and --reserve-down" };
    }

    /// <summary>Counts the gaps and the missing values of the given columns, and says so if the history ends long before the day.</summary>
    public IEnumerable<string> Warnings(params (string Name, IReadOnlyList<double> Values)[] columns)
    {
        var start = Rows.StartUnixS;
        var gaps = start.Zip(start.Skip(1), (first, next) => (next - first) / IntervalS - 1).Where(absent => absent > 0).ToList();
        List<string> skipped = gaps.Count > 0 ? [$"{Counted(gaps.Sum(), "interval")} in {Counted(gaps.Count, "gap")}"] : [];
        skipped.AddRange(
            from column in columns
            let missing = column.Values.Count(double.IsNaN)
            where missing > 0
            select $"{Counted(missing, "missing value")} of {column.Name}");
        if (skipped.Count > 0)
        {
            yield return $"Skipped in the history: {string.Join("; ", skipped)}.";
        }

        // A column that has stopped leaves the history as stale as if its rows had.
        var lastRow = start.Index()
            .LastOrDefault(row => columns.All(column => row.Index >= column.Values.Count || !double.IsNaN(column.Values[row.Index])));
        foreach (var warning in lastRow == default ? [] : Staleness("The history", lastRow.Item, Day))
        {
            yield return warning;
        }
    }

    internal static string[] Staleness(string what, long lastUnixS, Day day) =>
        (day.Periods[0].Start.Seconds - lastUnixS) / DayS is > StaleDays and var ageDays
            ? [$"{what} ends {ageDays} days before {day.Date}, so it cannot tell what has changed since."]
            : [];

    // Some grace: the last interval has no variation, and a day may have 23 hours.
    internal static bool IsEnough(int count, long intervalS) => (count + 1) * intervalS + 3600 >= LeastDays * DayS;

    internal static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private IEnumerable<double> Cut(RepeatedField<double> column, int count) =>
        column.Count == 0 || column.Count >= count
            ? column.Take(count).Select(value => double.IsFinite(value) ? value : double.NaN)
            : throw new InputException(File, "each series must be empty or have a value for every time");

    private static SecondaryReserveStandard Checked(SecondaryReserveStandard? standard)
    {
        var message = standard switch
        {
            null => "is needed to size the reserve: state interval_minutes, a2_limit_mw, confidence and step_mw, "
                + "or give --reserve-up and --reserve-down",
            { IntervalMinutes: <= 0 } => "needs interval_minutes above 0",
            { A2LimitMw: not (> 0 and < double.PositiveInfinity) } => "needs a2_limit_mw above 0",
            { Confidence: not (> 0 and < 1) } => "needs a confidence between 0 and 1",
            { StepMw: not (> 0 and < double.PositiveInfinity) } => "needs step_mw above 0",
            { RadiusMw: not (>= 0 and < double.PositiveInfinity) } => "needs a radius_mw of 0 or more",
            _ => null,
        };
        return message is null
            ? standard!
            : throw new InputException([new InputProblem { File = "case.json", Column = "secondary_reserve", Message = message }]);
    }
}
