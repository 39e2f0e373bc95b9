using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Links;

/// <summary>A link's flow each way in one period.</summary>
/// <param name="ChoosesDirection">Flowing both ways at once could pay, and so must be forbidden.</param>
internal sealed record LinkFlows(LinkModel Link, Variable ForwardMw, Variable BackwardMw, bool ChoosesDirection) : ILink
{
    public Linear FlowMw => ForwardMw - (Linear)BackwardMw;

    public IEnumerable<SharedVariable> Shared => [new(Link, nameof(ForwardMw), ForwardMw), new(Link, nameof(BackwardMw), BackwardMw)];

    public Linear? TwoWayMw => ChoosesDirection ? FlowMw : null;
}

/// <summary>An interconnector, or a controllable flow between two buses. It holds only the reserve that it offers.</summary>
/// <param name="hasNetwork">On one bus, a flow between two buses changes nothing.</param>
internal sealed class LinkModel(Resource view, int index, ControllableLink link, Horizon horizon, bool hasNetwork) : ResourceModel(view, index, horizon)
{
    public ControllableLink Link => link;

    public override Responder Responder { get; } = new(MinGain: 0, MaxGain: 0, MwPerHzPerGain: 0, ReserveCostPerMwh: 0) { HoldsReserve = false };

    private double LossShare => link.HasFromBus && hasNetwork && !link.HasEfficiency ? link.LossShare : 0;

    private double Efficiency => link.HasFromBus && hasNetwork && link.HasEfficiency ? link.Efficiency : 1;

    public override Responder ResponderIn(int period) => Responder;

    public override double AvailableMw(int period) => In(period).MaxMw;

    public override PowerRange Reach(int period)
    {
        var limits = Limits(period);
        double[] gainedMw = [(Efficiency - 1) * limits.LeastMw, (Efficiency - 1) * limits.MostMw];
        return link.HasFromBus ? new PowerRange(gainedMw.Min() - (LossShare * Math.Max(limits.MostMw, -limits.LeastMw)), gainedMw.Max()) : limits;
    }

    public LinkFlows AddFlows(LinearModel model, int period)
    {
        var (leastMw, mostMw) = Horizon.FixedFlowMw(Id, period) is { } fixedMw ? new PowerRange(fixedMw, fixedMw) : Limits(period);
        return new LinkFlows(
            this,
            ForwardMw: model.Continuous(Math.Max(leastMw, 0), Math.Max(mostMw, 0)),
            BackwardMw: model.Continuous(Math.Max(-mostMw, 0), Math.Max(-leastMw, 0)),
            ChoosesDirection: leastMw < 0 && mostMw > 0 && (LossShare > 0 || Horizon.Own.Names(Id, "import", "export")));
    }

    public override ResourceTerms AddPeriod(PeriodScope scope) => AddPeriod(scope, AddFlows(scope.Model, scope.Index));

    public ResourceTerms AddPeriod(PeriodScope scope, LinkFlows flows)
    {
        var (model, (leastMw, mostMw)) = (scope.Model, Limits(scope.Index));
        model.AddCost(flows.ForwardMw, scope.Cost(In(scope.Index).PricePerMwh));
        model.AddCost(flows.BackwardMw, -scope.Cost(In(scope.Index).PricePerMwh));
        Variable? isForward = flows.ChoosesDirection ? model.Binary() : null;
        if (isForward is { } forward)
        {
            model.Require(flows.ForwardMw <= mostMw * forward);
            model.Require(flows.BackwardMw <= -leastMw * (1 - forward));
        }

        var reserves = new HeldReserves(scope, this, PrimaryResponse.OfConverter(scope, Responder));
        if (reserves.Awards.Length > 0)
        {
            model.Require(flows.FlowMw + reserves.TotalMw(Direction.Up) <= mostMw);
            model.Require(flows.FlowMw - reserves.TotalMw(Direction.Down) >= leastMw);
        }

        var receivedShare = 1 - LossShare;
        var gainedMw = ((Efficiency - 1) * flows.FlowMw) - (LossShare * (flows.ForwardMw + (Linear)flows.BackwardMw));
        return new ResourceTerms(link.HasFromBus ? gainedMw : flows.FlowMw, reserves)
        {
            Link = flows,
            Injecting = isForward,
            FlowMw = flows.FlowMw,
            Ends = link.HasFromBus
                ? [(link.FromBus, (receivedShare * flows.BackwardMw) - flows.ForwardMw), (link.ToBus, Efficiency * ((receivedShare * flows.ForwardMw) - flows.BackwardMw))]
                : [],
            RuleTerms = new Dictionary<string, Linear> { ["import"] = flows.ForwardMw, ["export"] = flows.BackwardMw },
        };
    }

    public override ITimeline AddTimeline(LinearModel model, Slacks slacks) => new LinkTimeline(this, model, slacks);

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints) =>
        cost.Links += Horizon.PeriodHours * setpoints.Select((setpoint, t) => In(t).PricePerMwh * setpoint.PowerMw).Sum();

    /// <summary>A trade was agreed beforehand, so a replay keeps the flow.</summary>
    public override void HoldToPlan(ReplayedPeriod replayed) => replayed.Period.Figures[Id] = replayed.Planned[replayed.Index].PowerMw;

    private ControllableLink In(int period) => Horizon.Systems[period].Links[View.Index];

    // A fixed flow overrides them.
    private PowerRange Limits(int period)
    {
        var (stated, fixedMw) = (In(period), Horizon.FixedFlowMw(Id, period));
        return new PowerRange(Math.Min(stated.MinMw, fixedMw ?? stated.MinMw), Math.Max(stated.MaxMw, fixedMw ?? stated.MaxMw));
    }
}
