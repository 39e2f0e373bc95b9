using Headroom.Commitment.Modelling;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Plants;

/// <summary>A wind or solar plant. It may be curtailed below its forecast, and holds upward reserve only in that way.</summary>
internal sealed class RenewablePlant(Resource view, int index, Plant plant, Horizon horizon) : ResourceModel(view, index, horizon)
{
    public override Responder Responder { get; } =
        (Responder.Of(plant.MinGain, plant.MaxGain, horizon.Limits?.ResponseMwPerHz(plant, 1), plant.ReserveCostPerMwh, horizon.Droop) with
        {
            HoldsReserve = plant.MaxGain > 0,
            DeadbandHz = horizon.Limits?.DeadbandHz ?? 0,
        }).WithStops(plant.CapacityMw, horizon);

    public override PowerRange Reach(int period)
    {
        var forecast = Horizon.Day.Periods[period];
        return new PowerRange(forecast.PlantMinMw.ElementAtOrDefault(View.Index), forecast.PlantAvailableMw[View.Index]);
    }

    public override ResourceTerms AddPeriod(PeriodScope scope)
    {
        var (leastMw, availableMw) = Reach(scope.Index);
        return ConverterPeriod.Add(scope, this, scope.Model.Continuous(leastMw, availableMw));
    }

    public override ITimeline? AddTimeline(LinearModel model, Slacks slacks) => null;

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        // Its energy is free.
    }

    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        // It carries nothing from one period to the next.
    }
}
