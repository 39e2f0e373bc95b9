using Headroom.Grid;

namespace Headroom.Verification.Checks;

/// <summary>Supply meets the load (25).</summary>
internal static class BalanceCheck
{
    private static readonly Rule Supply = new("energy", "supply");
    private static readonly Rule Unserved = new("energy", "unserved load");

    public static void Run(Audit audit)
    {
        var shuntMw = audit.System.Network?.Buses.Sum(bus => bus.ShuntMw) ?? 0;
        for (var t = 0; t < audit.Periods.Count; t++)
        {
            var (outputs, unservedMw) = (audit.Injections(t).Select(injection => injection.Mw).ToList(), audit.Periods[t].UnservedMw);
            audit.At(t).Exactly(Supply, outputs.Sum(), audit.ServedLoadMw(t) + shuntMw, Tolerance.OfSum([.. outputs, unservedMw, .. audit.Periods[t].UnservedAtBusMw.Values]));
            audit.At(t).AtLeast(Unserved, unservedMw, 0, 0);
            audit.At(t).AtMost(Unserved, unservedMw, audit.System.HasUnservedCostPerMwh ? audit.Day.Periods[t].LoadMw : 0, Tolerance.Mw / 2);
            CheckBuses(audit, t);
            if (unservedMw > 0)
            {
                var hours = audit.Day.PeriodHours();
                audit.TotalsOf(t).UnservedMwh = hours * unservedMw;
                audit.FoundCosts.Add(new CostItem(CostPart.UnservedLoad, t, hours * unservedMw * audit.System.UnservedCostPerMwh, hours * audit.System.UnservedCostPerMwh));
            }
        }
    }

    private static void CheckBuses(Audit audit, int t)
    {
        var placedMw = audit.Periods[t].UnservedAtBusMw;
        if (placedMw.Count == 0)
        {
            return;
        }

        var loadsMw = audit.System is { UnservedByBus: true, Network: { } network }
            ? network.Buses.Zip(audit.LoadShares(t)).ToDictionary(bus => bus.First.Number, bus => bus.Second * audit.Day.Periods[t].LoadMw)
            : [];
        audit.At(t).Exactly(Unserved, audit.Periods[t].UnservedMw, placedMw.Values.Sum(), Tolerance.Mw);
        foreach (var (bus, mw) in placedMw)
        {
            var at = audit.At(t, FormattableString.Invariant($"bus {bus}"));
            at.AtLeast(Unserved, mw, 0, 0);
            at.AtMost(Unserved, mw, loadsMw.GetValueOrDefault(bus), Tolerance.Mw);
        }
    }
}
