namespace Headroom.Grid.Language;

/// <summary>A part of a rule, as it was written.</summary>
/// <param name="At">The place of its first character or its operator, counted from 1.</param>
internal abstract record Expression(int At)
{
    /// <summary>Itself and all within it.</summary>
    public IEnumerable<Expression> Parts()
    {
        var pending = new Stack<Expression>([this]);
        while (pending.TryPop(out var part))
        {
            yield return part;
            if (part is Operation operation)
            {
                pending.Push(operation.Right);
                pending.Push(operation.Left);
            }
        }
    }
}

internal sealed record Number(int At, double Value) : Expression(At);

/// <summary>A word on its own: load, hour, loss, or a column of the forecast.</summary>
internal sealed record Word(int At, string Text) : Expression(At)
{
    public const string Load = "load";
    public const string Hour = "hour";
    public const string Loss = "loss";

    public bool IsForecastColumn => Text is not (Load or Hour or Loss);
}

/// <summary>Such as power(wind).</summary>
internal sealed record Term(int At, string Function, IReadOnlyList<Word> Arguments) : Expression(At)
{
    public const string Available = "available";
    public const string Flow = "flow";
    public const string Reserve = "reserve";

    /// <summary>The resource or group whose figures it sums. Null for a branch's flow, and for a reserve wherever it is held.</summary>
    public Word? Subject => Function switch
    {
        Flow => null,
        Reserve => Arguments.ElementAtOrDefault(1),
        _ => Arguments[0],
    };
}

/// <param name="Sign">One of + - * /.</param>
internal sealed record Operation(int At, Expression Left, char Sign, Expression Right) : Expression(At);

/// <param name="Relation">One of &lt;= &gt;= = &lt; &gt;.</param>
internal sealed record Comparison(int At, Expression Left, string Relation, Expression Right)
{
    /// <summary>The left side less the right.</summary>
    public Expression Difference { get; } = new Operation(At, Left, '-', Right);
}

/// <summary>Text that is no rule.</summary>
/// <param name="at">The place of the mistake, counted from 1.</param>
internal sealed class RuleTextException(int at, string message) : Exception($"at character {at}: {message}");
