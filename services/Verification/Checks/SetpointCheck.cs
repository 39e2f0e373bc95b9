using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>
/// A droop gain is 0 or within its range (6)-(7), and virtual inertia is within what is offered.
/// No reserve is negative, and a resource that is off gives and holds nothing.
/// </summary>
internal static class SetpointCheck
{
    private static readonly Rule Negative = new("negative_reserve", "the least of its reserves");
    private static readonly Rule OutputWhileOff = new("off_unit", "output plus reserves while off");
    private static readonly Rule PlantReserve = new("plant_reserve", "a plant's reserve");
    private static readonly Rule Gain = new("droop_gain", "the droop gain", "");
    private static readonly Rule VirtualInertia = new("virtual_inertia", "virtual inertia", "MW·s");

    public static void Run(Audit audit)
    {
        WarnOfFixedGains(audit);
        foreach (var (t, period) in audit.Periods.Index())
        {
            foreach (var (id, _, setpoint) in audit.Resources(t))
            {
                var reserves = setpoint.Reserves();
                audit.At(t, id).AtLeast(Negative, reserves.Min(), 0, 0);
                if (!setpoint.On)
                {
                    audit.At(t, id).AtMost(OutputWhileOff, Math.Abs(setpoint.PowerMw) + reserves.Sum(Math.Abs), 0, Tolerance.Mw / 2);
                }
            }

            foreach (var (unit, setpoint) in audit.System.Generators.Zip(period.Generators))
            {
                CheckGain(audit.At(t, unit.Id), setpoint, unit.MinGain, unit.MaxGain, audit.Request.Droop);
                audit.At(t, unit.Id).Exactly(VirtualInertia, setpoint.VirtualInertiaMws, 0, 0);
            }

            foreach (var (resource, setpoint) in audit.System.Flexible.Zip(period.Flexible))
            {
                // The gain of triggered response is the share that is armed, which fixed droop leaves free.
                var at = audit.At(t, resource.Id);
                CheckGain(at, setpoint, resource.MinGain, resource.MaxGain, resource.Trigger is null ? audit.Request.Droop : DroopMode.Optimised);
                at.AtLeast(VirtualInertia, setpoint.VirtualInertiaMws, 0, 0);
                at.AtMost(VirtualInertia, setpoint.VirtualInertiaMws, setpoint.On ? resource.InertiaS * resource.MaxMw : 0);
            }

            foreach (var (plant, setpoint) in audit.System.Plants.Zip(period.Plants))
            {
                var at = audit.At(t, plant.Id);
                CheckGain(at, setpoint, plant.MinGain, plant.MaxGain, audit.Request.Droop);
                at.Exactly(VirtualInertia, setpoint.VirtualInertiaMws, 0, 0);
                if (plant.MaxGain <= 0)
                {
                    at.AtMost(PlantReserve, setpoint.Reserves().Sum(), 0, Tolerance.Mw / 2);
                }
            }
        }
    }

    private static void WarnOfFixedGains(Audit audit)
    {
        var outside = audit.Units()
            .Where(timeline => audit.Request.Droop == DroopMode.Fixed && (timeline.Unit.MinGain > 1 || timeline.Unit.MaxGain < 1))
            .Where(timeline => Enumerable.Range(0, timeline.Periods).Any(t => timeline[t].DroopGain > 0))
            .Select(timeline => timeline.Unit.Id)
            .ToList();
        if (outside.Count > 0)
        {
            audit.Result.Warnings.Add($"Fixed droop gives these units a gain of 1, which is outside their min_gain to max_gain: {Names.List(outside)}.");
        }
    }

    private static void CheckGain(Subject at, Setpoint setpoint, double least, double most, DroopMode droop)
    {
        if (setpoint.DroopGain <= 0 || !setpoint.On || most <= 0)
        {
            at.Exactly(Gain, setpoint.DroopGain, 0, 0);
        }
        else if (droop == DroopMode.Fixed)
        {
            at.Exactly(Gain, setpoint.DroopGain, 1, Tolerance.Gain);
        }
        else
        {
            at.AtLeast(Gain, setpoint.DroopGain, least, Tolerance.Gain);
            at.AtMost(Gain, setpoint.DroopGain, most, Tolerance.Gain);
        }
    }
}
