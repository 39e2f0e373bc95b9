using System.Globalization;
using System.Text.Json;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Input;

/// <summary>One object of a JSON file. A value that is absent or wrong becomes a finding, and reads as NaN or as nothing.</summary>
internal sealed class JsonSection
{
    private readonly Dictionary<string, (string Name, JsonElement Value)> members = [];
    private readonly HashSet<string> asked = [];
    private readonly List<JsonSection> children = [];
    private readonly Findings findings;
    private readonly string prefix;

    public JsonSection(JsonElement element, string file, string prefix, bool exactKeys, Findings findings)
    {
        (File, this.prefix, ExactKeys, this.findings) = (file, prefix, exactKeys, findings);
        foreach (var member in element.EnumerateObject())
        {
            if (!members.TryAdd(KeyOf(member.Name), (member.Name, member.Value)) && !IsRemark(member.Name))
            {
                Problem(member.Name, "is given twice");
            }
        }
    }

    public string File { get; }

    /// <summary>The path of this object in the file, ending in a point unless it is the root.</summary>
    public string Prefix => prefix;

    public IEnumerable<string> Keys => members.Values.Select(member => member.Name).Where(name => ExactKeys || !IsRemark(name));

    /// <summary>The full name of every key that was looked for, here and below.</summary>
    public IEnumerable<string> AskedKeys => asked.Select(key => prefix + key).Concat(children.SelectMany(child => child.AskedKeys));

    private bool ExactKeys { get; }

    public bool Has(string key) => Find(key) is not null;

    public bool IsText(string key) => Find(key)?.ValueKind == JsonValueKind.String;

    public void Problem(string key, string message) => findings.Problem(File, 0, prefix + key, message);

    public double Number(string key) => Require(key) ? OptionalNumber(key)!.Value : double.NaN;

    public double? OptionalNumber(string key) => Find(key) is { } value ? AsNumber(key, value) : null;

    public int? OptionalInteger(string key)
    {
        var value = OptionalNumber(key);
        if (value is null || double.IsNaN(value.Value))
        {
            return null;
        }

        if (!double.IsInteger(value.Value) || Math.Abs(value.Value) > int.MaxValue)
        {
            Problem(key, $"must be a whole number, not {Show(value.Value)}");
            return null;
        }

        return (int)value;
    }

    public bool Flag(string key)
    {
        var text = Find(key)?.ToString().ToLowerInvariant().Replace(".0", "", StringComparison.Ordinal);
        if (text is not (null or "true" or "false" or "1" or "0"))
        {
            Problem(key, $"must be true or false, not {Quote(text)}");
        }

        return text is "true" or "1";
    }

    /// <summary>A list of true, false and null, where a single one needs no brackets.</summary>
    public List<bool?> Flags(string key)
    {
        var kinds = Items(key).ConvertAll(item => item.ValueKind);
        if (kinds.Exists(kind => kind is not (JsonValueKind.True or JsonValueKind.False or JsonValueKind.Null)))
        {
            Problem(key, "must be true or false, or a list of those");
        }

        return kinds.ConvertAll(kind => kind == JsonValueKind.Null ? (bool?)null : kind == JsonValueKind.True);
    }

    public string? OptionalText(string key) => Find(key) is { } value ? AsText(key, value) : null;

    /// <summary>One of an enumeration's names, in any letter case.</summary>
    public T? OptionalChoice<T>(string key)
        where T : struct, Enum
    {
        if (OptionalText(key) is not { } text)
        {
            return null;
        }

        var choice = Choices.Parse<T>(text);
        if (choice is null)
        {
            Problem(key, $"must be one of {List(Choices.All<T>())}, not {Quote(text)}");
        }

        return choice;
    }

    public List<double> Numbers(string key) => Require(key) ? [.. Items(key).Select(item => AsNumber(key, item))] : [];

    /// <summary>A list of texts, where a single one needs no brackets.</summary>
    public List<string> Texts(string key) => [.. Items(key).Select(item => AsText(key, item)).OfType<string>()];

    /// <param name="key">The member that holds the object.</param>
    /// <param name="exactKeys">Its keys are the user's own names, so that letter case and punctuation tell them apart.</param>
    public JsonSection? Section(string key, bool exactKeys = false) => Find(key) is { } value ? AsSection(key, value, exactKeys) : null;

    public List<JsonSection> Sections(string key)
    {
        var listed = Find(key)?.ValueKind == JsonValueKind.Array;
        return [.. Items(key).Select((item, index) => AsSection(listed ? $"{key}[{index}]" : key, item, false)).OfType<JsonSection>()];
    }

    public bool Require(string key)
    {
        if (!Has(key))
        {
            Problem(key, "is missing");
        }

        return Has(key);
    }

    /// <summary>A key that nothing asked for would otherwise be a setting that silently has no effect.</summary>
    public void RefuseUnknownKeys()
    {
        var known = asked.Select(KeyOf).ToHashSet();
        foreach (var name in Keys.Where(name => !known.Contains(KeyOf(name))))
        {
            var suggestion = Names.Suggestion(name, asked);
            Problem(name, "is not a known key" + (suggestion.Length > 0 ? suggestion : $"; the keys here are {List(asked, 30)}"));
        }

        children.ForEach(child => child.RefuseUnknownKeys());
    }

    private static bool IsRemark(string name) =>
        name.StartsWith('$') || name.StartsWith('_') || name.StartsWith("//", StringComparison.Ordinal)
            || Names.Key(name) is "comment" or "description";

    private string KeyOf(string name) => ExactKeys || IsRemark(name) ? name : Names.Key(name);

    private JsonElement? Find(string key)
    {
        asked.Add(key);
        return members.TryGetValue(KeyOf(key), out var member) && member.Value.ValueKind != JsonValueKind.Null ? member.Value : null;
    }

    private List<JsonElement> Items(string key) => Find(key) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
        { } single => [single],
    };

    private double AsNumber(string key, JsonElement value)
    {
        var text = value.ToString();
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number))
        {
            return number;
        }

        Problem(key, $"must be a finite number with a decimal point, not {Quote(text)}");
        return double.NaN;
    }

    private string? AsText(string key, JsonElement value)
    {
        if (value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
        {
            return value.ToString() is "\t" ? "\t" : value.ToString().Trim();
        }

        Problem(key, $"must be a text in quotes, not {Quote(value.GetRawText())}");
        return null;
    }

    private JsonSection? AsSection(string key, JsonElement value, bool exactKeys)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            Problem(key, $"must be an object in {{ }}, not {Quote(value.GetRawText())}");
            return null;
        }

        children.Add(new JsonSection(value, File, $"{prefix}{key}.", exactKeys, findings));
        return children[^1];
    }
}
