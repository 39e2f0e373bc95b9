using System.Globalization;
using Headroom.V1;

namespace Headroom.Reporting.Forms;

/// <summary>The field for one key of case.json.</summary>
/// <param name="Key">Its path, such as "frequency.nominal_hz" or "infeeds[0].id".</param>
/// <param name="ValueIn">Null where the case does not state it.</param>
internal sealed record CaseField(string Key, string Label, Func<Case, object?> ValueIn) : FormField(Prefix + Key, Label)
{
    public const string Prefix = "case.";

    /// <summary>What a blank means. Null where a value is needed.</summary>
    public string? IfBlank { get; init; }

    /// <summary>Its only values, where they are few.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public bool IsText { get; init; }

    /// <summary>The value as a form holds it.</summary>
    public string TextIn(Case source) => ValueIn(source) switch
    {
        bool flag => flag ? "true" : "false",
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
