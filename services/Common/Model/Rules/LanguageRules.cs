using Headroom.Grid.Input;
using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>An operator's rule must be linear, and name only what the system has.</summary>
internal sealed class LanguageRules(PowerSystem system)
{
    private static readonly string[] Functions =
        ["on", "starts", "power", "inertia", "emissions", "import", "export", "pumping", Term.Flow, Term.Reserve, Term.Available];

    private readonly Groups groups = new(system);
    private readonly Dictionary<string, Resource> resources = system.Resources().DistinctBy(resource => resource.Id).ToDictionary(resource => resource.Id);

    /// <summary>Whether the schedule decides it. Anything else is an input.</summary>
    public static bool IsVariable(Expression part) => part is Term { Function: not Term.Available } or Word { Text: Word.Loss };

    public void Check(OperatingRule rule, Place at)
    {
        // A reader has reported a blank cell.
        if (rule.Rule.Length > 0 || !at.NanIsReported)
        {
            Attempt("rule", () => CheckLimit(RuleParser.Rule(rule.Rule), rule.Over));
        }

        if (rule.HasWhen)
        {
            Attempt("when", () => RuleParser.Condition(rule.When).ForEach(CheckCondition));
        }

        at.Finite("earlier_total", rule.EarlierTotal);

        void Attempt(string column, Action check)
        {
            try
            {
                check();
            }
            catch (RuleTextException mistake)
            {
                at.Problem(column, mistake.Message);
            }
        }
    }

    private static bool HasVariable(Expression expression) => expression.Parts().Any(IsVariable);

    private static void Require(bool holds, int at, string message)
    {
        if (!holds)
        {
            throw new RuleTextException(at, message);
        }
    }

    private static void RequireAmong(Word name, IEnumerable<string> known, string what)
    {
        if (!known.Contains(name.Text))
        {
            throw new RuleTextException(name.At, $"{Quote(name.Text)} is no {what}{Names.Suggestion(name.Text, known)}");
        }
    }

    private static void CheckOperation(Operation operation)
    {
        Require(
            operation.Sign != '*' || !HasVariable(operation.Left) || !HasVariable(operation.Right), operation.At,
            "this is a product of two variables, but a rule must be linear; multiply only by a number or an input");
        Require(
            operation.Sign != '/' || !HasVariable(operation.Right), operation.At,
            "this divides by a variable, but a rule must be linear; multiply both sides by it instead");
        Require(operation is not { Sign: '/', Right: Number { Value: 0 } }, operation.At, "this divides by 0");
    }

    private void CheckLimit(Comparison limit, RuleSpan span)
    {
        CheckParts(limit);
        Require(limit.Relation is not ("<" or ">"), limit.At, $"a rule needs <=, >= or =; did you mean {limit.Relation}=?");
        Require(HasVariable(limit.Difference), limit.At, "neither side has anything that a schedule decides, such as on(X) or power(X)");
        if (limit.Difference.Parts().FirstOrDefault(part => part is Word { Text: Word.Loss }) is { } loss)
        {
            Require(span != RuleSpan.Day, loss.At, "a rule with loss holds in each period, and so cannot be over the day");
            Require(limit.Relation != "=", limit.At, "a rule with loss holds for every loss, and so needs <= or >=");
            Require(!limit.Difference.Parts().Any(part => part is Term { Function: Term.Flow }), loss.At, "flow is that of the intact network, and so cannot stand beside loss");
        }
    }

    private void CheckCondition(Comparison condition)
    {
        CheckParts(condition);
        if (condition.Difference.Parts().FirstOrDefault(IsVariable) is { } variable)
        {
            throw new RuleTextException(variable.At, "a condition compares only inputs, such as load, hour, available(X) or a column of the forecast");
        }
    }

    private void CheckParts(Comparison comparison)
    {
        var parts = comparison.Difference.Parts().ToList();
        parts.OfType<Term>().ToList().ForEach(CheckTerm);
        parts.OfType<Operation>().ToList().ForEach(CheckOperation);
    }

    private void CheckTerm(Term term)
    {
        RequireAmong(new Word(term.At, term.Function), Functions, "term of a rule");
        var mostArguments = term.Function == Term.Reserve ? 2 : 1;
        Require(term.Arguments.Count <= mostArguments, term.Arguments[^1].At, $"{term.Function} takes {Count(mostArguments, "name")} at most; put several resources in a group");
        if (term.Function == Term.Flow)
        {
            RequireAmong(term.Arguments[0], (system.Network?.Branches ?? []).Select(branch => branch.Id), "branch of the network");
        }
        else if (term.Function == Term.Reserve)
        {
            RequireAmong(term.Arguments[0], system.Reserves.Select(product => product.Id).Concat(ReferenceRules.BuiltInProducts), "reserve product");
        }

        if (term.Subject is { } subject)
        {
            RequireAmong(subject, groups.Names, "resource or group");
            CheckKind(term, subject);
        }
    }

    // Such a term would be 0 whatever the schedule, which is surely not what was meant.
    private void CheckKind(Term term, Word subject)
    {
        ResourceKind? kind = term.Function switch
        {
            "on" or "starts" or "emissions" => ResourceKinds.Generators,
            "import" or "export" => ResourceKinds.Links,
            _ => null,
        };
        var members = groups[subject.Text].Select(member => resources.GetValueOrDefault(member.Id)).OfType<Resource>().ToList();
        Require(
            kind is null || members.Count == 0 || members.Exists(member => member.Kind == kind), subject.At,
            $"{term.Function} counts only a {kind?.Noun}, and {Quote(subject.Text)} has none");
    }
}
