using Headroom.V1;

namespace Headroom.Grid.Language;

/// <summary>An operator's rule with its texts parsed.</summary>
/// <param name="When">All of these hold in the periods in which the rule does.</param>
internal sealed record ParsedRule(OperatingRule Stated, Comparison Limit, IReadOnlyList<Comparison> When)
{
    public string Id => Stated.Id;

    public bool IsOverDay => Stated.Over == RuleSpan.Day;

    /// <summary>It then holds for each credible loss of supply.</summary>
    public bool NamesLoss => Limit.Difference.Parts().Any(part => part is Word { Text: Word.Loss });

    public IEnumerable<Expression> Parts => When.Append(Limit).SelectMany(comparison => comparison.Difference.Parts());

    /// <exception cref="RuleTextException">A text cannot be parsed.</exception>
    public static ParsedRule Of(OperatingRule rule) => new(rule, RuleParser.Rule(rule.Rule), rule.HasWhen ? RuleParser.Condition(rule.When) : []);

    /// <summary>The columns of the forecast that the rules name. A rule that cannot be parsed names none.</summary>
    public static HashSet<string> InputsOf(IEnumerable<OperatingRule> rules) =>
        [.. rules.SelectMany(PartsIfAny).OfType<Word>().Where(word => word.IsForecastColumn).Select(word => word.Text)];

    private static IEnumerable<Expression> PartsIfAny(OperatingRule rule)
    {
        try
        {
            return Of(rule).Parts;
        }
        catch (RuleTextException)
        {
            return [];
        }
    }
}
