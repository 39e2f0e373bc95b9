using Headroom.Grid;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Reserve.Backtests;

/// <summary>Scores the published periods of some days' requirements against what then happened.</summary>
public sealed class ReserveBacktest
{
    private const double NearShareOfRequirement = 0.1;
    private readonly SecondaryReserveStandard standard;

    /// <param name="history">The whole history, the scored days included.</param>
    /// <param name="imbalances">By the start of each A2 interval in Unix seconds, for exact replay.</param>
    public ReserveBacktest(
        IEnumerable<(Day Day, ReserveResult Reserve)> days,
        History history,
        SecondaryReserveStandard standard,
        IReadOnlyDictionary<long, Imbalance>? imbalances = null)
    {
        this.standard = standard;
        var rows = history.StartUnixS.Index().ToDictionary(row => row.Item, row => row.Index);
        double At(IReadOnlyList<double> column, long start) =>
            rows.TryGetValue(start, out var row) && row < column.Count ? column[row] : double.NaN;
        var intervalS = standard.IntervalMinutes * 60L;
        var intervals = (
            from sized in days
            from period in sized.Reserve.Periods.Take(sized.Day.PublishedPeriods)
            from start in sized.Day.IntervalsOver(period.Start, intervalS)
            let replayedMw = imbalances is not null && imbalances.TryGetValue(start, out var imbalance)
                ? imbalance.Replay(period.UpMw, period.DownMw)
                : double.NaN
            select new Interval(
                sized.Day.Local(period.Start).Hour, period,
                At(history.AceMw, start),
                At(history.ReserveUpMw, start),
                At(history.ReserveDownMw, start),
                replayedMw))
            .ToList();
        Overall = Score(intervals);
        ByHour = new SortedDictionary<int, ReserveScore>(
            intervals.GroupBy(interval => interval.Hour).ToDictionary(hour => hour.Key, hour => Score([.. hour])));
    }

    public ReserveScore Overall { get; }

    /// <summary>By hour of the local clock, ascending.</summary>
    public IReadOnlyDictionary<int, ReserveScore> ByHour { get; }

    private static double? Mean(IEnumerable<double> values) => values.Where(double.IsFinite).Select(value => (double?)value).Average();

    private bool Near(double heldMw, double requiredMw) =>
        Math.Abs(heldMw - requiredMw) <= Math.Max(NearShareOfRequirement * requiredMw, standard.StepMw);

    private ReserveScore Score(List<Interval> intervals) => new(
        Mean(intervals.Select(one => one.Required.UpMw)) ?? 0,
        Mean(intervals.Select(one => one.Required.DownMw)) ?? 0,
        Mean(intervals.Select(one => one.HeldUpMw)),
        Mean(intervals.Select(one => one.HeldDownMw)),
        Breaches.Of(intervals.Select(one => Math.Abs(one.AceMw)), standard.A2LimitMw),
        Breaches.Of(intervals.Where(one => Near(one.HeldUpMw, one.Required.UpMw)).Select(one => -one.AceMw), standard.A2LimitMw),
        Breaches.Of(intervals.Where(one => Near(one.HeldDownMw, one.Required.DownMw)).Select(one => one.AceMw), standard.A2LimitMw),
        Breaches.Of(intervals.Select(one => Math.Abs(one.ReplayedMw)), standard.A2LimitMw));

    private sealed record Interval(int Hour, PeriodReserve Required, double AceMw, double HeldUpMw, double HeldDownMw, double ReplayedMw);
}
