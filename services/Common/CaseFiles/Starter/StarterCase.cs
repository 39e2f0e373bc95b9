using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Starter;
using Headroom.V1;

namespace Headroom.Grid.Demo;

/// <summary>Starts a case folder from a MATPOWER file's own network, generators and costs.</summary>
public static class StarterCase
{
    /// <returns>Warnings about what was left out or changed.</returns>
    /// <exception cref="InputException">The file cannot be used, or the folder already holds a case.</exception>
    public static IReadOnlyList<string> Write(string folder, string matpowerFile) => Start(folder, matpowerFile).Warnings;

    internal static StarterSummary Start(string folder, string matpowerFile)
    {
        var findings = new Findings();
        var file = findings.Attempt(matpowerFile, () => MatpowerParser.Read(matpowerFile, matpowerFile, findings));
        findings.ThrowIfAny();
        var builder = new NetworkBuilder(file!, findings);
        var network = builder.Build();
        findings.ThrowIfAny();
        var units = new FleetImport(file!, network!, builder.LoadMw, builder.LeftOut, findings).Units();
        findings.ThrowIfAny();
        DroppedFigures.WarnOfTheRest(file!, findings);

        var grid = new StarterGrid("MATPOWER", builder.LoadMw, units) { Files = { ["network.m"] = File.ReadAllBytes(matpowerFile) } };
        return StarterFolder.Write(folder, grid, findings);
    }
}
