using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>(6)-(7): what each resource may hold at all.</summary>
internal static class SetpointCheck
{
    private static readonly Rule Negative = new("negative_reserve", "the least of its reserves");
    private static readonly Rule OutputWhileOff = new("off_unit", "output plus reserves while off");
    private static readonly Rule PlantReserve = new("plant_reserve", "a plant's reserve");
    private static readonly Rule Gain = new("droop_gain", "the droop gain", "");

    public static void Run(Audit audit)
    {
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
            }

            foreach (var (resource, setpoint) in audit.System.Flexible.Zip(period.Flexible))
            {
                CheckGain(audit.At(t, resource.Id), setpoint, resource.MinGain, resource.MaxGain, audit.Request.Droop);
            }

            foreach (var (plant, setpoint) in audit.System.Plants.Zip(period.Plants))
            {
                audit.At(t, plant.Id).AtMost(PlantReserve, setpoint.Reserves().Sum(), 0, Tolerance.Mw / 2);
                audit.At(t, plant.Id).Exactly(Gain, setpoint.DroopGain, 0, 0);
            }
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
