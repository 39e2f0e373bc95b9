using Headroom.Commitment.Modelling;
using Headroom.Grid.Language;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Rules;

/// <summary>An operator's rule in one period, or over the day. However many rows it has, it falls short once, by the worst of them.</summary>
internal sealed class RuleLimit
{
    /// <param name="rule">The rule.</param>
    /// <param name="differences">Its left side less its right: once, or for each loss.</param>
    /// <param name="model">Gets the rows.</param>
    /// <param name="slacks">Of that model.</param>
    /// <param name="period">In which a shortfall is paid for.</param>
    /// <param name="hours">For which it is paid.</param>
    public RuleLimit(ParsedRule rule, IEnumerable<Linear> differences, LinearModel model, Slacks slacks, int period, double hours)
    {
        (Id, Hours) = (rule.Id, hours);
        Linear Shortfall() => rule.Stated.HasShortfallCost
            ? slacks.AllowAtPrice(period, hours * rule.Stated.ShortfallCost, (cost, amount) => cost.RuleShortfalls += amount)
            : slacks.Allow("rule", period, Slacks.RuleWeight, rule.Id);
        var relation = rule.Limit.Relation;
        var relief = (relation == "<=" ? 0 : Shortfall()) - (relation == ">=" ? 0 : Shortfall());
        var (least, most) = (relation == "<=" ? double.NegativeInfinity : 0, relation == ">=" ? double.PositiveInfinity : 0);
        Rows = [.. differences.Select(difference => model.Require((difference + relief).Between(least, most)))];
    }

    public string Id { get; }

    public double Hours { get; }

    public Row[] Rows { get; }
}
