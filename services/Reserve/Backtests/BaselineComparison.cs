using Headroom.Grid.Variations;
using Headroom.V1;
using MathNet.Numerics.Statistics;

namespace Headroom.Reserve.Backtests;

/// <summary>A sized reserve beside the simple rules that could have been followed in its place.</summary>
/// <param name="PromisedShare">Of breaches, over both directions.</param>
/// <param name="Rules">The sized reserve first. A rival that the data cannot give is left out.</param>
internal sealed record BaselineComparison(double PromisedShare, IReadOnlyList<RuleScore> Rules)
{
    private const int TrailingDays = 60;

    public RuleScore Sized => Rules[0];

    /// <returns>Null unless some interval of these days has an imbalance.</returns>
    public static BaselineComparison? OfSecondary(
        IEnumerable<(Day Day, ReserveResult Reserve)> days, History history, SecondaryReserveStandard standard, IReadOnlyDictionary<long, Imbalance> imbalances)
    {
        var rows = history.StartUnixS.Index().ToDictionary(row => row.Item, row => row.Index);
        double Held(IList<double> column, long start) => rows.TryGetValue(start, out var row) && row < column.Count ? column[row] : double.NaN;
        double SurplusMw(long start) => imbalances.TryGetValue(start, out var known) ? known.ImbalanceMw + known.ResidualMw : double.NaN;
        var intervalS = standard.IntervalMinutes * 60L;
        var sized =
            from day in days
            from period in day.Reserve.Periods.Take(day.Day.PublishedPeriods)
            from start in day.Day.IntervalsOver(period.Start, intervalS)
            select (day.Day, start, period.UpMw, period.DownMw);
        var series = new Series(SurplusMw, intervalS, standard.A2LimitMw)
        {
            IsBeyondHelp = start => Math.Abs(imbalances[start].ResidualMw) > standard.A2LimitMw,
        };
        return series.Compare(
            sized,
            1 - standard.Confidence,
            ("held", "As held", start => (Held(history.ReserveUpMw, start), Held(history.ReserveDownMw, start))));
    }

    /// <returns>Null unless the case sizes operating reserve, and some period of these days was measured.</returns>
    public static BaselineComparison? OfOperating(IEnumerable<(Day Day, ReserveResult Reserve)> days, Case source)
    {
        if (source is not { OperatingReserve: { } standard, History: { } history })
        {
            return null;
        }

        var errors = new ForecastErrors(history, source.Forecast);
        var periodS = source.PeriodMinutes * 60L;
        var periods = (
            from day in days
            from period in day.Day.WithOperatingReserve(day.Reserve).Periods.Take(day.Day.PublishedPeriods)
            select (day.Day, Period: period)).ToList();
        var sharesMw = periods.ToDictionary(each => each.Period.Start.Seconds, each => source.OperatingReserveShare * each.Period.LoadMw);
        return new Series(start => errors.SurplusMw(start, start + periodS), periodS, ToleratedMw: 0).Compare(
            periods.Select(each => (each.Day, each.Period.Start.Seconds, each.Period.OperatingUpMw, each.Period.OperatingDownMw)),
            2 * (1 - standard.Confidence),
            ("fixed_share", "Fixed share of load", start => (sharesMw[start], sharesMw[start])));
    }

    /// <param name="SurplusMw">By an interval's start; NaN where unknown.</param>
    private sealed record Series(Func<long, double> SurplusMw, long StepS, double ToleratedMw)
    {
        /// <summary>Whether an interval breaches whatever the reserve.</summary>
        public Func<long, bool> IsBeyondHelp { get; init; } = _ => false;

        public BaselineComparison? Compare(
            IEnumerable<(Day Day, long StartUnixS, double UpMw, double DownMw)> sized,
            double promisedShare,
            (string Key, string Title, Func<long, (double UpMw, double DownMw)> ReserveMw) usual)
        {
            var intervals = sized.ToList();
            var trials = (
                from interval in intervals
                let surplusMw = SurplusMw(interval.StartUnixS)
                where double.IsFinite(surplusMw)
                let needMw = IsBeyondHelp(interval.StartUnixS) ? double.CopySign(double.PositiveInfinity, surplusMw) : surplusMw
                select new Trial(
                    interval.Day.Date, interval.StartUnixS, -needMw - ToleratedMw, needMw - ToleratedMw, interval.UpMw, interval.DownMw)).ToList();
            if (trials.Count == 0)
            {
                return null;
            }

            var own = new RuleScore("sized", "Sized", trials);
            var trailing = intervals.Select(interval => interval.Day).DistinctBy(day => day.Date)
                .ToDictionary(day => day.Date, day => TrailingQuantiles(day, promisedShare / 2));
            RuleScore[] rules =
            [
                own,
                new BestConstant(trials, own.Breaches.Share),
                new("trailing_quantile", $"Quantile of the last {TrailingDays} days", Holding(trials, trial => trailing[trial.Date])),
                new(usual.Key, usual.Title, Holding(trials, trial => usual.ReserveMw(trial.StartUnixS))),
            ];
            return new BaselineComparison(promisedShare, [.. rules.Where(rule => rule.Trials.Count > 0)]);
        }

        private static Trial[] Holding(List<Trial> trials, Func<Trial, (double UpMw, double DownMw)> reserveOf) =>
        [
            .. from trial in trials
               let reserve = reserveOf(trial)
               where double.IsFinite(reserve.UpMw + reserve.DownMw)
               select trial with { UpMw = reserve.UpMw, DownMw = reserve.DownMw },
        ];

        /// <returns>NaN for a day with no past.</returns>
        private (double UpMw, double DownMw) TrailingQuantiles(Day day, double tailShare)
        {
            var pastMw = Enumerable.Range(1, (int)(TrailingDays * UsableHistory.DayS / StepS))
                .Select(back => SurplusMw(day.Periods[0].Start.Seconds - back * StepS)).Where(double.IsFinite).ToArray();
            return (Math.Max(-pastMw.Quantile(tailShare) - ToleratedMw, 0), Math.Max(pastMw.Quantile(1 - tailShare) - ToleratedMw, 0));
        }
    }
}
