namespace Headroom.Verification.Checks;

/// <summary>No reserve is negative, and a resource that is off gives and holds nothing.</summary>
internal static class SetpointCheck
{
    private static readonly Rule Negative = new("negative_reserve", "the least of its reserves");
    private static readonly Rule OutputWhileOff = new("off_unit", "output plus reserves while off");

    public static void Run(Audit audit)
    {
        for (var t = 0; t < audit.Periods.Count; t++)
        {
            foreach (var (resource, setpoint) in audit.Scheduled(t))
            {
                var at = audit.At(t, resource.Id);
                var reserves = setpoint.Reserves();
                at.AtLeast(Negative, reserves.Concat(setpoint.AwardsMw.Values).Min(), 0, 0);
                if (!setpoint.On)
                {
                    at.AtMost(OutputWhileOff, Math.Abs(setpoint.PowerMw) + reserves.Sum(Math.Abs), 0, Tolerance.Mw / 2);
                }
            }
        }
    }
}
