using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Stores;

/// <summary>A store whose terms another tool's model states period by period. It holds no reserve.</summary>
internal sealed class StatedStoreModel(Resource view, int index, FlexibleResource resource, Horizon horizon) : ResourceModel(view, index, horizon)
{
    private readonly int position = horizon.Systems[0].Flexible.Take(view.Index).Count(earlier => earlier.StatedStore is not null);

    /// <summary>Null where it begins at the level at which it ends.</summary>
    public double? InitialMwh { get; } = resource.StatedStore.HasInitialMwh ? resource.StatedStore.InitialMwh : null;

    public override Responder Responder { get; } = new(MinGain: 0, MaxGain: 0, MwPerHzPerGain: 0, ReserveCostPerMwh: 0) { HoldsReserve = false };

    /// <summary>The level that a period would end at if nothing were spilt.</summary>
    public static Linear UnspiltMwh(StoreTerms terms, Linear beforeMwh, Linear chargeMw, Linear dischargeMw) =>
        (terms.KeptShare * beforeMwh) + (terms.StoredMwhPerMw * chargeMw) - (terms.DrawnMwhPerMw * dischargeMw) + terms.InflowMwh;

    public StoreTerms In(int period) => Horizon.Day.Periods[period].Stores[position];

    public override Responder ResponderIn(int period) => Responder;

    public override double AvailableMw(int period) => In(period).MostDischargeMw;

    public override PowerRange Reach(int period) => new(-In(period).MostChargeMw, In(period).MostDischargeMw);

    public override ResourceTerms AddPeriod(PeriodScope scope) => AddPeriod(scope, StatedStoreLink.Add(scope.Model, this, scope.Index), levelMwh: 0);

    public ResourceTerms AddPeriod(PeriodScope scope, StatedStoreLink link, Linear levelMwh)
    {
        var (model, terms, powerMw) = (scope.Model, In(scope.Index), link.DischargeMw - (Linear)link.ChargeMw);
        model.AddCost(link.ChargeMw, scope.Slacks.CostWeight * terms.ChargeCostPerMw);
        model.AddCost(link.DischargeMw, scope.Slacks.CostWeight * terms.DischargeCostPerMw);
        if (terms.HasFixedMw)
        {
            model.Require(powerMw.EqualTo(terms.FixedMw));
        }

        if (terms.Exclusive || terms.LeastChargeMw + terms.LeastDischargeMw > 0)
        {
            var isCharging = Switched(model, link.ChargeMw, terms.LeastChargeMw, terms.MostChargeMw);
            var isDischarging = Switched(model, link.DischargeMw, terms.LeastDischargeMw, terms.MostDischargeMw);
            model.Require(isCharging + (Linear)isDischarging <= (terms.Exclusive ? 1 : 2));
        }

        return ConverterPeriod.Add(scope, this, powerMw) with { Link = link, Stored = (link.ChargeMw, link.DischargeMw, levelMwh) };
    }

    public override ITimeline AddTimeline(LinearModel model, Slacks slacks) => new StatedStoreTimeline(this, model, slacks);

    public override void AddCost(Cost cost, IReadOnlyList<Setpoint> setpoints)
    {
        var beforeMwh = InitialMwh ?? setpoints[^1].LevelMwh;
        foreach (var (t, setpoint) in setpoints.Index())
        {
            var (terms, chargeMw, dischargeMw) = (In(t), setpoint.CycledMw + Math.Max(-setpoint.PowerMw, 0), setpoint.CycledMw + Math.Max(setpoint.PowerMw, 0));
            var spillMwh = terms.InflowMwh > 0 ? UnspiltMwh(terms, beforeMwh, chargeMw, dischargeMw).Constant - setpoint.LevelMwh : 0;
            cost.StorageCycling += (terms.ChargeCostPerMw * chargeMw) + (terms.DischargeCostPerMw * dischargeMw);
            cost.StorageCycling += (terms.LevelCostPerMwh * setpoint.LevelMwh) + (terms.SpillCostPerMwh * spillMwh);
            beforeMwh = setpoint.LevelMwh;
        }
    }

    public override void HoldToPlan(ReplayedPeriod replayed) => throw new NotSupportedException("An instance has no measurements to replay.");

    private static Variable Switched(LinearModel model, Variable mw, double leastMw, double mostMw)
    {
        var isOn = model.Binary();
        model.Require(mw >= leastMw * isOn);
        model.Require(mw <= mostMw * isOn);
        return isOn;
    }
}
