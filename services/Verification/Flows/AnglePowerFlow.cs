using System.Numerics;
using Headroom.V1;

namespace Headroom.Verification.Flows;

/// <summary>The DC power flow in its angle form. One thread at a time may use it.</summary>
internal sealed class AnglePowerFlow
{
    private const double MostMismatchMw = 1e-4;

    private readonly Network network;
    private readonly Dictionary<int, int> indexOfBus;
    private readonly double[] mwPerRadian;
    private readonly KronReduction equations;
    private readonly Vector<double>[] busScratch;
    private readonly Vector<double>[] branchScratch;

    public AnglePowerFlow(Network network)
    {
        this.network = network;
        indexOfBus = network.Buses.Index().DistinctBy(bus => bus.Item.Number).ToDictionary(bus => bus.Item.Number, bus => bus.Index);
        Ends = [.. network.Branches.Select(branch => (IndexOf(branch.FromBus), IndexOf(branch.ToBus)))];
        mwPerRadian = [.. network.Branches.Select(branch => network.BaseMva / (branch.ReactancePu * branch.Tap))];
        equations = new KronReduction(BusCount, Ends.Zip(mwPerRadian));
        (busScratch, branchScratch) = (new Vector<double>[BusCount], new Vector<double>[Ends.Length]);
    }

    public int BusCount => network.Buses.Count;

    public (int From, int To)[] Ends { get; }

    /// <summary>The branches whose loss would split the network, each with the buses that it joins to the first.</summary>
    public SortedDictionary<int, int[]> Bridges => field ??= Flows.Bridges.Find(BusCount, Ends);

    /// <summary>The first bus takes up any imbalance. Null if no flows obey Kirchhoff's current law at the others.</summary>
    public double[]? FlowsMw(IEnumerable<double> loadsMw, IEnumerable<(int Bus, double Mw)> outputs)
    {
        var unbalanced = network.Buses.Zip(loadsMw, (bus, loadMw) => -loadMw - bus.ShuntMw).ToArray();
        foreach (var (bus, mw) in outputs)
        {
            unbalanced[IndexOf(bus)] += mw;
        }

        // At equal angles only the phase shifters carry a flow; the angles then move what is left over.
        var shifted = network.Branches.Select((branch, line) => -mwPerRadian[line] * double.DegreesToRadians(branch.ShiftDeg)).ToArray();
        Carry(unbalanced, shifted);
        var driven = Driven(unbalanced);
        Carry(unbalanced, driven);
        return unbalanced.Skip(1).All(mw => Math.Abs(mw) <= MostMismatchMw) ? [.. shifted.Zip(driven, (a, b) => a + b)] : null;
    }

    /// <summary>How a lost branch's flow spreads over the others. Its own share is −1.</summary>
    public double[] SharesOfLostFlow(int lost)
    {
        var transfer = new double[BusCount];
        transfer[Ends[lost].From] += 1;
        transfer[Ends[lost].To] -= 1;
        var flows = Driven(transfer);
        var aroundIt = 1 - flows[lost];
        return [.. flows.Select((flow, line) => line == lost ? -1 : flow / aroundIt)];
    }

    /// <summary>The flows that injections add to any others, for one case in each lane.</summary>
    /// <param name="injectionsMw">One for each bus. They are overwritten.</param>
    /// <param name="flowsMw">Filled with one for each branch.</param>
    public void Drive(Vector<double>[] injectionsMw, Vector<double>[] flowsMw)
    {
        var angles = injectionsMw;
        equations.SolveInPlace(angles);
        for (var line = 0; line < flowsMw.Length; line++)
        {
            flowsMw[line] = mwPerRadian[line] * (angles[Ends[line].From] - angles[Ends[line].To]);
        }
    }

    public int IndexOf(int bus) =>
        indexOfBus.TryGetValue(bus, out var index)
            ? index
            : throw new InputException("", FormattableString.Invariant($"Bus {bus} is not in the network."));

    private double[] Driven(double[] injectionsMw)
    {
        for (var bus = 0; bus < BusCount; bus++)
        {
            busScratch[bus] = new Vector<double>(injectionsMw[bus]);
        }

        Drive(busScratch, branchScratch);
        return Array.ConvertAll(branchScratch, flowMw => flowMw[0]);
    }

    private void Carry(double[] unbalancedMw, double[] flowsMw)
    {
        foreach (var ((from, to), flowMw) in Ends.Zip(flowsMw))
        {
            unbalancedMw[from] -= flowMw;
            unbalancedMw[to] += flowMw;
        }
    }
}
