using Headroom.V1;
using MathNet.Numerics.LinearAlgebra;

namespace Headroom.Grid.Networks;

/// <summary>DC flows as linear functions of the injections. Buses and branches are counted in the network's order.</summary>
public sealed class ShiftFactors
{
    private readonly Network network;
    private readonly Dictionary<int, int> indexOfBus;

    // One array a bus: each branch's flow when 1 MW goes in there and out at the first bus.
    private readonly double[][] flowsPerMw;
    private readonly double[] shiftFlowsMw;

    public ShiftFactors(Network network)
    {
        this.network = network;
        indexOfBus = network.Buses.Index().ToDictionary(bus => bus.Item.Number, bus => bus.Index);
        var branches = network.Branches
            .Select(branch => (From: BusIndex(branch.FromBus), To: BusIndex(branch.ToBus), MwPerRad: network.BaseMva / (branch.ReactancePu * branch.Tap)))
            .ToArray();
        var angles = AnglesPerMw(network.Buses.Count, branches);
        flowsPerMw = [.. Enumerable.Range(0, network.Buses.Count)
            .Select(bus => Array.ConvertAll(branches, branch => branch.MwPerRad * (angles[branch.From, bus] - angles[branch.To, bus])))];

        // A phase shifter acts as a transfer between its ends, less that same flow on itself.
        shiftFlowsMw = new double[branches.Length];
        foreach (var (index, branch) in branches.Index())
        {
            var transferMw = branch.MwPerRad * double.DegreesToRadians(network.Branches[index].ShiftDeg);
            AddScaled(shiftFlowsMw, transferMw, flowsPerMw[branch.From]);
            AddScaled(shiftFlowsMw, -transferMw, flowsPerMw[branch.To]);
            shiftFlowsMw[index] -= transferMw;
        }
    }

    public int BusIndex(int busNumber) => indexOfBus[busNumber];

    public double Factor(int branch, int busIndex) => flowsPerMw[busIndex][branch];

    /// <summary>What phase shifters drive through a branch when nothing is injected.</summary>
    public double ShiftFlowMw(int branch) => shiftFlowsMw[branch];

    /// <param name="injectionsMw">One for each bus; they sum to 0.</param>
    public double[] FlowsMw(ReadOnlySpan<double> injectionsMw)
    {
        double[] flowsMw = [.. shiftFlowsMw];
        for (var bus = 0; bus < injectionsMw.Length; bus++)
        {
            AddScaled(flowsMw, injectionsMw[bus], flowsPerMw[bus]);
        }

        return flowsMw;
    }

    /// <summary>The share of a lost branch's flow that each branch takes on. Null if the loss splits the network.</summary>
    public double[]? OutageFactors(int lost)
    {
        var others = network.Branches.Where((_, index) => index != lost);
        if (Islands.Of(indexOfBus.Keys, others).Count > 1)
        {
            return null;
        }

        var (from, to) = (flowsPerMw[BusIndex(network.Branches[lost].FromBus)], flowsPerMw[BusIndex(network.Branches[lost].ToBus)]);
        var bypassShare = 1 - (from[lost] - to[lost]);
        return [.. from.Select((_, branch) => branch == lost ? -1 : (from[branch] - to[branch]) / bypassShare)];
    }

    private static Matrix<double> AnglesPerMw(int busCount, (int From, int To, double MwPerRad)[] branches)
    {
        var susceptance = Matrix<double>.Build.Dense(busCount, busCount);
        foreach (var (from, to, mwPerRad) in branches)
        {
            susceptance[from, from] += mwPerRad;
            susceptance[to, to] += mwPerRad;
            susceptance[from, to] -= mwPerRad;
            susceptance[to, from] -= mwPerRad;
        }

        // The first bus is the reference: its angle is 0, and what is injected there goes nowhere.
        susceptance.ClearRow(0);
        susceptance.ClearColumn(0);
        susceptance[0, 0] = 1;
        var angles = susceptance.Inverse();
        angles[0, 0] = 0;
        return angles.Exists(angle => !double.IsFinite(angle))
            ? throw new InputException("network", "its reactances cancel, so the flows have no solution")
            : angles;
    }

    private static void AddScaled(double[] sum, double factor, double[] part)
    {
        for (var index = 0; factor != 0 && index < sum.Length; index++)
        {
            sum[index] += factor * part[index];
        }
    }
}
