using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Links;

/// <summary>A link's flow changes by no more than its ramp, except into a period in which it is fixed.</summary>
internal sealed class LinkTimeline(LinkModel link, LinearModel model, Slacks slacks) : ITimeline
{
    private readonly LinkFlows[] flows = [.. Enumerable.Range(0, link.Horizon.PeriodCount).Select(t => link.AddFlows(model, t))];

    public IEnumerable<Variable> ImpliedIntegers => [];

    public ILink LinkAt(int period) => flows[period];

    public ResourceTerms AddPeriod(PeriodScope scope) => link.AddPeriod(scope, flows[scope.Index]);

    public void AddRules()
    {
        var stated = link.Link;
        var rampMw = stated.RampMwPerMin * link.Horizon.Day.PeriodMinutes;
        bool IsLimited(int t) => stated.HasRampMwPerMin && (t > 0 || stated.HasInitialMw) && link.Horizon.FixedFlowMw(link.Id, t) is null;
        foreach (var t in Enumerable.Range(0, flows.Length).Where(IsLimited))
        {
            var changeMw = flows[t].FlowMw - (t > 0 ? flows[t - 1].FlowMw : stated.InitialMw);
            model.Require((changeMw - Excess(t) + Excess(t)).Between(-rampMw, rampMw));
        }

        Linear Excess(int t) => slacks.Allow("link_ramp", t, Slacks.LineWeight, link.Id);
    }
}
