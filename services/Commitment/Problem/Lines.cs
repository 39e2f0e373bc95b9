using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

/// <summary>A branch's rating, in the intact network or after the loss of another branch.</summary>
internal readonly record struct LineLimit(int Branch, int? Lost = null);

/// <summary>Every line limit of a network, as linear functions of the injections.</summary>
internal sealed class Lines
{
    private readonly Network network;
    private readonly ShiftFactors factors;

    // A branch whose loss splits the network has no entry: no dispatch could secure it.
    private readonly SortedDictionary<int, double[]> outageFactors = [];

    public Lines(Network network)
    {
        this.network = network;
        factors = new ShiftFactors(network);
        for (var lost = 0; network.HasOutageRatingFactor && lost < network.Branches.Count; lost++)
        {
            if (factors.OutageFactors(lost) is { } shares)
            {
                outageFactors.Add(lost, shares);
            }
        }
    }

    public IReadOnlyList<Bus> Buses => network.Buses;

    public int BusIndex(int busNumber) => factors.BusIndex(busNumber);

    public string Id(int? branch) => branch is { } index ? network.Branches[index].Id : "";

    public double RatingMw(LineLimit limit) => network.Branches[limit.Branch].RatingMw * (limit.Lost is null ? 1 : network.OutageRatingFactor);

    public double Factor(LineLimit limit, int busIndex) => Combined(limit, branch => factors.Factor(branch, busIndex));

    public double ShiftFlowMw(LineLimit limit) => Combined(limit, factors.ShiftFlowMw);

    /// <summary>The limits that these injections load beyond a share of their rating.</summary>
    public List<(LineLimit Limit, double Loading)> LoadedAbove(double[] injectionsMw, double share)
    {
        var flowsMw = factors.FlowsMw(injectionsMw);
        var loaded = new List<(LineLimit, double)>();
        for (var branch = 0; branch < flowsMw.Length; branch++)
        {
            Consider(new LineLimit(branch), flowsMw[branch]);
        }

        foreach (var (lost, shares) in outageFactors)
        {
            for (var branch = 0; branch < flowsMw.Length; branch++)
            {
                Consider(new LineLimit(branch, lost), flowsMw[branch] + (shares[branch] * flowsMw[lost]));
            }
        }

        return loaded;

        void Consider(LineLimit limit, double flowMw)
        {
            var ratingMw = RatingMw(limit);
            if (ratingMw > 0 && Math.Abs(flowMw) > share * ratingMw)
            {
                loaded.Add((limit, Math.Abs(flowMw) / ratingMw));
            }
        }
    }

    private double Combined(LineLimit limit, Func<int, double> ofBranch) =>
        ofBranch(limit.Branch) + (limit.Lost is { } lost ? outageFactors[lost][limit.Branch] * ofBranch(lost) : 0);
}
