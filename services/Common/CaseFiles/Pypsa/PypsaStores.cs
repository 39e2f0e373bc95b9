using Headroom.V1;

namespace Headroom.Grid.Pypsa;

/// <summary>PyPSA's storage units and stores. Each gives every period its terms.</summary>
internal sealed class PypsaStores(PypsaModel model)
{
    public void Add()
    {
        model.Active("storage_units").ForEach(AddStorageUnit);
        model.Active("stores").ForEach(AddStore);
    }

    private static void Hold(StoreTerms terms, double levelMwh)
    {
        if (!double.IsNaN(levelMwh))
        {
            (terms.LeastMwh, terms.MostMwh) = (Math.Max(terms.LeastMwh, levelMwh), Math.Min(terms.MostMwh, levelMwh));
        }
    }

    private void AddStorageUnit(PypsaComponent unit)
    {
        unit.Refuse("p_dispatch_set", double.NaN, "a dispatch that is set");
        unit.Refuse("p_store_set", double.NaN, "a charge that is set");
        var (sizeMw, periods, heldMwh) = (unit.Size("p_nom"), Common(unit), unit.Fixed("state_of_charge_set"));
        var (least, most, inflowsMw) = (unit.Series("p_min_pu", -1), unit.Series("p_max_pu", 1), unit.Series("inflow", 0));
        var (storing, dispatching, spillCosts) = (unit.Series("efficiency_store", 1), unit.Series("efficiency_dispatch", 1), unit.Series("spill_cost", 0));
        foreach (var (t, terms) in periods.Index())
        {
            var hours = model.StoreWeights[t];
            (terms.MostChargeMw, terms.MostDischargeMw, terms.MostMwh) = (0 - (least[t] * sizeMw), most[t] * sizeMw, unit.Number("max_hours", 1) * sizeMw);
            (terms.StoredMwhPerMw, terms.DrawnMwhPerMw, terms.InflowMwh) = (hours * storing[t], hours / dispatching[t], hours * inflowsMw[t]);
            terms.SpillCostPerMwh = hours > 0 ? spillCosts[t] * model.ObjectiveWeights[t] / hours : 0;
            Hold(terms, heldMwh[t]);
        }

        Add(unit, "storage unit", periods, unit.Flag("cyclic_state_of_charge"), unit.Number("state_of_charge_initial", 0));
    }

    // A store's power has no limit but its energy, and what it takes in earns its marginal cost.
    private void AddStore(PypsaComponent store)
    {
        store.Refuse("p_set", double.NaN, "a power that is set");
        var (sizeMwh, periods, heldMwh, initialMwh) = (store.Size("e_nom"), Common(store), store.Fixed("e_set"), store.Number("e_initial", 0));
        var (least, most) = (store.Series("e_min_pu", 0), store.Series("e_max_pu", 1));
        var reachMwh = Math.Abs(initialMwh) + (sizeMwh * (Math.Max(most.Max(), 0) - Math.Min(least.Min(), 0)));
        foreach (var (t, terms) in periods.Index())
        {
            (terms.LeastMwh, terms.MostMwh, terms.ChargeCostPerMw) = (least[t] * sizeMwh, most[t] * sizeMwh, 0 - terms.DischargeCostPerMw);
            terms.StoredMwhPerMw = terms.DrawnMwhPerMw = model.StoreWeights[t];
            terms.MostChargeMw = terms.MostDischargeMw = reachMwh / model.StoreWeights[t];
            Hold(terms, heldMwh[t]);
        }

        Add(store, "store", periods, store.Flag("e_cyclic"), initialMwh);
    }

    private StoreTerms[] Common(PypsaComponent store)
    {
        store.Refuse("marginal_cost_quadratic", 0, "a quadratic cost");
        store.Refuse("sign", 1, "a sign other than 1");
        var (losses, costs, levelCosts, fixedMw) = (store.Series("standing_loss", 0), store.Series("marginal_cost", 0), store.Series("marginal_cost_storage", 0), store.Fixed("p_set"));
        return [.. model.ObjectiveWeights.Select((weight, t) =>
        {
            var terms = new StoreTerms { KeptShare = Math.Pow(1 - losses[t], model.StoreWeights[t]), DischargeCostPerMw = weight * costs[t], LevelCostPerMwh = weight * levelCosts[t] };
            return double.IsNaN(fixedMw[t]) ? terms : new StoreTerms(terms) { FixedMw = fixedMw[t] };
        })];
    }

    // PyPSA takes no standing loss from an initial level.
    private void Add(PypsaComponent store, string kind, StoreTerms[] periods, bool isCyclic, double initialMwh)
    {
        periods[0].KeptShare = isCyclic ? periods[0].KeptShare : 1;
        model.Day.Periods.Zip(periods).ToList().ForEach(period => period.First.Stores.Add(period.Second));
        model.System.Flexible.Add(new FlexibleResource
        {
            Id = model.NewId(store.Name, kind),
            Bus = model.BusOf(store),
            MinMw = 0 - periods.Max(terms => terms.MostChargeMw),
            MaxMw = periods.Max(terms => terms.MostDischargeMw),
            Droop = 1,
            StatedStore = isCyclic ? new StatedStore() : new StatedStore { InitialMwh = initialMwh },
        });
    }
}
