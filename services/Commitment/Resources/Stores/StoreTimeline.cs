using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Stores;

/// <summary>A store's charge through the day, and the reserve that it can back.</summary>
internal sealed class StoreTimeline(Store store, LinearModel model, Slacks slacks) : ITimeline
{
    private readonly StoreLink[] links = [.. Enumerable.Range(0, store.Horizon.PeriodCount).Select(t => StoreLink.Add(model, store, t))];

    public IEnumerable<Variable> ImpliedIntegers => [];

    public ILink LinkAt(int period) => links[period];

    public ResourceTerms AddPeriod(PeriodScope scope) => store.AddPeriod(scope, links[scope.Index]);

    public void AddRules()
    {
        var (storage, hours) = (store.Storage, store.Horizon.PeriodHours);
        Linear beforeMwh = storage.InitialMwh;
        foreach (var (t, link) in links.Index())
        {
            Linear afterMwh = model.Define(beforeMwh + store.GainMwh(hours, link.ChargeMw, link.DischargeMw), 0, storage.EnergyMwh);
            BackReserves(link, beforeMwh);
            BackReserves(link, afterMwh);
            if (t == store.Horizon.Day.PublishedPeriods - 1)
            {
                var shortMw = slacks.Allow("final_charge", t, Slacks.StorageWeight, store.Id);
                model.Require(afterMwh + (hours * shortMw) >= store.In(t).Storage.FinalMwh);
            }

            beforeMwh = afterMwh;
        }
    }

    // Delivering either reserve for the stated time neither empties the store nor overfills it.
    private void BackReserves(StoreLink link, Linear chargeMwh)
    {
        var hours = store.Storage.ReserveDurationH;
        model.Require(chargeMwh + store.GainMwh(hours, 0, link.ReserveUpMw) >= 0);
        model.Require(chargeMwh + store.GainMwh(hours, link.ReserveDownMw, 0) <= store.Storage.EnergyMwh);
    }
}
