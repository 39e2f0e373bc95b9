using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>Reads another tool's unit commitment problem, and tells its format by its content.</summary>
internal static class InstanceReader
{
    /// <exception cref="InputException">The file is not a valid instance, or has something that is not modelled.</exception>
    public static (Instance Instance, IReadOnlyList<string> Warnings) Read(string file)
    {
        var (findings, name) = (new Findings(), Path.GetFileName(file));
        var root = findings.Attempt(name, () => JsonFile.Read(file, name, Limits.InstanceBytes, findings));
        findings.ThrowIfAny();
        var (system, day) = root!.Has("Parameters") ? UcjlReader.Read(root, findings) : PglibReader.Read(root, findings);
        return (new Instance { Name = name, System = system, Day = day }, findings.Warnings);
    }
}
