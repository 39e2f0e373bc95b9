using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Wind and solar plants, which give at most their forecast.</summary>
internal sealed class RenewableKind : ResourceKind
{
    private static readonly Rule Output = new("plant_output", "output");
    private static readonly Rule Reserve = new("plant_reserve", "a plant's reserve");

    public override string Plural => "plants";

    public override IEnumerable<Resource> In(PowerSystem system) => system.Plants.Select(plant => new Resource(plant.Id, plant.Bus)
    {
        IsContingency = plant.Contingency,
        CanGenerate = plant.CapacityMw > 0,
        ReserveCostPerMwh = plant.ReserveCostPerMwh,
    });

    public override IReadOnlyList<Setpoint> In(PeriodSchedule period) => period.Plants;

    public override string? DescribeLosses(int contingencies) => contingencies > 0 ? FormattableString.Invariant($"plants ({contingencies})") : null;

    public override void CheckSeries(Subject at, PowerSystem system, Period period)
    {
        at.Exactly(Rule.CountOf("plant forecasts"), period.PlantAvailableMw.Count, system.Plants.Count, 0);
        if (period.PlantMinMw.Count > 0)
        {
            at.Exactly(Rule.CountOf("least outputs of plants"), period.PlantMinMw.Count, system.Plants.Count, 0);
        }
    }

    public override void Check(Audit audit)
    {
        foreach (var (t, (period, scheduled)) in audit.Day.Periods.Zip(audit.Periods).Index())
        {
            foreach (var (index, plant) in audit.System.Plants.Index())
            {
                var leastMw = period.PlantMinMw.Count > 0 ? period.PlantMinMw[index] : 0;
                CheckPeriod(audit, audit.At(t, plant.Id), plant, scheduled.Plants[index], leastMw, AvailableMw(audit, index, t));
            }
        }
    }

    public override double RuleTerm(Audit audit, string term, int index, int period) => term == "available" ? AvailableMw(audit, index, period) : 0;

    public override IEnumerable<CostItem> Costs(Audit audit) =>
        from period in audit.Periods.Index()
        from plant in audit.System.Plants.Zip(period.Item.Plants)
        let costPerMw = audit.Day.PeriodHours() * audit.Figure(period.Index, plant.First.Id, "cost_per_mwh", plant.First.CostPerMwh)
        where costPerMw != 0
        select new CostItem(CostPart.Generation, period.Index, costPerMw * plant.Second.PowerMw, costPerMw, plant.First.Id);

    private static double AvailableMw(Audit audit, int index, int t) =>
        Math.Min(audit.Day.Periods[t].PlantAvailableMw[index], audit.Figure(t, audit.System.Plants[index].Id, "capacity_mw", double.PositiveInfinity));

    private static void CheckPeriod(Audit audit, Subject at, Plant plant, Setpoint setpoint, double leastMw, double availableMw)
    {
        at.CheckGain(setpoint, plant.MinGain, plant.MaxGain, audit.Request.Droop);
        at.CheckNoVirtualInertia(setpoint);
        if (plant.MaxGain > 0)
        {
            at.CheckRange(setpoint, (SetpointRules.Bottom, leastMw), (SetpointRules.Top, availableMw));
        }
        else
        {
            at.AtMost(Reserve, setpoint.Reserves().Sum(), 0, Tolerance.Mw / 2);
            at.CheckRange(setpoint, (Output, leastMw), (Output, availableMw));
        }

        if (audit.System.Frequency is { } limits && plant.MaxGain > 0)
        {
            at.CheckDroopReserve(limits, setpoint, limits.ResponseMwPerHz(plant, 1));
        }
    }
}
