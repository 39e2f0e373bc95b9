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
        MostReserveMw = resource.HasMaxResponseMw ? resource.MaxResponseMw : double.PositiveInfinity,
    }).WithStops(resource.MaxMw - resource.MinMw, horizon);

    public override PowerRange Reach(int period) => new(resource.MinMw, resource.MaxMw);

    public override ResourceTerms AddPeriod(PeriodScope scope) => ConverterPeriod.Add(scope, this, resource.BaseMw);

    public override ITimeline? AddTimeline(LinearModel model, Slacks slacks) => null;

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        // Its base power is free.
    }

    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        // It carries nothing from one period to the next.
    }
}
