using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Commitment.PowerFlow;

/// <summary>Flows after the loss of any branch that leaves the network whole. It keeps only the large outage factors, and screens the rest.</summary>
internal sealed class LineOutages
{
    // A lost branch's flow spreads thinly beyond its neighbourhood: on a large network, few factors exceed this.
    private const double SmallShare = 0.01;

    private readonly ShiftFactors factors;
    private readonly (int From, int To)[] ends;
    private readonly List<(int Lost, (int Branch, double Share)[] Large)> outages = [];

    // By branch: 1 over the share of a transfer between its ends that goes around it.
    private readonly double[] perBypass;

    public LineOutages(Network network, ShiftFactors factors)
    {
        this.factors = factors;
        ends = [.. network.Branches.Select(branch => (factors.BusIndex(branch.FromBus), factors.BusIndex(branch.ToBus)))];
        perBypass = new double[ends.Length];
        bool MayBeLost(int branch) => !factors.Radial.IsBridge(branch) && network.Branches[branch] is not { HasContingency: true, Contingency: false };
        int[] rated = [.. Enumerable.Range(0, ends.Length).Where(branch => network.Branches[branch] is { RatingMw: > 0 } or { OutageRatingMw: > 0 })];
        foreach (var lost in Enumerable.Range(0, ends.Length).Where(MayBeLost))
        {
            var shares = factors.TransferFactors(lost);
            perBypass[lost] = 1 / (1 - shares[lost]);
            var large = new List<(int, double)>();
            foreach (var branch in rated)
            {
                if (branch != lost && Math.Abs(shares[branch] * perBypass[lost]) >= SmallShare)
                {
                    large.Add((branch, shares[branch] * perBypass[lost]));
                }
            }

            outages.Add((lost, [.. large]));
        }
    }

    /// <summary>The share of a lost branch's flow that another takes on.</summary>
    public double Share(int branch, int lost) => (factors.Factor(branch, ends[lost].From) - factors.Factor(branch, ends[lost].To)) * perBypass[lost];

    /// <summary>Every flow after an outage that exceeds its branch's threshold in size.</summary>
    public IEnumerable<(LineLimit Limit, double FlowMw)> Above(double[] flowsMw, double[] thresholdsMw)
    {
        // A branch with more room than a small share of the largest flow can be overloaded only through a large factor.
        var leastRoomMw = SmallShare * flowsMw.Select(Math.Abs).DefaultIfEmpty().Max();
        bool[] isNear = [.. flowsMw.Zip(thresholdsMw, (flowMw, thresholdMw) => thresholdMw - Math.Abs(flowMw) <= leastRoomMw)];
        int[] near = [.. Enumerable.Range(0, flowsMw.Length).Where(branch => isNear[branch])];
        var found = new List<(LineLimit, double)>();
        foreach (var (lost, large) in outages)
        {
            foreach (var (branch, share) in large)
            {
                Consider(branch, lost, isNear[branch] ? null : share);
            }

            foreach (var branch in near)
            {
                Consider(branch, lost, branch == lost ? null : Share(branch, lost));
            }
        }

        return found;

        void Consider(int branch, int lost, double? share)
        {
            if (flowsMw[branch] + (share * flowsMw[lost]) is { } flowMw && Math.Abs(flowMw) > thresholdsMw[branch])
            {
                found.Add((new LineLimit(branch, lost), flowMw));
            }
        }
    }
}
