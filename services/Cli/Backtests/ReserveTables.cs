using System.Globalization;
using Headroom.Cli.Tables;
using Headroom.Reserve.Backtests;
using Headroom.V1;

namespace Headroom.Cli.Backtests;

/// <summary>The counterparts of the paper's Tables III and VII, and the data of its Figure 6.</summary>
internal static class ReserveTables
{
    public static StudyTable Copulas(IEnumerable<(Day Day, ReserveResult Reserve)> days)
    {
        var families =
            from sized in days
            from period in sized.Reserve.Periods.Take(sized.Day.PublishedPeriods)
            from side in new[] { (Direction: "up", Evidence: period.UpEvidence), (Direction: "down", Evidence: period.DownEvidence) }
            from fit in side.Evidence?.Fits ?? []
            group (fit.Bic, Chosen: fit.Family == side.Evidence.Copula) by (side.Direction, fit.Family) into family
            select (family.Key.Direction, family.Key.Family, Bic: family.Average(fit => fit.Bic), Chosen: family.Average(fit => fit.Chosen ? 1 : 0));
        var column = new ColumnsOf<(string Direction, string Family, double Bic, double Chosen)>([.. families]);
        return new StudyTable("copulas", "BIC by family, averaged over days and periods; lower is better",
        [
            column.Text("direction", "Direction", row => row.Direction),
            column.Text("family", "Family", row => row.Family),
            column.Number("mean_bic", "Mean BIC", row => row.Bic, 1),
            column.Share("chosen_share", "Chosen", row => row.Chosen),
        ]);
    }

    public static StudyTable AgainstHistory(ReserveBacktest backtest) =>
        Scores("reserve_against_history", "Sized secondary reserve against what was held", [("all", backtest.Overall)]);

    public static StudyTable ByHour(ReserveBacktest backtest) => Scores(
        "breaches_by_hour",
        "Reserve and breaches by hour",
        [.. backtest.ByHour.Select(hour => (hour.Key.ToString("00", CultureInfo.InvariantCulture), hour.Value))]);

    private static StudyTable Scores(string name, string caption, IReadOnlyList<(string Hour, ReserveScore Score)> rows)
    {
        var column = new ColumnsOf<(string Hour, ReserveScore Score)>(rows);
        return new StudyTable(name, caption,
        [
            column.Text("hour", "Hour", row => row.Hour),
            column.Number("mean_up_mw", "Sized up (MW)", row => row.Score.UpMw, 1),
            column.Number("mean_down_mw", "Sized down (MW)", row => row.Score.DownMw, 1),
            column.Number("held_up_mw", "Held up (MW)", row => row.Score.HeldUpMw, 1),
            column.Number("held_down_mw", "Held down (MW)", row => row.Score.HeldDownMw, 1),
            column.Share("held_breach_share", "Breaches as held", row => row.Score.AsHeld.Share),
            column.Share("near_breach_share", "Breaches near the requirement", row => row.Score.NearShare),
            column.Number("near_up_intervals", "Intervals near, up", row => row.Score.NearUp.Intervals),
            column.Number("near_down_intervals", "Intervals near, down", row => row.Score.NearDown.Intervals),
            column.Share("replayed_breach_share", "Breaches on replay", row => row.Score.Replayed.Share),
        ]);
    }
}
