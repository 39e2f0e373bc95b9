using System.Text;

namespace Headroom.Grid.Tables;

/// <summary>What the user has stated about a table's form. Whatever is null is inferred from the file.</summary>
public sealed record TableFormat
{
    public string? Sheet { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Spellings of a missing value besides the usual ones, such as "-999".</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The encoding with this name or code page, such as "windows-1251"; null if there is none.</summary>
    public static Encoding? EncodingNamed(string name) => Input.TextFile.Named(name);

    /// <summary>The delimiter that a single character or the word "tab" stands for; null for anything else.</summary>
    public static char? DelimiterNamed(string name) => name switch
    {
        "tab" or "\\t" => '\t',
        "," or ";" or "\t" or "|" => name[0],
        _ => null,
    };
}
