using Headroom.Cli.Tables;
using Headroom.Reserve.Backtests;
using Headroom.V1;

namespace Headroom.Cli.Backtests;

/// <summary>The comparisons that some sized days allow, and the one table in which files hold them.</summary>
internal static class RivalTables
{
    public static List<RivalTable> Of(Case source, IReadOnlyList<(Day, ReserveResult)> days, IReadOnlyDictionary<long, Imbalance>? imbalances)
    {
        var secondary = imbalances is null || source.SecondaryReserve is null
            ? null
            : BaselineComparison.OfSecondary(days, source.History ?? new History(), source.SecondaryReserve, imbalances);
        (string Product, BaselineComparison? Comparison)[] products = [("Secondary", secondary), ("Operating", BaselineComparison.OfOperating(days, source))];
        return [.. products.Where(each => each.Comparison is not null).Select(each => new RivalTable(each.Product, each.Comparison!))];
    }

    public static StudyTable Joined(IEnumerable<RivalTable> tables)
    {
        var column = new ColumnsOf<RivalRow>([.. tables.SelectMany(table => table.Rows)]);
        return new StudyTable("rivals", "Sized reserve against its rivals",
        [
            column.Text("product", "Product", row => row.Product.ToLowerInvariant()),
            column.Text("rule", "Rule", row => row.Rule.Key),
            .. Figures(column),
        ]);
    }

    public static IEnumerable<StudyColumn> Figures(ColumnsOf<RivalRow> column) =>
    [
        column.Number("intervals", "Intervals", row => row.Rule.Trials.Count),
        column.Number("mean_up_mw", "Up (MW)", row => row.Rule.UpMw, 1),
        column.Number("mean_down_mw", "Down (MW)", row => row.Rule.DownMw, 1),
        column.Share("up_breach_share", "Short up", row => row.Rule.BreachesUp.Share),
        column.Share("down_breach_share", "Short down", row => row.Rule.BreachesDown.Share),
        column.Share("breach_share", "Breaches", row => row.Rule.Breaches.Share),
        column.Share("breach_share_low", "At least", row => row.Rule.Breaches.Low),
        column.Share("breach_share_high", "At most", row => row.Rule.Breaches.High),
        column.Number("matched_mw", "Up + down at the same rate (MW)", row => row.MatchedMw, 1),
    ];
}
