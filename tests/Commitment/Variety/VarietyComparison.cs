using System.Globalization;

namespace Headroom.Commitment.Tests.Variety;

/// <summary>Two runs of the same days, side by side.</summary>
internal sealed record VarietyComparison(IReadOnlyList<(VarietyRow Before, VarietyRow After)> Days)
{
    public const string Header = "kind                     days  reached   first_s  seconds      cost    mean gap_%   mean proven_%";

    /// <summary>Days that had a secure schedule before and have none now.</summary>
    public IEnumerable<VarietyRow> Lost =>
        Days.Where(day => day.Before.Outcome == DayOutcome.Secure && day.After.Outcome != DayOutcome.Secure).Select(day => day.After);

    private IEnumerable<(VarietyRow Before, VarietyRow After)> SecureInBoth =>
        Days.Where(day => day is { Before.Outcome: DayOutcome.Secure, After.Outcome: DayOutcome.Secure });

    /// <summary>A day that only one of the runs has is left out.</summary>
    public static VarietyComparison Of(IEnumerable<VarietyRow> before, IEnumerable<VarietyRow> after) =>
        new([.. before.Join(after, Key, Key, (first, second) => (first, second))]);

    public IEnumerable<(string Kind, VarietyComparison Comparison)> ByKind() =>
        Days.GroupBy(day => day.Before.Kind).Select(kind => (kind.Key, new VarietyComparison([.. kind])));

    /// <summary>The geometric mean of after over before, on the days that are secure in both.</summary>
    public double Ratio(Func<VarietyRow, double> figure) => Math.Exp(Mean(day => Math.Log(figure(day.After) / figure(day.Before))));

    public string Line(string kind)
    {
        var reachedBefore = Days.Count(day => VarietyTargets.IsReached(day.Before));
        var reachedAfter = Days.Count(day => VarietyTargets.IsReached(day.After));
        var ratios = string.Create(
            CultureInfo.InvariantCulture, $"{Ratio(row => row.FirstScheduleS),8:F2} {Ratio(row => row.Seconds),8:F2} {Ratio(row => row.Cost),9:F5}");
        return $"{kind,-24} {Days.Count,4} {reachedBefore,3} > {reachedAfter,-3} {ratios} {Means(row => row.Gap)}   {Means(row => row.ProvenGap)}";
    }

    private static (string Kind, int Seed, string Date) Key(VarietyRow row) => (row.Kind, row.Seed, row.Date);

    private string Means(Func<VarietyRow, double> share) =>
        string.Create(CultureInfo.InvariantCulture, $"{100 * Mean(day => share(day.Before)),5:F2} > {100 * Mean(day => share(day.After)),5:F2}");

    private double Mean(Func<(VarietyRow Before, VarietyRow After), double> figure) => SecureInBoth.Select(figure).DefaultIfEmpty(double.NaN).Average();
}
