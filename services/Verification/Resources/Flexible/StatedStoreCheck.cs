using Headroom.V1;

namespace Headroom.Verification;

/// <summary>A store of another tool's model keeps to the terms that each period states.</summary>
internal static class StatedStoreCheck
{
    private static readonly Rule Level = new("storage_charge", "the charge at the period's end", "MWh");
    private static readonly Rule Spill = new("storage_charge", "the energy that its level leaves unaccounted for", "MWh");
    private static readonly Rule Charge = new("storage_power", "the power drawn");
    private static readonly Rule Discharge = new("storage_power", "the power given");
    private static readonly Rule Both = new("storage_power", "what it draws and gives at once");
    private static readonly Rule Fixed = new("storage_power", "the fixed power");
    private static readonly Rule Reserve = new("storage_backing", "its reserve");

    public static void Run(Audit audit)
    {
        foreach (var (position, (index, resource)) in audit.System.Flexible.Index().Where(entry => entry.Item.StatedStore is not null).Index())
        {
            var beforeMwh = resource.StatedStore.HasInitialMwh ? resource.StatedStore.InitialMwh : audit.Periods[^1].Flexible[index].LevelMwh;
            foreach (var (t, period) in audit.Periods.Index())
            {
                CheckPeriod(audit, t, resource.Id, audit.Day.Periods[t].Stores[position], period.Flexible[index], beforeMwh);
                beforeMwh = period.Flexible[index].LevelMwh;
            }
        }
    }

    private static void CheckPeriod(Audit audit, int t, string id, StoreTerms terms, Setpoint setpoint, double beforeMwh)
    {
        var at = audit.At(t, id);
        var (chargeMw, dischargeMw) = (setpoint.CycledMw - Math.Min(setpoint.PowerMw, 0), setpoint.CycledMw + Math.Max(setpoint.PowerMw, 0));
        at.AtLeast(Both, setpoint.CycledMw, 0, 0);
        at.AtMost(Both, setpoint.CycledMw, terms.Exclusive ? 0 : double.PositiveInfinity);
        at.AtMost(Reserve, setpoint.Reserves().Sum(), 0, Tolerance.Mw / 2);
        at.Exactly(Fixed, setpoint.PowerMw, terms.HasFixedMw ? terms.FixedMw : setpoint.PowerMw);
        CheckRate(at, Charge, chargeMw, terms.LeastChargeMw, terms.MostChargeMw);
        CheckRate(at, Discharge, dischargeMw, terms.LeastDischargeMw, terms.MostDischargeMw);
        at.AtLeast(Level, setpoint.LevelMwh, terms.LeastMwh);
        at.AtMost(Level, setpoint.LevelMwh, terms.MostMwh);

        var gainedMwh = terms.InflowMwh + (terms.StoredMwhPerMw * chargeMw) - (terms.DrawnMwhPerMw * dischargeMw);
        var spillMwh = (terms.KeptShare * beforeMwh) + gainedMwh - setpoint.LevelMwh;
        var roundings = 2 + (2 * (terms.StoredMwhPerMw + terms.DrawnMwhPerMw));
        at.AtLeast(Spill, spillMwh, 0, roundings * Tolerance.Mw);
        at.AtMost(Spill, spillMwh, Math.Max(terms.InflowMwh, 0), roundings * Tolerance.Mw);
        spillMwh = terms.InflowMwh > 0 ? spillMwh : 0;
        audit.TotalsOf(t).Levels.Add(new StoredLevel { Resource = id, LevelMwh = setpoint.LevelMwh, SpillMwh = Math.Max(spillMwh, 0) });

        (double Price, double Amount)[] paid =
            [(terms.ChargeCostPerMw, chargeMw), (terms.DischargeCostPerMw, dischargeMw), (terms.LevelCostPerMwh, setpoint.LevelMwh), (terms.SpillCostPerMwh, spillMwh)];
        audit.FoundCosts.Add(new CostItem(CostPart.StorageCycling, t, paid.Sum(item => item.Price * item.Amount), paid.Sum(item => Math.Abs(item.Price)), id));
    }

    private static void CheckRate(Subject at, Rule rule, double mw, double leastMw, double mostMw)
    {
        at.AtLeast(rule, mw, mw > 0 ? leastMw : 0, 2 * Tolerance.Mw);
        at.AtMost(rule, mw, mostMw, 2 * Tolerance.Mw);
    }
}
