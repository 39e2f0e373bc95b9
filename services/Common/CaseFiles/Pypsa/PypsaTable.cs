using Headroom.Grid.Input;

namespace Headroom.Grid.Pypsa;

/// <summary>One kind of component as a file holds it. An attribute that is at its default everywhere is absent.</summary>
/// <param name="file">Where its static attributes stand.</param>
/// <param name="names">Of the components.</param>
internal sealed class PypsaTable(string file, IReadOnlyList<string> names)
{
    private readonly HashSet<string> absent = [];

    public string File => file;

    public IReadOnlyList<string> Names => names;

    /// <summary>By component, in a CSV file; otherwise empty.</summary>
    public IReadOnlyList<int> Rows { get; init; } = [];

    /// <summary>By attribute, then by component. A blank stands for the default.</summary>
    public Dictionary<string, string[]> Statics { get; } = [];

    /// <summary>By attribute, then by a component's name: a value for each snapshot, which is NaN in a gap.</summary>
    public Dictionary<string, Dictionary<string, double[]>> Series { get; } = [];

    /// <summary>A static attribute by component; null if the file lacks it.</summary>
    /// <exception cref="InputException">The file spells it otherwise, which PyPSA would take for an attribute of the user's own.</exception>
    public string[]? Static(string attribute)
    {
        if (Statics.TryGetValue(attribute, out var cells) || !absent.Add(attribute))
        {
            return cells;
        }

        var misspelt = Statics.Keys.FirstOrDefault(heading => Input.Names.Key(heading) == Input.Names.Key(attribute));
        return misspelt is null ? null : throw Findings.Refusal(file, 0, misspelt, $"PyPSA would not read it; did you mean {Wording.Quote(attribute)}?");
    }

    public IEnumerable<PypsaComponent> Components(int snapshots, Findings findings) => names.Select((_, index) => new PypsaComponent(this, index, snapshots, findings));
}
