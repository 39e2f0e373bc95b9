using System.Globalization;
using Headroom.Grid.Input;
using Pidgin;
using Pidgin.Expression;
using static Pidgin.Parser;

namespace Headroom.Grid.Language;

/// <summary>The grammar of rules and their conditions. What the words mean is not its concern.</summary>
internal static class RuleParser
{
    public const int MostCharacters = 1000;
    public const int MostNesting = 20;

    private static readonly Parser<char, int> Place = Parser<char>.CurrentOffset.Select(offset => offset + 1);
    private static readonly Parser<char, char> WordCharacter = LetterOrDigit.Or(OneOf('_', '.'));

    private static readonly Parser<char, string> Quoted =
        AnyCharExcept('\'').Or(Try(String("''")).ThenReturn('\'')).AtLeastOnceString().Between(Char('\''), Char('\'').Labelled("a closing quote"));

    private static readonly Parser<char, Word> Name =
        Spaced(Map((at, text) => new Word(at, text), Place, Quoted.Or(WordCharacter.AtLeastOnceString()))).Labelled("a name");

    private static readonly Parser<char, Expression> Figure = Spaced(Map(
        Expression (at, digits, exponent) => Parsed(at, digits + exponent.GetValueOrDefault("")),
        Place,
        OneOf("0123456789.").AtLeastOnceString(),
        Try(Map((e, sign, digits) => $"{e}{sign.GetValueOrDefault('+')}{digits}", OneOf('e', 'E'), OneOf('+', '-').Optional(), OneOf("0123456789").AtLeastOnceString())).Optional()));

    private static readonly Parser<char, Expression> WordOrTerm = Map(
        Expression (name, arguments) => arguments.HasValue ? new Term(name.At, name.Text, [.. arguments.Value]) : name,
        Name,
        Name.SeparatedAtLeastOnce(Symbol(',')).Between(Symbol('('), Symbol(')')).Optional());

    private static readonly Parser<char, Expression> Sum = ExpressionParser.Build<char, Expression>(sum => (
        OneOf(Figure, WordOrTerm, sum.Between(Symbol('('), Symbol(')'))).Labelled("a number, a term or a bracket"),
        new[]
        {
            Operator.PrefixChainable(Prefix('-'), Prefix('+')),
            Operator.InfixL(Infix('*')).And(Operator.InfixL(Infix('/'))),
            Operator.InfixL(Infix('+')).And(Operator.InfixL(Infix('-'))),
        }));

    private static readonly Parser<char, string> Relation =
        Spaced(OneOf(Try(String("<=")), Try(String(">=")), String("<"), String(">"), String("="))).Labelled("<=, >= or =");

    private static readonly Parser<char, Comparison> Compared = Map((left, at, relation, right) => new Comparison(at, left, relation, right), Sum, Place, Relation, Sum);

    private static readonly Parser<char, IEnumerable<Comparison>> Joined = Compared.SeparatedAtLeastOnce(Spaced(Try(CIString("and").Before(Not(WordCharacter)))));

    /// <exception cref="RuleTextException">It is not one comparison.</exception>
    public static Comparison Rule(string text) => Whole(Compared, text);

    /// <summary>Comparisons joined by "and".</summary>
    /// <exception cref="RuleTextException">It is not that.</exception>
    public static List<Comparison> Condition(string text) => [.. Whole(Joined, text)];

    private static T Whole<T>(Parser<char, T> parser, string text)
    {
        ThrowIfTooLarge(text);
        var result = SkipWhitespaces.Then(parser).Before(Parser<char>.End).Parse(text);
        if (result.Success)
        {
            return result.Value;
        }

        var offset = result.Error!.ErrorOffset;
        throw new RuleTextException(offset + 1, Complaint(text[..offset].TrimEnd(), text[offset..], [.. result.Error.Expected.Select(expected => expected.Label).OfType<string>()]));
    }

    // The parser descends once for each bracket, so this must come first.
    private static void ThrowIfTooLarge(string text)
    {
        if (text.Length > MostCharacters)
        {
            throw new RuleTextException(MostCharacters + 1, $"the text is longer than the limit of {Wording.Count(MostCharacters, "character")}; name a group in place of a long sum");
        }

        var (depth, isQuoted) = (0, false);
        foreach (var (offset, letter) in text.Index())
        {
            isQuoted ^= letter == '\'';
            depth += isQuoted ? 0 : letter switch { '(' => 1, ')' => -1, _ => 0 };
            if (depth > MostNesting)
            {
                throw new RuleTextException(offset + 1, $"brackets are nested more than {MostNesting} deep");
            }
        }
    }

    private static string Complaint(string before, string rest, string[] expected)
    {
        var found = rest.Length == 0 ? "the text ends too soon" : $"{Wording.Quote(rest.AsSpan(0, Math.Min(rest.Length, 12)))} is not understood";
        var isInBrackets = before.Count(letter => letter == '(') > before.Count(letter => letter == ')');
        var advice = rest switch
        {
            ['≤' or '≥', ..] or ['<' or '>' or '=', ..] when before is not [.., _] || rest[0] > 127 || before[^1] == '=' => "write <=, >= or =",
            ['<' or '>' or '=', ..] when !isInBrackets && before[^1] is not ('+' or '-' or '*' or '/') => "one rule makes one comparison, so write two rules",
            ['%', ..] => "write a share as a number, such as 0.5",
            [',', >= '0' and <= '9', ..] when before is [.., >= '0' and <= '9'] => "write a number with a decimal point, and no separator of thousands",
            ['"', ..] => "put a name in single quotes",
            _ when expected.Length > 0 => $"expected {string.Join(", or ", expected.Distinct())}",
            [] when isInBrackets => "a bracket is not closed",
            _ when isInBrackets => "expected a sign or a closing bracket; a name that is not a plain word needs single quotes",
            _ => "expected + - * / or the end",
        };
        return $"{found}; {advice}";
    }

    private static Number Parsed(int at, string digits) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value < Limits.Magnitude
            ? new Number(at, value)
            : throw new RuleTextException(at, $"{Wording.Quote(digits)} is not a number of ordinary size");

    private static Parser<char, T> Spaced<T>(Parser<char, T> parser) => parser.Before(SkipWhitespaces);

    private static Parser<char, int> Symbol(char symbol) => Spaced(Place.Before(Char(symbol)));

    private static Parser<char, Func<Expression, Expression>> Prefix(char sign) =>
        Symbol(sign).Select(Func<Expression, Expression> (at) => operand => new Operation(at, new Number(at, 0), sign, operand));

    private static Parser<char, Func<Expression, Expression, Expression>> Infix(char sign) =>
        Symbol(sign).Select(Func<Expression, Expression, Expression> (at) => (left, right) => new Operation(at, left, sign, right));
}
