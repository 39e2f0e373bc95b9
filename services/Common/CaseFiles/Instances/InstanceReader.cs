using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Pypsa;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>Reads another tool's unit commitment problem.</summary>
internal static class InstanceReader
{
    /// <exception cref="InputException">The file is not a valid instance, or has something that is not modelled.</exception>
    public static (Instance Instance, IReadOnlyList<string> Warnings) Read(string path)
    {
        var (findings, name) = (new Findings(), Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))));
        var (system, day) = PypsaReader.IsNamed(path) ? PypsaReader.Read(path, name, findings) : ReadJson(path, name, findings);
        return (new Instance { Name = name, System = system, Day = day }, findings.Warnings);
    }

    private static (PowerSystem System, Day Day) ReadJson(string file, string name, Findings findings)
    {
        var root = findings.Attempt(name, () => JsonFile.Read(file, name, Limits.InstanceBytes, findings));
        findings.ThrowIfAny();
        return root!.Has("Parameters") ? UcjlReader.Read(root, findings) : PglibReader.Read(root, findings);
    }
}
