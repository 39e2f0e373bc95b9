using Headroom.Commitment.Modelling;
using Headroom.Commitment.Resources.Flexible;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Stores;

/// <summary>A flexible resource with storage, whose power is scheduled: in each period it either charges or discharges.</summary>
internal sealed class Store(Resource view, int index, FlexibleResource resource, Horizon horizon) : Converter(view, index, resource, horizon)
{
    public Storage Storage { get; } = resource.Storage;

    public override ResourceTerms AddPeriod(PeriodScope scope) => AddPeriod(scope, StoreLink.Add(scope.Model, this, scope.Index));

    public ResourceTerms AddPeriod(PeriodScope scope, StoreLink link)
    {
        var model = scope.Model;
        model.AddCost(link.DischargeMw, scope.Cost(In(scope.Index).Storage.CycleCostPerMwh));

        // Charging and discharging at once would burn energy that the net power does not show.
        var discharging = model.Binary();
        model.Require(link.DischargeMw <= model[link.DischargeMw].Upper * discharging);
        model.Require(link.ChargeMw <= model[link.ChargeMw].Upper * (1 - discharging));

        var terms = ConverterPeriod.Add(scope, this, link.DischargeMw - link.ChargeMw);
        model.Require(terms.Reserves.TotalMw(Direction.Up).EqualTo(link.ReserveUpMw));
        model.Require(terms.Reserves.TotalMw(Direction.Down).EqualTo(link.ReserveDownMw));
        return terms with { Link = link, Injecting = discharging, RuleTerms = new Dictionary<string, Linear> { ["pumping"] = link.ChargeMw } };
    }

    public override ITimeline AddTimeline(LinearModel model, Slacks slacks) => new StoreTimeline(this, model, slacks);

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints) =>
        cost.StorageCycling += Horizon.PeriodHours * setpoints.Select((setpoint, t) => In(t).Storage.CycleCostPerMwh * Math.Max(setpoint.PowerMw, 0)).Sum();

    /// <summary>A replayed period ends with the charge that the plan has then.</summary>
    public override void HoldToPlan(ReplayedPeriod replayed)
    {
        var held = replayed.System.Flexible[View.Index].Storage;
        var plannedMwh = ChargeAfterMwh(replayed.Planned.Take(replayed.Index + 1));
        var isLast = replayed.Index + 1 == replayed.Planned.Count;
        held.InitialMwh = ChargeAfterMwh(replayed.Dispatched);
        held.FinalMwh = Math.Max(plannedMwh - (isLast ? 0 : ReplayedPeriod.RoundingMwh), 0);
    }

    /// <summary>How much the charge grows over some hours at these powers.</summary>
    public Linear GainMwh(double hours, Linear chargeMw, Linear dischargeMw) =>
        (hours * Storage.GainPerMwhIn() * chargeMw) - (hours * Storage.LossPerMwhOut() * dischargeMw);

    private double ChargeAfterMwh(IEnumerable<Setpoint> setpoints) => Math.Clamp(Storage.ChargeAfterMwh(setpoints, Horizon.PeriodHours), 0, Storage.EnergyMwh);
}
