using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Grid.Language;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Rules;

/// <summary>What one published period adds to a rule over the day.</summary>
internal sealed class DayRuleLink(ParsedRule rule, ResourceModel owner, LinearModel model) : ILink
{
    // The rules across periods must have an optimum on their own, at any prices.
    private const double MostPart = 1e8;

    public ParsedRule Rule => rule;

    public Variable Part { get; } = model.Continuous(-MostPart, MostPart);

    public IEnumerable<SharedVariable> Shared => [new(owner, $"rule {rule.Id}", Part)];

    public Linear? TwoWayMw => null;

    public static DayRuleLink[] AllOf(CommitmentProblem problem, int period, LinearModel model) =>
    [
        .. problem.Horizon.Own.Rules.Where(rule => rule.IsOverDay && period < problem.Day.PublishedPeriods)
            .Select(rule => new DayRuleLink(rule, problem.Resources[0], model)),
    ];

    /// <param name="links">Of every period.</param>
    public static RuleLimit[] AddLimits(CommitmentProblem problem, IEnumerable<DayRuleLink> links, LinearModel model, Slacks slacks) =>
    [
        .. links.GroupBy(link => link.Rule, link => link.Part).Select(parts => new RuleLimit(
            parts.Key,
            [Linear.Sum(parts) + parts.Key.Stated.EarlierTotal + RuleExpressions.BareNumber(parts.Key.Limit.Difference)],
            model,
            slacks,
            problem.Day.PublishedPeriods - 1,
            hours: 1)),
    ];
}
