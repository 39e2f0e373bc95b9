using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Services;

/// <summary>Response that is bought by the MW. It injects nothing, and holds only primary reserve.</summary>
internal sealed class BoughtService(Resource view, int index, ResponseService service, Horizon horizon) : ResourceModel(view, index, horizon)
{
    public override Responder Responder { get; } = new(MinGain: 0, MaxGain: 0, MwPerHzPerGain: 0, service.CostPerMwh) { Service = service, HoldsReserve = false };

    public override Responder ResponderIn(int period) => Responder with { Service = In(period), ReserveCostPerMwh = In(period).CostPerMwh };

    public override double AvailableMw(int period) => In(period).MaxMw;

    public override PowerRange Reach(int period) => new(0, 0);

    public override ResourceTerms AddPeriod(PeriodScope scope) =>
        new(PowerMw: 0, new HeldReserves(scope, this, PrimaryResponse.OfService(scope, ResponderIn(scope.Index))));

    public override ITimeline? AddTimeline(LinearModel model, Slacks slacks) => null;

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        // It is paid for as a reserve.
    }

    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        // It carries nothing from one period to the next.
    }

    private ResponseService In(int period) => Horizon.Systems[period].Services[View.Index];
}
