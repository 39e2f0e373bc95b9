using Headroom.Grid.Networks;
using Headroom.V1;

namespace Headroom.Commitment.PowerFlow;

/// <summary>The limit of a branch or an interface, in the intact network or after the loss of another branch.</summary>
/// <param name="Element">Counted over the branches, then the interfaces.</param>
/// <param name="Lost">The index of the lost branch.</param>
internal readonly record struct LineLimit(int Element, int? Lost = null);

/// <summary>Every line limit of a network, as linear functions of the injections.</summary>
internal sealed class Lines
{
    private readonly Network network;
    private readonly ShiftFactors factors;
    private readonly (int Branch, int Sign)[][] interfaces;
    private readonly LineOutages? outages;

    public Lines(Network network)
    {
        this.network = network;
        factors = new ShiftFactors(network);
        var indexOfBranch = network.Branches.Index().ToLookup(branch => branch.Item.Id, branch => branch.Index);
        interfaces = [.. network.Interfaces.Select(limit =>
            limit.Branches.Select(member => (indexOfBranch[member.Branch].First(), member.Reversed ? -1 : 1)).ToArray())];
        HasLimits = interfaces.Length > 0 || Branches.Any(branch => branch.RatingMw > 0 || branch.OutageRatingMw > 0);
        outages = network.HasOutageRatingFactor && HasLimits ? new LineOutages(network, factors) : null;
    }

    /// <summary>Whether any flow is limited.</summary>
    public bool HasLimits { get; }

    public IReadOnlyList<Bus> Buses => network.Buses;

    public IReadOnlyList<Branch> Branches => network.Branches;

    public IEnumerable<LineLimit> FixedInterfaces =>
        Enumerable.Range(Branches.Count, interfaces.Length).Select(element => new LineLimit(element)).Where(limit => Range(limit).LeastMw == Range(limit).MostMw);

    public int BusIndex(int busNumber) => factors.BusIndex(busNumber);

    public LineLimit LimitOf(string branch) => new(Branches.Index().First(entry => entry.Item.Id == branch).Index);

    public string Id(int? element) => element switch
    {
        null => "",
        _ when element < Branches.Count => Branches[element.Value].Id,
        _ => network.Interfaces[element.Value - Branches.Count].Id,
    };

    /// <summary>Its name in results.</summary>
    public string Kind(LineLimit limit) => limit.Element >= Branches.Count ? "interface" : limit.Lost is null ? "line" : "line_outage";

    public (double LeastMw, double MostMw) Range(LineLimit limit)
    {
        if (limit.Element >= Branches.Count)
        {
            var stated = network.Interfaces[limit.Element - Branches.Count];
            return (stated.HasMinMw ? stated.MinMw : double.NegativeInfinity, stated.HasMaxMw ? stated.MaxMw : double.PositiveInfinity);
        }

        var branch = Branches[limit.Element];
        var ratingMw = limit.Lost is null ? branch.RatingMw : branch.HasOutageRatingMw ? branch.OutageRatingMw : network.OutageRatingFactor * branch.RatingMw;
        return ratingMw > 0 ? (-ratingMw, ratingMw) : (double.NegativeInfinity, double.PositiveInfinity);
    }

    /// <summary>Null for a limit that is hard.</summary>
    public double? OverloadCostPerMwh(LineLimit limit, PowerSystem system) =>
        limit.Element >= Branches.Count ? null
        : Branches[limit.Element].HasOverloadCostPerMwh ? Branches[limit.Element].OverloadCostPerMwh
        : limit.Lost is null && system.HasOverloadCostPerMwh ? system.OverloadCostPerMwh
        : null;

    /// <summary>Each rated branch that alone joins some buses to the first, with the indices of those buses.</summary>
    public IEnumerable<(int Branch, List<int> Buses)> RatedBridges() =>
        factors.Radial.Bridges.Where(bridge => Branches[bridge].RatingMw > 0).Select(bridge => (bridge, factors.Radial.Beyond(bridge)));

    public double Factor(LineLimit limit, int busIndex) =>
        limit.Lost is null && limit.Element < network.Branches.Count ? factors.Factor(limit.Element, busIndex) : CombinedFactor(limit, busIndex);

    public double ShiftFlowMw(LineLimit limit) => Combined(limit, factors.ShiftFlowMw);

    public double[] FlowsMw(double[] injectionsMw) => factors.FlowsMw(injectionsMw);

    /// <summary>The limits that these injections load beyond a share of their rating.</summary>
    public List<(LineLimit Limit, double Loading, double OverMw)> LoadedAbove(double[] injectionsMw, double share)
    {
        var flowsMw = factors.FlowsMw(injectionsMw);
        var loaded = new List<(LineLimit, double, double)>();
        for (var element = 0; element < flowsMw.Length + interfaces.Length; element++)
        {
            var limit = new LineLimit(element);
            Consider(limit, element < flowsMw.Length ? flowsMw[element] : Combined(limit, branch => flowsMw[branch]));
        }

        if (outages is not null)
        {
            double[] thresholdsMw = [.. flowsMw.Select((_, branch) => share * Range(new LineLimit(branch, Lost: 0)).MostMw)];
            outages.Above(flowsMw, thresholdsMw).ToList().ForEach(outage => Consider(outage.Limit, outage.FlowMw));
        }

        return loaded;

        // An interface's limit may be 0 or one-sided, so loading is 1 plus the overload as a share of that limit, or of 1 MW.
        void Consider(LineLimit limit, double flowMw)
        {
            var (leastMw, mostMw) = Range(limit);
            var (overMw, limitMw) = flowMw - mostMw > leastMw - flowMw ? (flowMw - mostMw, mostMw) : (leastMw - flowMw, leastMw);
            var loading = 1 + (overMw / Math.Max(Math.Abs(limitMw), 1));
            if (loading > share)
            {
                loaded.Add((limit, loading, overMw));
            }
        }
    }

    // Apart, so that the usual case above allocates no closure.
    private double CombinedFactor(LineLimit limit, int busIndex) => Combined(limit, branch => factors.Factor(branch, busIndex));

    private double Combined(LineLimit limit, Func<int, double> ofBranch)
    {
        if (limit.Element >= Branches.Count)
        {
            return interfaces[limit.Element - Branches.Count].Sum(member => member.Sign * ofBranch(member.Branch));
        }

        return ofBranch(limit.Element) + (limit.Lost is { } lost ? outages!.Share(limit.Element, lost) * ofBranch(lost) : 0);
    }
}
