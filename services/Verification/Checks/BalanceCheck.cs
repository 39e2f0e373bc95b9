namespace Headroom.Verification.Checks;

/// <summary>Supply meets the load (25).</summary>
internal static class BalanceCheck
{
    private static readonly Rule Supply = new("energy", "supply");

    public static void Run(Audit audit)
    {
        var shuntMw = audit.System.Network?.Buses.Sum(bus => bus.ShuntMw) ?? 0;
        for (var t = 0; t < audit.Periods.Count; t++)
        {
            var outputs = audit.Scheduled(t).Select(resource => resource.Setpoint.PowerMw).ToList();
            audit.At(t).Exactly(Supply, outputs.Sum(), audit.Day.Periods[t].LoadMw + shuntMw, Tolerance.OfSum(outputs));
        }
    }
}
