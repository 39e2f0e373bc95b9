using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Solver;

namespace Headroom.Commitment.Requirements.Flows;

/// <summary>The pooled cuts on flows after a trip, as rows of one model. A row is added when first needed.</summary>
internal sealed class TripFlowRows(PeriodTerms period, LineRows intact, IReadOnlyList<TripFlowCut> pooled)
{
    public const string Kind = "line_after_trip";

    private const double ToleranceMw = 1e-6;

    // A change of commitment moves these flows more than it moves those of the intact network.
    private const double NearShare = 0.9;

    private readonly Dictionary<TripFlowCut, Linear> flowsMw = [];
    private readonly Dictionary<TripFlowLimit, Variable> slacksMw = [];

    public OrderedDictionary<TripFlowCut, Row> Rows { get; } = [];

    private Lines Lines => period.Problem.Lines!;

    public double RatingMw(int branch) => Lines.Branches[branch].RatingMw * period.Problem.System.Network.GeneratorOutageRatingFactor;

    /// <summary>The most that a solution may send: the rating, less the margin for rounding, plus any slack.</summary>
    public double AllowedMw(TripFlowLimit limit, Solution solution)
    {
        var hasSlack = slacksMw.TryGetValue(limit, out var slackMw) && slackMw.Index < solution.Values.Length;
        return RatingMw(limit.Branch) - solution[period.MarginMw] + (hasSlack ? solution[slackMw] : 0);
    }

    /// <summary>The flow after the trip as the cut has it, before any lift.</summary>
    public Linear FlowMw(TripFlowCut cut)
    {
        if (!flowsMw.TryGetValue(cut, out var flowMw))
        {
            var intactMw = cut.Limit.Sign * intact.FlowMw(new LineLimit(cut.Limit.Branch));
            var lostMw = Linear.Sum(cut.Limit.Trip.Resources.Select(resource => cut.PerOutput[resource] * period.OutputMw[resource]));
            var pickedUpMw = Linear.Sum(period.ResponseMwPerHz.Select((response, responder) => cut.PerResponse[responder] * response));
            var stoppedMw = Linear.Sum(cut.PerStopped.Zip(period.StoppedMwPerHz).SelectMany(ofOne => ofOne.First.Zip(ofOne.Second, (factor, part) => factor * part)));
            flowMw = intactMw + lostMw + pickedUpMw + stoppedMw + cut.InterceptMw;
            flowsMw.Add(cut, flowMw);
        }

        return flowMw;
    }

    public bool SeparateKnown(Solution solution) =>
        AddRows(Tightest(solution).Where(entry => entry.FlowMw > AllowedMw(entry.Cut.Limit, solution) + ToleranceMw).Select(entry => entry.Cut));

    public IEnumerable<TripFlowCut> NearlyBinding(Solution solution) =>
        Tightest(solution).Where(entry => entry.FlowMw > NearShare * RatingMw(entry.Cut.Limit.Branch)).Select(entry => entry.Cut);

    /// <summary>Lifts any cut that would forbid a solution which has passed the power flow.</summary>
    public void Admit(Solution secure) =>
        pooled.ToList().ForEach(cut => cut.Lift.Raise(secure[FlowMw(cut)] - cut.Lift.Mw - RatingMw(cut.Limit.Branch)));

    /// <returns>Whether any row is new.</returns>
    public bool AddRows(IEnumerable<TripFlowCut> cuts)
    {
        var before = Rows.Count;
        foreach (var cut in cuts.Where(cut => !Rows.ContainsKey(cut)))
        {
            var allowedMw = RatingMw(cut.Limit.Branch) - period.MarginMw + period.Lifts.Of(cut.Lift) + period.CutExcessMw + SlackMw(cut.Limit);
            Rows.Add(cut, period.Model.Require(FlowMw(cut) <= allowedMw));
        }

        return Rows.Count > before;
    }

    private List<(TripFlowCut Cut, double FlowMw)> Tightest(Solution solution) =>
    [
        .. pooled
            .Select(cut => (Cut: cut, FlowMw: solution[FlowMw(cut)] - cut.Lift.Mw))
            .GroupBy(entry => entry.Cut.Limit)
            .Select(ofLimit => ofLimit.MaxBy(entry => entry.FlowMw)),
    ];

    private Linear SlackMw(TripFlowLimit limit)
    {
        if (!period.Slacks.Elastic)
        {
            return 0;
        }

        if (!slacksMw.TryGetValue(limit, out var slackMw))
        {
            slackMw = period.Slacks.Add(Kind, period.Index, Slacks.LineWeight, $"{Lines.Id(limit.Branch)} after {limit.Trip.Id}");
            slacksMw.Add(limit, slackMw);
        }

        return slackMw;
    }
}
