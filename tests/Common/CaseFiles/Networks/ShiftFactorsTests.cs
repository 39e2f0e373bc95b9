using Headroom.Grid.Cases;
using Headroom.Grid.Networks;
using Headroom.V1;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Grid.Tests.Networks;

public class ShiftFactorsTests
{
    [Fact]
    public void Flows_agree_with_the_angle_form_on_random_meshes_with_taps_and_phase_shifters()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            AssertAgree(RandomMesh(new Random(seed)), new Random(seed));
        }
    }

    [Fact]
    public void Flows_agree_with_the_angle_form_on_ieee118() =>
        AssertAgree(CaseReader.Read(Needs.SharedData("cases/ieee118")).System.Network, new Random(1));

    [Fact]
    public void Outage_factors_give_the_flows_of_the_network_without_the_branch()
    {
        var random = new Random(3);
        var network = RandomMesh(random);
        network.Buses.Add(new Bus { Number = 99 });
        network.Branches.Add(new Branch { FromBus = 10, ToBus = 99, ReactancePu = 0.1, Tap = 1 });
        var (factors, injectionsMw) = (new ShiftFactors(network), Injections(network, random));
        var intactMw = factors.FlowsMw(injectionsMw);

        Assert.Null(factors.OutageFactors(network.Branches.Count - 1));
        for (var lost = 0; lost < network.Branches.Count - 1; lost++)
        {
            var without = network.Clone();
            without.Branches.RemoveAt(lost);
            var shares = factors.OutageFactors(lost);
            var predictedMw = intactMw.Select((flowMw, branch) => flowMw + (shares[branch] * intactMw[lost])).Where((_, branch) => branch != lost);
            Assert.Equal(AngleFormMw(without, injectionsMw), predictedMw, Close);
        }
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-7;

    private static void AssertAgree(Network network, Random random)
    {
        var injectionsMw = Injections(network, random);
        Assert.Equal(AngleFormMw(network, injectionsMw), new ShiftFactors(network).FlowsMw(injectionsMw), Close);
    }

    // A ring with chords, so that no branch is a bridge.
    private static Network RandomMesh(Random random) => new()
    {
        BaseMva = 100,
        Buses = { Enumerable.Range(1, 8).Select(bus => new Bus { Number = 10 * bus }) },
        Branches =
        {
            Enumerable.Range(0, 13).Select(index => new Branch
            {
                FromBus = 10 * (1 + (index % 8)),
                ToBus = 10 * (1 + ((index + (index < 8 ? 1 : random.Next(1, 8))) % 8)),
                ReactancePu = 0.02 + random.NextDouble(),
                Tap = 0.9 + (0.2 * random.NextDouble()),
                ShiftDeg = index % 4 == 0 ? random.Next(-10, 10) : 0,
            }),
        },
    };

    private static double[] Injections(Network network, Random random)
    {
        double[] drawnMw = [.. network.Buses.Select(_ => 200 * random.NextDouble())];
        return [.. drawnMw.Select(mw => mw - drawnMw.Average())];
    }

    // Angles and flows as one linear system, with the last bus as the reference.
    private static double[] AngleFormMw(Network network, double[] injectionsMw)
    {
        var (buses, branches) = (network.Buses.Select(bus => bus.Number).ToList(), network.Branches.Count);
        var matrix = Matrix<double>.Build.Dense(branches + buses.Count, branches + buses.Count);
        var right = Vector<double>.Build.DenseOfEnumerable(new double[branches].Concat(injectionsMw));
        foreach (var (row, branch) in network.Branches.Index())
        {
            var (from, to) = (branches + buses.IndexOf(branch.FromBus), branches + buses.IndexOf(branch.ToBus));
            (matrix[row, row], matrix[row, from], matrix[row, to]) = (-branch.ReactancePu * branch.Tap / network.BaseMva, 1, -1);
            right[row] = branch.ShiftDeg * Math.PI / 180;
            (matrix[from, row], matrix[to, row]) = (1, -1);
        }

        var last = matrix.RowCount - 1;
        matrix.ClearRow(last);
        (matrix[last, last], right[last]) = (1, 0);
        return [.. matrix.Solve(right).Take(branches)];
    }
}
