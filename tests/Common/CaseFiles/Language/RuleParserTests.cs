using System.Data;
using System.Globalization;
using Headroom.Grid.Language;

namespace Headroom.Grid.Tests.Language;

public class RuleParserTests
{
    private static readonly string[] Pieces =
        ["on", "(", ")", "'", "''", "a b", ",", "<=", ">=", "=", "<", "≥", "1", ".", "e", "1e999", "-", "+", "*", "/", " ", "and", "loss", "%", "\"", "\0", "北", "\ud83d", "\n"];

    [Fact]
    public void Random_arithmetic_has_the_value_that_another_evaluator_gives()
    {
        var random = new Random(1);
        using var table = new DataTable();
        foreach (var text in Enumerable.Range(0, 500).Select(_ => Arithmetic(random, depth: 4)))
        {
            var expected = Convert.ToDouble(table.Compute(text, ""), CultureInfo.InvariantCulture);

            Assert.Equal(expected, Value(RuleParser.Rule($"{text} <= 0").Left), 1e-9 * (1 + Math.Abs(expected)));
        }
    }

    [Fact]
    public void Any_name_can_be_quoted()
    {
        var random = new Random(2);
        foreach (var name in Enumerable.Range(0, 500).Select(_ => Soup(random)))
        {
            var term = Assert.IsType<Term>(RuleParser.Rule($"on('{name.Replace("'", "''")}') >= 1").Left);

            Assert.Equal(name, term.Subject.Text);
        }
    }

    [Fact]
    public void Any_text_is_parsed_or_refused_at_a_place_within_it()
    {
        var random = new Random(3);
        const string Sound = "power(wind) + import('a b') <= 0.5 * (load - 1e3)";
        foreach (var round in Enumerable.Range(0, 10_000))
        {
            var text = round % 2 == 0 ? Soup(random) : Sound.Remove(random.Next(Sound.Length), 1).Insert(random.Next(Sound.Length), Pieces[random.Next(Pieces.Length)]);
            foreach (var error in new[] { Record.Exception(() => RuleParser.Rule(text)), Record.Exception(() => RuleParser.Condition(text)) }.OfType<Exception>())
            {
                Assert.True(error is RuleTextException, $"{text}: {error}");
                Assert.InRange(int.Parse(error.Message.Split(' ', ':')[2], CultureInfo.InvariantCulture), 1, text.Length + 1);
            }
        }
    }

    [Fact]
    public void The_limits_on_nesting_and_length_are_the_stated_ones()
    {
        static string Nested(int depth) => $"{new string('(', depth)}1{new string(')', depth)} <= 0";
        static string Signed(int length) => "1 <= 0".PadLeft(length, '-');

        Assert.Equal(1, Value(RuleParser.Rule(Nested(20)).Left));
        Assert.Equal(1, Value(RuleParser.Rule(Signed(1000)).Left));
        Assert.Contains("more than 20 deep", Assert.Throws<RuleTextException>(() => RuleParser.Rule(Nested(21))).Message);
        Assert.Contains("longer than the limit", Assert.Throws<RuleTextException>(() => RuleParser.Rule(Signed(1001))).Message);
    }

    private static string Soup(Random random) => string.Concat(random.GetItems(Pieces, random.Next(1, 12)));

    private static string Arithmetic(Random random, int depth) => (depth == 0 ? 0 : random.Next(6)) switch
    {
        0 => Figure(random),
        1 => $"(-({Arithmetic(random, depth - 1)}))",
        2 => $"{Arithmetic(random, depth - 1)} / {Figure(random)}",
        _ => $"{Arithmetic(random, depth - 1)} {"+-*"[random.Next(3)]} {Arithmetic(random, depth - 1)}",
    };

    private static string Figure(Random random) => $"{random.Next(1, 9)}.{random.Next(99)}e0";

    private static double Value(Expression expression) => expression switch
    {
        Operation { Sign: '+' } sum => Value(sum.Left) + Value(sum.Right),
        Operation { Sign: '-' } difference => Value(difference.Left) - Value(difference.Right),
        Operation { Sign: '*' } product => Value(product.Left) * Value(product.Right),
        Operation quotient => Value(quotient.Left) / Value(quotient.Right),
        _ => ((Number)expression).Value,
    };
}
