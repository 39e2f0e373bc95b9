using Headroom.Commitment.Modelling;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Flexible;

/// <summary>A flexible resource. It injects its base power, and its reserves fit in its range around that.</summary>
internal class Converter(Resource view, int index, FlexibleResource resource, Horizon horizon) : ResourceModel(view, index, horizon)
{
    // The gain of triggered response is the share that is armed, which fixed droop leaves free.
    public override Responder Responder { get; } = (Responder.Of(
        resource.MinGain,
        resource.MaxGain,
        horizon.Limits?.ResponseMwPerHz(resource, 1),
        resource.ReserveCostPerMwh,
        resource.Trigger is null ? horizon.Droop : DroopMode.Optimised) with
    {
        StoredEnergyMws = horizon.Limits is null ? 0 : resource.StoredEnergyMws(),
        TriggerHz = resource.Trigger?.DeviationHz,
        DeadbandHz = horizon.Limits?.DeadbandHzOf(resource) ?? 0,
        MostReserveMw = horizon.Systems.Max(system => MostReserveMw(system.Flexible[view.Index])),
    }).WithStops(horizon.Systems.Select(system => system.Flexible[view.Index]).Max(varied => varied.MaxMw - varied.MinMw), horizon);

    public override Responder ResponderIn(int period) => Responder with { ReserveCostPerMwh = In(period).ReserveCostPerMwh, MostReserveMw = MostReserveMw(In(period)) };

    public override double AvailableMw(int period) => In(period).MaxMw;

    public override PowerRange Reach(int period) => new(In(period).MinMw, In(period).MaxMw);

    public override ResourceTerms AddPeriod(PeriodScope scope) => ConverterPeriod.Add(scope, this, In(scope.Index).BaseMw);

    public override ITimeline? AddTimeline(LinearModel model, Slacks slacks) => null;

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        // Its base power is free.
    }

    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        // It carries nothing from one period to the next.
    }

    public FlexibleResource In(int period) => Horizon.Systems[period].Flexible[View.Index];

    private static double MostReserveMw(FlexibleResource resource) => resource.HasMaxResponseMw ? resource.MaxResponseMw : double.PositiveInfinity;
}
