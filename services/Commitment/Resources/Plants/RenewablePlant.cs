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

    public override Responder ResponderIn(int period) => Responder with { ReserveCostPerMwh = In(period).ReserveCostPerMwh };

    public override double AvailableMw(int period)
    {
        var forecast = Horizon.Day.Periods[period];
        return Math.Min(forecast.PlantAvailableMw[View.Index], forecast.Figures.GetValueOrDefault($"{Id}.capacity_mw", double.PositiveInfinity));
    }

    public override PowerRange Reach(int period) => new(Horizon.Day.Periods[period].PlantMinMw.ElementAtOrDefault(View.Index), AvailableMw(period));

    public override ResourceTerms AddPeriod(PeriodScope scope)
    {
        var (leastMw, availableMw) = Reach(scope.Index);
        return ConverterPeriod.Add(scope, this, scope.Model.Continuous(leastMw, availableMw, scope.Cost(In(scope.Index).CostPerMwh)));
    }

    public override ITimeline? AddTimeline(LinearModel model, Slacks slacks) => null;

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints) =>
        cost.Generation += Horizon.PeriodHours * setpoints.Select((setpoint, t) => In(t).CostPerMwh * setpoint.PowerMw).Sum();

    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        // It carries nothing from one period to the next.
    }

    private Plant In(int period) => Horizon.Systems[period].Plants[View.Index];
}
