using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>An operator's rule in one period, or over the day.</summary>
/// <param name="Price">What one more unit of room would save, in an hour or over the day. Null where the result has no prices.</param>
internal sealed record RuleOutcome(int Period, OperatingRule Rule, double Room, double Shortfall, double? Price)
{
    public static IEnumerable<RuleOutcome> AllOf(RunResult result) =>
        from period in (result.Verification?.PeriodTotals ?? []).Index()
        from value in period.Item.Rules
        join rule in result.System?.Rules ?? [] on value.Rule equals rule.Id
        let prices = result.Commitment?.Prices.ElementAtOrDefault(period.Index)?.RulePerUnit
        select new RuleOutcome(period.Index, rule, value.Room, value.Shortfall, prices?.GetValueOrDefault(rule.Id));
}
