using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>What a schedule gives up at a price that the case has set. A day that does so is never plainly green.</summary>
internal static class Concessions
{
    public static IReadOnlyList<string> Of(RunResult result)
    {
        var totals = result.Verification?.PeriodTotals ?? [];
        string? Energy(string what, Func<PeriodTotals, double> mwh) => totals.Any(period => mwh(period) > 0)
            ? $"{what}: {Figures.Grouped(totals.Sum(mwh), 3)} MWh in {Explanations.Periods(totals.Index().Where(period => mwh(period.Item) > 0).Select(period => period.Index), result.Day)}."
            : null;
        var shortfalls =
            from period in totals.Index()
            from value in period.Item.Rules
            where value.Shortfall > 0
            group (Period: period.Index, value.Shortfall) by result.System?.Rules.FirstOrDefault(rule => rule.Id == value.Rule) into ofRule
            where ofRule.Key is { HasShortfallCost: true }
            select $"The rule '{ofRule.Key.Id}' falls short " + (ofRule.Key.Over == RuleSpan.Day
                ? $"by {Figures.Grouped(ofRule.Max(each => each.Shortfall), 3)} over the day."
                : $"by up to {Figures.Grouped(ofRule.Max(each => each.Shortfall), 3)} in {Explanations.Periods(ofRule.Select(each => each.Period), result.Day)}.");
        string?[] sentences = [Energy("Load is not served", period => period.UnservedMwh), Energy("Branches are overloaded", period => period.OverloadMwh), .. shortfalls];
        return [.. sentences.OfType<string>()];
    }
}
