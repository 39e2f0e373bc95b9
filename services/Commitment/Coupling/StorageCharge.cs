using Headroom.Commitment.Periods;
using Headroom.Solver;

namespace Headroom.Commitment.Coupling;

/// <summary>A store's charge through the day, and the reserve that it can back.</summary>
internal static class StorageCharge
{
    public static void Add(Timeline timeline, StorageLink[] links)
    {
        var (model, hours, resource) = (timeline.Model, timeline.Problem.PeriodHours, links[0].Resource);
        var store = resource.Storage;
        Linear beforeMwh = store.InitialMwh;
        foreach (var (t, link) in links.Index())
        {
            Linear afterMwh = model.Define(
                beforeMwh + (hours * store.ChargeEfficiency * link.ChargeMw) - (hours / store.DischargeEfficiency * link.DischargeMw), 0, store.EnergyMwh);
            foreach (var chargeMwh in new[] { beforeMwh, afterMwh })
            {
                model.Require(store.ReserveDurationH / store.DischargeEfficiency * link.ReserveUpMw <= chargeMwh);
                model.Require(store.ReserveDurationH * store.ChargeEfficiency * link.ReserveDownMw <= store.EnergyMwh - chargeMwh);
            }

            if (t == timeline.Problem.Day.PublishedPeriods - 1)
            {
                var shortMw = timeline.Slacks.Allow("final_charge", t, Slacks.StorageWeight, resource.Id);
                model.Require(afterMwh + (hours * shortMw) >= store.FinalMwh);
            }

            beforeMwh = afterMwh;
        }
    }
}
