using System.Collections.Concurrent;
using System.Globalization;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Networks;
using Headroom.Grid.Psse;
using Headroom.V1;

namespace Headroom.Grid.Tests.Psse;

/// <summary>Flows that meet both of Kirchhoff's laws are the only ones that do. The laws are stated here from a second reading of each file.</summary>
public class PublicFlowTests
{
    // Those of 2,000 buses take seconds to find.
    private static readonly ConcurrentDictionary<string, ShiftFactors> Factors = [];

    [Theory]
    [InlineData("fourbus")]
    [InlineData("ieee14")]
    [InlineData("nordic44")]
    [InlineData("wecc179")]
    [InlineData("wecc240")]
    [InlineData("activsg2000")]
    public void The_flows_of_a_snapshot_meet_kirchhoffs_laws(string system)
    {
        var path = RawPath(system);
        var grid = RawNetwork.Read(path, system, new Findings());
        var flowsMw = FlowsMw(grid, grid.Network.Buses);
        var (surplusMw, branches) = ReadAgain(path);

        Assert.Equal(branches.Select(branch => (branch.From, branch.To)), grid.Network.Branches.Select(branch => (branch.FromBus, branch.ToBus)));
        var angles = new Dictionary<int, double> { [branches[0].From] = 0 };
        while (angles.Count < grid.Network.Buses.Count)
        {
            foreach (var ((from, to, radiansPerMw, shift), mw) in branches.Zip(flowsMw))
            {
                _ = angles.TryGetValue(from, out var angle) ? angles.TryAdd(to, angle - shift - (mw * radiansPerMw))
                    : angles.TryGetValue(to, out angle) && angles.TryAdd(from, angle + shift + (mw * radiansPerMw));
            }
        }

        foreach (var ((from, to, radiansPerMw, shift), mw) in branches.Zip(flowsMw))
        {
            Assert.Equal((angles[from] - angles[to] - shift) / radiansPerMw, mw, 1e-3);
            surplusMw[from] -= mw;
            surplusMw[to] += mw;
        }

        Assert.All(surplusMw.Values, mw => Assert.Equal(0, mw, 1e-3));
    }

    [Fact]
    public void Activsg2000_has_the_same_flows_in_both_of_its_files()
    {
        var findings = new Findings();
        var grid = RawNetwork.Read(RawPath("activsg2000"), "activsg2000", findings);
        var other = new NetworkBuilder(MatpowerParser.Read(Needs.SharedData("cases/activsg2000/network.m"), "m", findings), findings).Build();
        static IEnumerable<(string, double, double)> Branches(Network network) =>
            network.Branches.Select(branch => (branch.Id, Math.Round(branch.ReactancePu * branch.Tap, 9), branch.ShiftDeg)).OrderBy(branch => branch.Id);

        // With the same buses and branches, only the loads can part the flows. They are rounded to 0.01 MW in one file and 0.001 MW in the other.
        Assert.Equal(other.Buses.Select(bus => bus.Number), grid.Network.Buses.Select(bus => bus.Number));
        Assert.Equal(Branches(other), Branches(grid.Network));
        Assert.All(FlowsMw(grid, other.Buses).Zip(FlowsMw(grid, grid.Network.Buses)), mw => Assert.Equal(mw.First, mw.Second, 0.03));
    }

    private static string RawPath(string system) => Directory.GetFiles(Needs.SharedData($"data/psse/{system}")).Single(RawFile.IsNamed);

    // The load is scaled to take up the losses.
    private static double[] FlowsMw(RawNetwork grid, IList<Bus> buses)
    {
        var outputsMw = grid.Raw.Machines.Where(machine => machine.InService).ToLookup(machine => machine.Bus, machine => machine.OutputMw);
        var loadMw = outputsMw.Sum(atBus => atBus.Sum()) - buses.Sum(bus => bus.ShuntMw);
        var factors = Factors.GetOrAdd(grid.Raw.Name, _ => new ShiftFactors(grid.Network));
        return factors.FlowsMw([.. buses.Select(bus => outputsMw[bus.Number].Sum() - (bus.LoadShare * loadMw) - bus.ShuntMw)]);
    }

    // These files all have commas, two-winding transformers only, and per-unit values on the system's base.
    private static (Dictionary<int, double> SurplusMw, List<(int From, int To, double RadiansPerMw, double Shift)> Branches) ReadAgain(string path)
    {
        static double[] Numbers(string line) =>
            [.. line.Split(',').Select(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out var value) ? value : double.NaN)];
        var lines = File.ReadAllLines(path);
        var baseMva = Numbers(lines[0])[1];
        List<List<double[]>> sections = [[]];
        foreach (var line in lines.Skip(3))
        {
            sections.AddRange(line.TrimStart().StartsWith("0 /", StringComparison.Ordinal) ? [[]] : []);
            sections[^1].AddRange(line.Contains(',') && !line.TrimStart().StartsWith("0 /", StringComparison.Ordinal) ? [Numbers(line)] : []);
        }

        var surplusMw = sections[0].ToDictionary(bus => (int)bus[0], _ => 0.0);
        sections[3].ForEach(machine => surplusMw[(int)machine[0]] += machine[14] * machine[2]);
        sections[2].ForEach(shunt => surplusMw[(int)shunt[0]] -= shunt[2] * shunt[3]);
        var scale = surplusMw.Values.Sum() / sections[1].Sum(load => load[2] * (load[5] + load[7] + load[9]));
        sections[1].ForEach(load => surplusMw[(int)load[0]] -= scale * load[2] * (load[5] + load[7] + load[9]));
        Assert.All(sections[5].Chunk(4), record => Assert.Equal((0, 1, 1), (record[0][2], record[0][4], record[0][5])));
        return (surplusMw,
        [
            .. sections[4].Where(line => line[13] == 1).Select(line => ((int)line[0], (int)Math.Abs(line[1]), line[4] / baseMva, 0.0)),
            .. sections[5].Chunk(4).Where(record => record[0][11] == 1).Select(record =>
                ((int)record[0][0], (int)record[0][1], record[1][1] * record[2][0] * record[3][0] / baseMva, double.DegreesToRadians(record[2][2]))),
        ]);
    }
}
