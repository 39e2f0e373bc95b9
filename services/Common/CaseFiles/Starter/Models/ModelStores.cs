using Headroom.V1;

namespace Headroom.Grid.Starter.Models;

/// <summary>Turns a model's stores into a case's storage or, where water flows in, into a generator with a reservoir.</summary>
internal sealed class ModelStores(ModelDraft draft)
{
    // A schedule tells pumping by a power below 0.
    private const double LeastPumpShare = 0.01;

    private readonly double hours = draft.Day.PeriodHours();

    public void Convert()
    {
        foreach (var (index, store) in draft.System.Flexible.Extract(resource => resource.StatedStore is not null).Index())
        {
            var terms = draft.Day.Periods.Select(period => period.Stores[index]).ToList();
            var storage = StorageOf(store.StatedStore, terms);
            NoteWhatIsLost(store.Id, terms);
            if (!(storage is { EnergyMwh: > 0, DischargeEfficiency: > 0 } && store.MaxMw > 0))
            {
                draft.Note(true, "a store that cannot hold or give anything is left out", store.Id);
            }
            else if (terms.Exists(period => period.InflowMwh > 0))
            {
                AddHydro(store, storage, terms);
            }
            else
            {
                AddStorage(store, storage, terms);
            }
        }
    }

    private Storage StorageOf(StatedStore stated, List<StoreTerms> terms)
    {
        var energyMwh = terms.Max(period => period.MostMwh);
        var initialMwh = Math.Clamp(stated.HasInitialMwh ? stated.InitialMwh : energyMwh / 2, 0, Math.Max(energyMwh, 0));
        return new Storage
        {
            EnergyMwh = energyMwh,
            InitialMwh = initialMwh,
            FinalMwh = stated.HasInitialMwh ? Math.Max(terms[^1].LeastMwh, 0) : initialMwh,
            ChargeEfficiency = Math.Clamp(terms.Average(period => period.StoredMwhPerMw) / hours, LeastPumpShare, 1),
            DischargeEfficiency = Math.Min(hours / terms.Average(period => period.DrawnMwhPerMw), 1),
            CycleCostPerMwh = Math.Max(terms.Average(period => period.DischargeCostPerMw + period.ChargeCostPerMw) / hours, 0),
            ReserveDurationH = 1,
        };
    }

    private void NoteWhatIsLost(string id, List<StoreTerms> terms)
    {
        draft.Note(terms.Exists(period => period.KeptShare != 1), "a store's standing loss is left out", id);
        draft.Note(terms.Exists(period => period.LevelCostPerMwh != 0 || period.SpillCostPerMwh != 0), "a store's costs of holding and of spilling are left out", id);
        draft.Note(
            terms.Exists(period => period.HasFixedMw || period.LeastChargeMw + period.LeastDischargeMw > 0 || period.MostMwh != terms[0].MostMwh)
                || terms.SkipLast(1).Any(period => period.LeastMwh != 0),
            "a store's set powers, least powers and limits on its level during the day are left out",
            id);
        var figures = terms.Select(period => (period.StoredMwhPerMw, period.DrawnMwhPerMw, period.ChargeCostPerMw, period.DischargeCostPerMw));
        draft.Note(figures.Distinct().Count() > 1, "a store's efficiencies and costs are taken at their means", id);
    }

    private void AddStorage(FlexibleResource store, Storage storage, List<StoreTerms> terms)
    {
        draft.Assumed.AddRange(((string[])["droop", "max_gain", "reserve_duration_h"]).Select(column => (store.Id, column)));
        draft.Assumed.AddRange(store.StatedStore.HasInitialMwh ? [] : [(store.Id, "initial_mwh"), (store.Id, "final_mwh")]);
        draft.System.Flexible.Add(new FlexibleResource(store) { StatedStore = null, Storage = storage, Droop = 0.05 });
        draft.Vary($"{store.Id}.min_mw", store.MinMw, [.. terms.Select(period => 0 - period.MostChargeMw)]);
        draft.Vary($"{store.Id}.max_mw", store.MaxMw, [.. terms.Select(period => period.MostDischargeMw)]);
    }

    // A reservoir counts its water as the MWh that it can generate.
    private void AddHydro(FlexibleResource store, Storage storage, List<StoreTerms> terms)
    {
        var (share, pumpMw) = (storage.DischargeEfficiency, -store.MinMw);
        var water = new Reservoir { Id = $"water of {store.Id}", EnergyMwh = share * storage.EnergyMwh, InitialMwh = share * storage.InitialMwh, FinalMwh = share * storage.FinalMwh };
        draft.System.Reservoirs.Add(water);
        draft.System.Generators.Add(new Generator
        {
            Id = store.Id,
            Bus = store.Bus,
            MaxMw = store.MaxMw,
            RampMwPerMin = store.MaxMw,
            CostPerMwh = storage.CycleCostPerMwh,
            CostCurve = { new CostPoint(), new CostPoint { Mw = store.MaxMw } },
            Reservoir = water.Id,
            Pump = pumpMw > 0 ? new Pump { Mw = pumpMw, MinMw = LeastPumpShare * pumpMw, Efficiency = share * storage.ChargeEfficiency } : null,
        });
        draft.Vary($"{water.Id}.inflow_mw", 0, [.. terms.Select(period => share * period.InflowMwh / hours)]);
        draft.Vary($"{store.Id}.max_mw", store.MaxMw, [.. terms.Select(period => period.MostDischargeMw)]);
        draft.Note(true, "a store with an inflow becomes a generator with a reservoir", store.Id);
    }
}
