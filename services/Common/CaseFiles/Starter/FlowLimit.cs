using Headroom.Grid.Networks;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>A rated branch or an interface, whose flow is linear in the load and in each resource's output.</summary>
/// <param name="PerOutput">For the generators, then the flexible resources, then the plants.</param>
/// <param name="FixedMw">What shunts and phase shifters drive through it.</param>
internal sealed record FlowLimit(double MinMw, double MaxMw, bool IsBranch, double[] PerOutput, double PerLoad, double FixedMw)
{
    public static List<FlowLimit> Of(PowerSystem system, Lazy<ShiftFactors> lazyFactors)
    {
        var network = system.Network;
        if (network.Interfaces.Count == 0 && network.Branches.All(branch => branch.RatingMw == 0))
        {
            return [];
        }

        var factors = lazyFactors.Value;
        int[] buses = [.. system.Resources().Select(resource => resource.Bus).OfType<int>().Select(factors.BusIndex)];
        FlowLimit Limit(double minMw, double maxMw, bool isBranch, List<(int Branch, int Sign)> terms)
        {
            double At(int bus) => terms.Sum(term => term.Sign * factors.Factor(term.Branch, bus));
            double Drawn(Func<Bus, double> mw) => -network.Buses.Select((bus, index) => mw(bus) == 0 ? 0 : mw(bus) * At(index)).Sum();
            var shiftMw = terms.Sum(term => term.Sign * factors.ShiftFlowMw(term.Branch));
            return new FlowLimit(
                minMw, maxMw, isBranch, Array.ConvertAll(buses, At), Drawn(bus => bus.LoadShare), shiftMw + Drawn(bus => bus.ShuntMw));
        }

        var indexOfBranch = network.Branches.Index().ToDictionary(branch => branch.Item.Id, branch => branch.Index);
        var rated = network.Branches.Where(branch => branch.RatingMw > 0)
            .Select(branch => Limit(-branch.RatingMw, branch.RatingMw, isBranch: true, [(indexOfBranch[branch.Id], 1)]));
        var interfaces = network.Interfaces.Select(limit => Limit(
            limit.HasMinMw ? limit.MinMw : double.NegativeInfinity,
            limit.HasMaxMw ? limit.MaxMw : double.PositiveInfinity,
            isBranch: false,
            [.. limit.Branches.Select(member => (indexOfBranch[member.Branch], member.Reversed ? -1 : 1))]));
        return [.. rated, .. interfaces];
    }

    public double FlowMw(double[] outputsMw, double loadMw) => FixedMw + (PerLoad * loadMw) + CarriedMw(outputsMw);

    /// <summary>The part of the flow that these injections make.</summary>
    public double CarriedMw(double[] injectionsMw)
    {
        var sum = 0.0;
        for (var i = 0; i < injectionsMw.Length; i++)
        {
            sum += PerOutput[i] * injectionsMw[i];
        }

        return sum;
    }

    /// <summary>How far the flow lies above its range (positive) or below it, once that is narrowed by this share.</summary>
    public double ExcessMw(double flowMw, double narrowing)
    {
        var marginMw = double.IsFinite(MaxMw - MinMw) ? narrowing * (MaxMw - MinMw) / 2 : 0;
        return Math.Max(flowMw - (MaxMw - marginMw), 0) + Math.Min(flowMw - (MinMw + marginMw), 0);
    }
}
