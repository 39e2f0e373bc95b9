using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Pypsa;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>Reads another tool's unit commitment problem.</summary>
internal static class InstanceReader
{
    /// <summary>Whether a path is meant as such a model, and not as a network file.</summary>
    public static bool IsNamed(string path) =>
        PypsaReader.IsNamed(path) || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">The file is not a valid instance, or has something that is not modelled.</exception>
    public static (Instance Instance, IReadOnlyList<string> Warnings) Read(string path)
    {
        var findings = new Findings();
        return (Read(path, isWeighted: true, findings).Instance, findings.Warnings);
    }

    /// <param name="isWeighted">Whether PyPSA's weightings hold.</param>
    /// <returns>With PyPSA's carrier of each generator, by its id.</returns>
    public static (Instance Instance, Dictionary<string, string> Carriers) Read(string path, bool isWeighted, Findings findings)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (PypsaReader.IsNamed(path))
        {
            var network = PypsaReader.Read(path, name, isWeighted, findings);
            return (new Instance { Name = name, System = network.System, Day = network.Day }, network.Carriers);
        }

        var (system, day) = ReadJson(path, name, findings);
        return (new Instance { Name = name, System = system, Day = day }, []);
    }

    private static (PowerSystem System, Day Day) ReadJson(string file, string name, Findings findings)
    {
        var root = findings.Attempt(name, () => JsonFile.Read(file, name, Limits.InstanceBytes, findings));
        findings.ThrowIfAny();
        return root!.Has("Parameters") ? UcjlReader.Read(root, findings) : PglibReader.Read(root, findings);
    }
}
