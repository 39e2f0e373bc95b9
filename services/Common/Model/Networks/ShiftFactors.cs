using Headroom.V1;

namespace Headroom.Grid.Networks;

/// <summary>
/// DC flows as linear functions of the injections. Buses and branches are counted in the network's order. The network is
/// factored once, and a branch's shift factors are worked out when first asked for. Thread-safe.
/// </summary>
public sealed class ShiftFactors
{
    private readonly Dictionary<int, int> indexOfBus;
    private readonly (int From, int To, double MwPerRad)[] branches;
    private readonly SusceptanceFactors factors;
    private readonly Lazy<RadialBranches> radial;
    private readonly double[] shiftFlowsMw;

    // By branch, then by bus: the flow when 1 MW goes in there and out at the first bus.
    private readonly double[]?[] factorsOfBranch;

    public ShiftFactors(Network network)
    {
        indexOfBus = network.Buses.Index().ToDictionary(bus => bus.Item.Number, bus => bus.Index);
        branches = [.. network.Branches.Select(branch =>
            (BusIndex(branch.FromBus), BusIndex(branch.ToBus), network.BaseMva / (branch.ReactancePu * branch.Tap)))];
        factors = new SusceptanceFactors(network.Buses.Count, branches);
        radial = new(() => new RadialBranches(indexOfBus.Count, Array.ConvertAll(branches, branch => (branch.From, branch.To))));
        factorsOfBranch = new double[]?[branches.Length];

        // A phase shifter acts as a transfer between its ends, less that same flow on itself.
        double[] transfersMw = [.. branches.Zip(network.Branches, (branch, stated) => branch.MwPerRad * double.DegreesToRadians(stated.ShiftDeg))];
        var injectionsMw = new double[indexOfBus.Count];
        foreach (var (branch, transferMw) in branches.Zip(transfersMw))
        {
            injectionsMw[branch.From] += transferMw;
            injectionsMw[branch.To] -= transferMw;
        }

        shiftFlowsMw = [.. DrivenMw(injectionsMw).Zip(transfersMw, (drivenMw, transferMw) => drivenMw - transferMw)];
    }

    internal RadialBranches Radial => radial.Value;

    public int BusIndex(int busNumber) => indexOfBus[busNumber];

    public double Factor(int branch, int busIndex) => FactorsOf(branch)[busIndex];

    /// <summary>What phase shifters drive through a branch when nothing is injected.</summary>
    public double ShiftFlowMw(int branch) => shiftFlowsMw[branch];

    /// <param name="injectionsMw">One for each bus; they sum to 0.</param>
    public double[] FlowsMw(ReadOnlySpan<double> injectionsMw)
    {
        var flowsMw = DrivenMw(injectionsMw);
        for (var branch = 0; branch < flowsMw.Length; branch++)
        {
            flowsMw[branch] += shiftFlowsMw[branch];
        }

        return flowsMw;
    }

    /// <summary>The share of a lost branch's flow that each branch takes on. Null if the loss splits the network.</summary>
    public double[]? OutageFactors(int lost)
    {
        if (Radial.IsBridge(lost))
        {
            return null;
        }

        var shares = TransferFactors(lost);
        var bypassShare = 1 - shares[lost];
        for (var branch = 0; branch < shares.Length; branch++)
        {
            shares[branch] = branch == lost ? -1 : shares[branch] / bypassShare;
        }

        return shares;
    }

    /// <summary>Each branch's flow when 1 MW goes in at one end of this branch and out at the other.</summary>
    internal double[] TransferFactors(int branch) => DrivenMw(Transfer(branch, 1));

    // The matrix is symmetric, so one solve gives a branch's factor at every bus. Two threads would store the same values.
    private double[] FactorsOf(int branch) => factorsOfBranch[branch] ??= factors.Angles(Transfer(branch, branches[branch].MwPerRad));

    private double[] Transfer(int branch, double mw)
    {
        var injectionsMw = new double[indexOfBus.Count];
        injectionsMw[branches[branch].From] += mw;
        injectionsMw[branches[branch].To] -= mw;
        return injectionsMw;
    }

    private double[] DrivenMw(ReadOnlySpan<double> injectionsMw)
    {
        var angles = factors.Angles(injectionsMw);
        var flowsMw = new double[branches.Length];
        for (var branch = 0; branch < flowsMw.Length; branch++)
        {
            flowsMw[branch] = branches[branch].MwPerRad * (angles[branches[branch].From] - angles[branches[branch].To]);
        }

        return flowsMw;
    }
}
