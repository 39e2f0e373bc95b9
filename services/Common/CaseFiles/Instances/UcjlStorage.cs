using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Instances;

/// <summary>A storage unit of UnitCommitment.jl. It gives each period its terms.</summary>
internal static class UcjlStorage
{
    private const string Simultaneous = "Allow simultaneous charging and discharging";

    public static FlexibleResource Read(string id, JsonSection store, UcjlSteps steps, UcjlNetwork network)
    {
        var periods = steps.Day.Periods.Select(_ => new StoreTerms()).ToList();
        void Set(string key, double? absent, Action<StoreTerms, double> set) => periods.Zip(steps.Series(store, key, absent)).ToList().ForEach(each => set(each.First, each.Second));
        Set("Minimum level (MWh)", 0, (terms, mwh) => terms.LeastMwh = mwh);
        Set("Maximum level (MWh)", null, (terms, mwh) => terms.MostMwh = mwh);
        Set("Charge cost ($/MW)", null, (terms, cost) => terms.ChargeCostPerMw = cost);
        Set("Discharge cost ($/MW)", null, (terms, cost) => terms.DischargeCostPerMw = cost);
        Set("Charge efficiency", 1, (terms, share) => terms.StoredMwhPerMw = share / steps.PerHour);
        Set("Discharge efficiency", 1, (terms, share) => terms.DrawnMwhPerMw = 1 / share / steps.PerHour);
        Set("Loss factor", 0, (terms, share) => terms.KeptShare = 1 - share);
        Set("Minimum charge rate (MW)", 0, (terms, mw) => terms.LeastChargeMw = mw);
        Set("Maximum charge rate (MW)", null, (terms, mw) => terms.MostChargeMw = mw);
        Set("Minimum discharge rate (MW)", 0, (terms, mw) => terms.LeastDischargeMw = mw);
        Set("Maximum discharge rate (MW)", null, (terms, mw) => terms.MostDischargeMw = mw);
        periods[^1].LeastMwh = Math.Max(periods[^1].LeastMwh, store.OptionalNumber("Last period minimum level (MWh)") ?? 0);
        periods[^1].MostMwh = Math.Min(periods[^1].MostMwh, store.OptionalNumber("Last period maximum level (MWh)") ?? double.PositiveInfinity);
        foreach (var (period, terms, isAllowed) in steps.Day.Periods.Zip(periods, steps.Flags(store, Simultaneous)))
        {
            terms.Exclusive = isAllowed == false;
            period.Stores.Add(terms);
        }

        return new FlexibleResource
        {
            Id = id,
            Bus = network.BusOf(store),
            MinMw = -periods.Max(terms => terms.MostChargeMw),
            MaxMw = periods.Max(terms => terms.MostDischargeMw),
            Droop = 1,
            StatedStore = new StatedStore { InitialMwh = store.OptionalNumber("Initial level (MWh)") ?? 0 },
        };
    }
}
