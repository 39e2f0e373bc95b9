using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>The charge of each store stays in range, and backs the reserve that it holds.</summary>
internal static class StorageCheck
{
    private static readonly Rule Charge = new("storage_charge", "the charge at the period's end", "MWh");
    private static readonly Rule FinalCharge = new("storage_final", "the charge at the day's end", "MWh");
    private static readonly Rule BackingUp = new("storage_backing", "the charge that its upward reserves would use", "MWh");
    private static readonly Rule BackingDown = new("storage_backing", "the charge that its downward reserves would add", "MWh");

    public static void Run(Audit audit)
    {
        foreach (var (index, resource) in audit.System.Flexible.Index().Where(item => item.Item.Storage is not null))
        {
            var storage = resource.Storage;
            var chargeMwh = storage.InitialMwh;
            var roundingMwh = Tolerance.Arithmetic;
            foreach (var (t, period) in audit.Periods.Index())
            {
                var at = audit.At(t, resource.Id);
                var setpoint = period.Flexible[index];
                var mwhPerMw = audit.Day.PeriodHours() * (setpoint.PowerMw > 0 ? 1 / storage.DischargeEfficiency : storage.ChargeEfficiency);
                var beforeMwh = chargeMwh;
                chargeMwh -= setpoint.PowerMw * mwhPerMw;
                roundingMwh += setpoint.PowerMw == 0 ? 0 : Tolerance.Mw * mwhPerMw;

                at.AtLeast(Charge, chargeMwh, 0, roundingMwh);
                at.AtMost(Charge, chargeMwh, storage.EnergyMwh, roundingMwh);
                if (t == audit.Day.PublishedPeriods - 1)
                {
                    at.AtLeast(FinalCharge, chargeMwh, audit.Figure(t, resource.Id, "final_mwh", storage.FinalMwh), roundingMwh);
                }

                audit.TotalsOf(t).Levels.Add(new StoredLevel { Resource = resource.Id, LevelMwh = chargeMwh });
                CheckBacking(at, storage, setpoint, Math.Min(beforeMwh, chargeMwh), Math.Max(beforeMwh, chargeMwh), roundingMwh);
            }
        }
    }

    private static void CheckBacking(Subject at, Storage storage, Setpoint setpoint, double leastMwh, double mostMwh, double roundingMwh)
    {
        Check(BackingUp, setpoint.RoomTakenMw(at.System, isUp: true), storage.ReserveDurationH / storage.DischargeEfficiency, leastMwh);
        Check(BackingDown, setpoint.RoomTakenMw(at.System, isUp: false), storage.ReserveDurationH * storage.ChargeEfficiency, storage.EnergyMwh - mostMwh);

        // A charge that is itself out of range has its own violation.
        void Check(Rule rule, double[] reservesMw, double mwhPerMw, double roomMwh) =>
            at.AtMost(rule, reservesMw.Sum() * mwhPerMw, Math.Max(roomMwh, 0), roundingMwh + (Tolerance.OfSum(reservesMw) * mwhPerMw));
    }
}
