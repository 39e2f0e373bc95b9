using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.Grid;
using Headroom.Grid.Input;
using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;
using Term = Headroom.Grid.Language.Term;

namespace Headroom.Commitment.Requirements.Rules;

/// <summary>Turns the sides of a rule into linear expressions in one period's variables.</summary>
/// <param name="flowMw">A branch's flow, by its id.</param>
internal sealed class RuleExpressions(PeriodTerms period, Func<string, Linear> flowMw)
{
    // Inputs that are meant to be equal may differ by the rounding of a mean.
    private const double Rounding = 1e-9;

    private readonly CommitmentProblem problem = period.Problem;
    private readonly Dictionary<string, Total> totals = [];

    /// <summary>For each product, or product and group, that a rule names: the row whose dual is what one more MW of it would cost.</summary>
    public OrderedDictionary<string, Row> ReserveTotals { get; } = [];

    /// <summary>The part of an expression that is bare numbers, and so is not summed over a day.</summary>
    public static double BareNumber(Expression expression) => expression switch
    {
        Number number => number.Value,
        Operation { Sign: '+' } sum => BareNumber(sum.Left) + BareNumber(sum.Right),
        Operation { Sign: '-' } difference => BareNumber(difference.Left) - BareNumber(difference.Right),
        Operation { Sign: '*' } product => BareNumber(product.Left) * BareNumber(product.Right),
        Operation quotient when quotient.Right.Parts().All(part => part is Number or Operation) => BareNumber(quotient.Left) / BareNumber(quotient.Right),
        _ => 0,
    };

    public bool Holds(ParsedRule rule) => rule.When.All(condition => (condition.Relation, Of(rule, condition.Difference, loss: null).Constant) switch
    {
        ("<", var excess) => excess < -Rounding,
        ("<=", var excess) => excess <= Rounding,
        (">", var excess) => excess > Rounding,
        (">=", var excess) => excess >= -Rounding,
        (_, var excess) => Math.Abs(excess) <= Rounding,
    });

    /// <param name="rule">That has the expression.</param>
    /// <param name="expression">Any part of it.</param>
    /// <param name="loss">What the terms leave out.</param>
    public Linear Of(ParsedRule rule, Expression expression, SupplyLoss? loss) => expression switch
    {
        Number number => number.Value,
        Word { Text: Word.Loss } => loss!.StatedMw + Linear.Sum(loss.Resources.Select(resource => period.OutputMw[resource])),
        Word input => Input(input.Text),

        // Over a day every term counts for its hours, but a start is an event.
        Term { Function: "starts" } starts when rule.IsOverDay => 1 / problem.PeriodHours * Surviving(starts, loss),
        Term term => Surviving(term, loss),
        Operation operation => Combined(rule, Of(rule, operation.Left, loss), operation.Sign, Of(rule, operation.Right, loss)),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    };

    private Linear Combined(ParsedRule rule, Linear left, char sign, Linear right) => sign switch
    {
        '+' => left + right,
        '-' => left - right,
        '*' => left.Terms.IsEmpty ? left.Constant * right : right.Constant * left,
        _ when right.Constant != 0 => 1 / right.Constant * left,
        _ => throw new InputException("rules", $"{Wording.Quote(rule.Id)} divides by 0 at {problem.Day.LocalStart(period.Index)}"),
    };

    private double Input(string name) => name switch
    {
        Word.Load => period.Scope.Period.LoadMw,
        Word.Hour => problem.Day.Local(period.Scope.Period.Start).TimeOfDay.TickOfDay / (double)TimeSpan.TicksPerHour,
        _ => period.Scope.Period.Figures.TryGetValue(name, out var value) ? value : problem.Horizon.Varying.Standing(name)!.Value,
    };

    private Linear Surviving(Term term, SupplyLoss? loss)
    {
        if (term.Function == Term.Flow)
        {
            return flowMw(term.Arguments[0].Text);
        }

        var names = string.Join(':', term.Arguments.Select(name => name.Text));
        var key = $"{term.Function} {term.Arguments.Count} {names}";
        var total = totals.GetValueOrDefault(key) ?? (totals[key] = NewTotal(term, names));
        return total.Whole - Linear.Sum((loss?.Resources ?? []).Select(lost => total.Parts.GetValueOrDefault(lost)));
    }

    // One variable stands for each sum, so that the rows for each loss stay short.
    private Total NewTotal(Term term, string names)
    {
        var weights = term.Subject is { } subject ? problem.Horizon.Own.Groups[subject.Text].ToDictionary() : null;
        var parts = problem.Resources.Where(resource => weights?.ContainsKey(resource.Id) != false)
            .ToDictionary(resource => resource.Index, resource => (weights?[resource.Id] ?? 1) * Part(term, resource, period.Resources[resource.Index]));
        if (term.Function == Term.Available)
        {
            return new Total(Linear.Sum(parts.Values), parts);
        }

        var whole = period.Model.Continuous(double.NegativeInfinity);
        var row = period.Model.Require(Linear.Sum(parts.Values).EqualTo(whole));
        if (term.Function == Term.Reserve)
        {
            ReserveTotals[names] = row;
        }

        return new Total(whole, parts);
    }

    private Linear Part(Term term, ResourceModel resource, ResourceTerms terms) => term.Function switch
    {
        "power" => terms.PowerMw,
        "inertia" => resource.Responder.StoredEnergyMws * terms.Primary.InertiaShare,
        Term.Available => resource.AvailableMw(period.Index),
        Term.Reserve => Array.Find(problem.Horizon.Products, product => product.Name == term.Arguments[0].Text) is { } builtIn
            ? terms.Reserves.For(builtIn)
            : Linear.Sum(terms.Reserves.Awards.Where(award => award.Product.Id == term.Arguments[0].Text).Select(award => award.Mw)),
        var function => terms.RuleTerms.GetValueOrDefault(function),
    };

    /// <param name="Parts">By the resource's index.</param>
    private sealed record Total(Linear Whole, Dictionary<int, Linear> Parts);
}
