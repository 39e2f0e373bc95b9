using Headroom.Cli.Tables;
using Headroom.Cli.Terminal;
using Headroom.Reporting.Pages;
using Headroom.Reserve.Backtests;
using static Headroom.Reporting.Figures;

namespace Headroom.Cli.Backtests;

/// <param name="MatchedMw">What the rule needs, up plus down, to breach as often as the sized reserve.</param>
internal sealed record RivalRow(string Product, RuleScore Rule, double? MatchedMw);

/// <summary>One product's sized reserve beside its rivals, for the terminal and the report.</summary>
/// <param name="Product">"Secondary" or "Operating".</param>
internal sealed record RivalTable(string Product, BaselineComparison Comparison)
{
    private static readonly double[] ChartedSharesOfPromise = [0.25, 0.5, 0.75, 1, 1.25, 1.5];

    public IReadOnlyList<RivalRow> Rows { get; } =
    [
        new(Product, Comparison.Sized, Comparison.Sized.UpMw + Comparison.Sized.DownMw),
        .. Comparison.Rules.Skip(1).Select(rule => new RivalRow(Product, rule, rule.MwAt(Comparison.Sized.Breaches.Share))),
    ];

    public StudyTable Table
    {
        get
        {
            var column = new ColumnsOf<RivalRow>(Rows);
            var caption = $"The promise is at most {Percent(Comparison.PromisedShare)} of intervals, over both directions";
            return new StudyTable("rivals", caption, [column.Text("rule", "Rule", row => row.Rule.Title), .. RivalTables.Figures(column)]);
        }
    }

    public IEnumerable<string> Lines()
    {
        var (sized, rate) = (Comparison.Sized, Comparison.Sized.Breaches);
        var interval = rate.Low is null ? "" : $" (95 % interval: {Percent(rate.Low, 2)} to {Percent(rate.High, 2)})";
        return ClosingSummary.Rows(
            Product,
            [
                $"short in {Percent(sized.BreachesUp.Share, 2)} of intervals up and {Percent(sized.BreachesDown.Share, 2)} down, "
                + $"{Percent(rate.Share, 2)} in all{interval}. At that rate:",
                .. Rows.Select(row => $"  {row.Rule.Title,-30}{Grouped(row.MatchedMw, 1),10} MW{Unscaled(row)}"),
            ]);
    }

    public Chart ReserveByRate()
    {
        var shares = ChartedSharesOfPromise.Select(share => share * Comparison.PromisedShare).Where(share => share < 1).ToList();
        return new Chart(
            "The reserve that each rule needs for a breach rate",
            "Intervals breached (%)",
            [.. shares.Select(share => FormattableString.Invariant($"{100 * share:G4}"))],
            "Mean up + down (MW)",
            [.. Comparison.Rules.Select(rule => new Series(rule.Title, shares.Select(share => rule.MwAt(share) ?? double.NaN)))])
        {
            NumericX = true,
            FromZero = false,
        };
    }

    public Chart BreachesByDay()
    {
        var days = Comparison.Sized.Trials.GroupBy(trial => trial.Date).ToList();
        Series Share(string name, Func<Trial, bool> isShort) =>
            new(name, days.Select(day => 100.0 * day.Count(isShort) / day.Count()), SeriesStyle.Bar);
        var promise = new Series("Promise", days.Select(_ => 100 * Comparison.PromisedShare), SeriesStyle.Limit);
        return new Chart(
            "Breaches of the sized reserve",
            "Day",
            [.. days.Select(day => day.Key)],
            "Share of intervals (%)",
            [Share("Short up", trial => trial.ShortUp), Share("Short down", trial => trial.ShortDown), promise])
        {
            Stacked = true,
        };
    }

    private static string Unscaled(RivalRow row) => row.Rule.UpMw + row.Rule.DownMw is var ownMw && Grouped(ownMw, 1) != Grouped(row.MatchedMw, 1)
        ? $", scaled from {Grouped(ownMw, 1)} MW at {Percent(row.Rule.Breaches.Share, 2)}"
        : "";
}
