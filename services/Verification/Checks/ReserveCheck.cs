using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>The secondary and the operating reserve each meet their requirement, up and down (36)-(37).</summary>
internal static class ReserveCheck
{
    private static readonly Rule SecondaryUp = new("secondary_up", "upward secondary reserve");
    private static readonly Rule SecondaryDown = new("secondary_down", "downward secondary reserve");
    private static readonly Rule OperatingUp = new("operating_up", "upward operating reserve");
    private static readonly Rule OperatingDown = new("operating_down", "downward operating reserve");

    public static void Run(Audit audit)
    {
        for (var t = 0; t < audit.Periods.Count; t++)
        {
            Setpoint[] holders = [.. audit.Scheduled(t).Select(holder => holder.Setpoint)];
            var (stated, sized) = (audit.Day.Periods[t], audit.Request.Reserve?.Periods[t].Operating ?? new ReservePair());
            CheckTotal(OperatingUp, setpoint => setpoint.OperatingUpMw, Math.Max(stated.OperatingUpMw, sized.UpMw));
            CheckTotal(OperatingDown, setpoint => setpoint.OperatingDownMw, Math.Max(stated.OperatingDownMw, sized.DownMw));
            if (audit.Request.Reserve is { } required)
            {
                CheckTotal(SecondaryUp, setpoint => setpoint.SecondaryUpMw, required.Periods[t].UpMw);
                CheckTotal(SecondaryDown, setpoint => setpoint.SecondaryDownMw, required.Periods[t].DownMw);
            }

            void CheckTotal(Rule rule, Func<Setpoint, double> held, double requiredMw) =>
                audit.At(t).AtLeast(rule, holders.Sum(held), requiredMw, Tolerance.OfSum(holders.Select(held)));
        }
    }
}
