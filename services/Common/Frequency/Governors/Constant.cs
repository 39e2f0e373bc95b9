namespace Headroom.Grid.Frequency.Governors;

internal enum ConstantKind
{
    Number,
    NotNegative,
    Positive,
    Time,
    PositiveTime,

    /// <summary>It has a place in a .dyr record, and no effect.</summary>
    Unused,
}

/// <summary>One of a model's constants.</summary>
/// <param name="Name">As on the model's data sheet. Two names must differ in more than their case.</param>
/// <param name="Kind">Its range.</param>
/// <param name="NotBelow">For an upper limit, the name of its lower one.</param>
internal sealed record Constant(string Name, ConstantKind Kind = ConstantKind.Number, string? NotBelow = null)
{
    /// <summary>For a switch, its settings.</summary>
    public double[]? Choices { get; init; }

    public bool IsTime => Kind is ConstantKind.Time or ConstantKind.PositiveTime;
}

/// <summary>One machine's constants, by name.</summary>
internal readonly struct ConstantValues(IReadOnlyDictionary<string, double> values)
{
    public double this[string name] => values.GetValueOrDefault(name);

    public ConstantValues With(string name, double value) => new(new Dictionary<string, double>(values) { [name] = value });
}
