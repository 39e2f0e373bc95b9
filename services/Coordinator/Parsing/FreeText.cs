using Headroom.V1;

namespace Headroom.Coordinator.Parsing;

/// <summary>A caller's own words, which end up in logs and tables.</summary>
internal static class FreeText
{
    private const int MaxLength = 200;

    /// <exception cref="InputException">It is too long, or more than one plain line.</exception>
    public static string Checked(string text, string field) =>
        text.Length <= MaxLength && !text.Any(char.IsControl)
            ? text
            : throw new InputException(field, $"must be one line of at most {MaxLength} characters");

    /// <exception cref="InputException">It is also blank.</exception>
    public static string Reason(string text) => Checked(text.Trim(), "reason") is { Length: > 0 } given
        ? given
        : throw new InputException("reason", "is needed, for the day's change log");
}
