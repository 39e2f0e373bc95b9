using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Rules;

/// <summary>The operator's rules in one period, and what the period adds to those over the day.</summary>
internal sealed class RuleRows
{
    private readonly RuleExpressions expressions;

    /// <param name="period">The period.</param>
    /// <param name="flowMw">A branch's flow, by its id.</param>
    /// <param name="dayLinks">The period's links to the rules over the day.</param>
    public RuleRows(PeriodTerms period, Func<string, Linear> flowMw, DayRuleLink[] dayLinks)
    {
        var problem = period.Problem;
        expressions = new RuleExpressions(period, flowMw);
        Limits =
        [
            .. from rule in problem.Horizon.Own.Rules
               where !rule.IsOverDay && expressions.Holds(rule)
               let losses = rule.NamesLoss ? problem.SupplyLosses : new SupplyLoss?[] { null }
               let differences = losses.Select(loss => expressions.Of(rule, rule.Limit.Difference, loss)).ToList()
               select new RuleLimit(rule, differences, period.Model, period.Slacks, period.Index, problem.PeriodHours),
        ];
        foreach (var link in dayLinks)
        {
            var difference = link.Rule.Limit.Difference;
            var perHour = expressions.Holds(link.Rule) ? expressions.Of(link.Rule, difference, loss: null) - RuleExpressions.BareNumber(difference) : 0;
            period.Model.Require((problem.PeriodHours * perHour).EqualTo(link.Part));
        }
    }

    public RuleLimit[] Limits { get; }

    /// <inheritdoc cref="RuleExpressions.ReserveTotals"/>
    public OrderedDictionary<string, Row> ReserveTotals => expressions.ReserveTotals;
}
