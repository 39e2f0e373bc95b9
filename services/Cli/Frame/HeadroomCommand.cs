using System.CommandLine;

namespace Headroom.Cli.Frame;

/// <summary>A command whose help ends with examples.</summary>
/// <param name="examples">Whole command lines, each starting with "headroom".</param>
internal sealed class HeadroomCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    public void Add(IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
        }
    }
}
