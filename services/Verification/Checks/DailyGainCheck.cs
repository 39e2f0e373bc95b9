using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>With daily droop, each resource has the same gain in every period in which it is on.</summary>
internal static class DailyGainCheck
{
    private static readonly Rule Gain = new("droop_gain", "the droop gain, which must stay the same all day,", "");

    public static void Run(Audit audit)
    {
        // The gain of triggered response is the share that is armed, and no setting of a governor.
        var triggered = audit.System.Flexible.Where(resource => resource.Trigger is not null).Select(resource => resource.Id).ToHashSet();
        var firstGains = new Dictionary<string, double>();
        for (var t = 0; audit.Request.Droop == DroopMode.Daily && t < audit.Periods.Count; t++)
        {
            foreach (var (resource, setpoint) in audit.Scheduled(t).Where(each => each.Setpoint.On && !triggered.Contains(each.Resource.Id)))
            {
                firstGains.TryAdd(resource.Id, setpoint.DroopGain);
                audit.At(t, resource.Id).Exactly(Gain, setpoint.DroopGain, firstGains[resource.Id], 2 * Tolerance.Gain);
            }
        }
    }
}
