using Headroom.Grid;
using Headroom.Grid.Language;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Each of the operator's rules holds, or falls short at its price. Only their parser is shared with Commitment.</summary>
internal sealed class RuleCheck(Audit audit)
{
    private readonly Members members = new(audit);

    public static void Run(Audit audit)
    {
        var check = new RuleCheck(audit);
        foreach (var rule in audit.System.Rules.Select(ParsedRule.Of))
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            if (rule.IsOverDay)
            {
                check.OverDay(rule);
            }
            else
            {
                check.InEachPeriod(rule);
            }
        }
    }

    private static double Room(string relation, double difference) => relation switch
    {
        "<=" => -difference,
        ">=" => difference,
        _ => -Math.Abs(difference),
    };

    private RuleSides Intact(int t) => new(audit, members, t, lost: [], lossMw: default);

    private IEnumerable<int> PeriodsOf(ParsedRule rule) => Enumerable.Range(0, audit.Periods.Count).Where(t => rule.When.All(Intact(t).Holds));

    private void InEachPeriod(ParsedRule rule)
    {
        foreach (var t in PeriodsOf(rule))
        {
            var cases = rule.NamesLoss ? Losses(t) : [("", Intact(t))];
            var outcomes = cases.Select(each => (each.Tripped, Difference: each.Sides.Of(rule.Limit.Difference))).ToList();
            var worst = outcomes.MinBy(outcome => Room(rule.Limit.Relation, outcome.Difference.Value));
            Judge(rule, t, worst.Difference with { Error = outcomes.Max(outcome => outcome.Difference.Error) }, audit.Day.PeriodHours(), worst.Tripped);
        }
    }

    private void OverDay(ParsedRule rule)
    {
        var (hours, bare) = (audit.Day.PeriodHours(), new Rounded(RuleSides.WithoutTerms(rule.Limit.Difference)));
        var total = new Rounded(rule.Stated.EarlierTotal).With('+', bare);
        foreach (var t in PeriodsOf(rule).Where(t => t < audit.Day.PublishedPeriods))
        {
            var sides = new RuleSides(audit, members, t, lost: [], lossMw: default) { PerStart = 1 / hours };
            var part = sides.Of(rule.Limit.Difference).With('-', bare).With('*', new Rounded(hours));
            audit.TotalsOf(t).DayRuleParts[rule.Id] = part.Value;
            total = total.With('+', part);
        }

        // The periods that are past were rounded too.
        var pastPeriods = rule.Stated.EarlierTotal == 0 ? 0 : (25 / hours) - audit.Day.PublishedPeriods;
        total = total with { Error = total.Error * (1 + (Math.Max(pastPeriods, 0) / audit.Day.PublishedPeriods)) };
        Judge(rule, audit.Day.PublishedPeriods - 1, total, hours: 1, tripped: "");
    }

    private List<(string Tripped, RuleSides Sides)> Losses(int t)
    {
        (string, RuleSides) Lose(string id, IList<string> ids, double statedMw)
        {
            var lossMw = Rounded.Sum(ids.SelectMany(members.Of).Select(member => RuleSides.PowerMw(member, audit.Periods[t])).Append(new Rounded(statedMw)));
            var services = audit.System.Services.Where(service => service.HasLostWith && ids.Contains(service.LostWith)).Select(service => service.Id);
            return (id, new RuleSides(audit, members, t, [.. ids, .. services], lossMw));
        }

        return
        [
            .. audit.Resources.Where(resource => resource.IsContingency).Select(resource => Lose(resource.Id, [resource.Id], 0)),
            .. audit.System.Infeeds.Select(infeed => Lose(infeed.Id, [], infeed.LossMw)),
            .. audit.System.ContingencyGroups.Select(group => Lose(group.Id, group.Resources, 0)),
        ];
    }

    private void Judge(ParsedRule rule, int t, Rounded difference, double hours, string tripped)
    {
        var room = Room(rule.Limit.Relation, difference.Value);
        var tolerance = difference.Error + Tolerance.Mw;
        var shortfall = room >= -tolerance ? 0 : -room;
        audit.TotalsOf(t).Rules.Add(new RuleValue { Rule = rule.Id, Room = room > tolerance ? room : 0, Shortfall = shortfall });
        if (!rule.Stated.HasShortfallCost || !double.IsFinite(room))
        {
            var quantity = tripped.Length > 0 ? $"the rule's shortfall after the loss of {tripped}" : "the rule's shortfall";
            audit.At(t, rule.Id).AtMost(new Rule("rule", quantity, ""), double.IsFinite(room) ? shortfall : double.NaN, 0, 0);
        }
        else if (room <= tolerance)
        {
            var costPerUnit = hours * rule.Stated.ShortfallCost;
            audit.FoundCosts.Add(new CostItem(CostPart.RuleShortfalls, t, costPerUnit * shortfall, 2 * costPerUnit * tolerance / Tolerance.Mw));
        }
    }
}
