using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Primary reserve backs each resource's response at the nadir limit (11), and its virtual inertia at the RoCoF limit.</summary>
internal static class PrimaryReserveCheck
{
    private static readonly Rule Up = new("primary_up", "upward primary reserve");
    private static readonly Rule Down = new("primary_down", "downward primary reserve");
    private static readonly Rule Ceiling = new("governor_limit", "output plus upward primary reserve");
    private static readonly Rule Floor = new("governor_limit", "output less downward primary reserve");

    public static void Run(Audit audit)
    {
        if (audit.System.Frequency is not { } limits)
        {
            return;
        }

        foreach (var (t, period) in audit.Periods.Index())
        {
            foreach (var (unit, setpoint) in audit.System.Generators.Zip(period.Generators).Where(pair => pair.Second.DroopGain > 0))
            {
                var at = audit.At(t, unit.Id);
                var mwPerHz = limits.ResponseMwPerHz(unit, 1);
                CheckBacking(at, limits, setpoint, mwPerHz, mwPerHz);
                at.AtMost(Ceiling, setpoint.PowerMw + setpoint.PrimaryUpMw, unit.CeilingMw(), 2 * Tolerance.Mw);
                at.AtLeast(Floor, setpoint.PowerMw - setpoint.PrimaryDownMw, unit.FloorMw(), 2 * Tolerance.Mw);
            }

            foreach (var (resource, setpoint) in audit.System.Flexible.Zip(period.Flexible))
            {
                var mwPerHz = setpoint.DroopGain > 0 ? limits.ResponseMwPerHz(resource, 1) : 0;
                CheckBacking(audit.At(t, resource.Id), limits, setpoint, mwPerHz, resource.Trigger is null ? mwPerHz : 0);
            }

            foreach (var (plant, setpoint) in audit.System.Plants.Zip(period.Plants).Where(pair => pair.First.MaxGain > 0))
            {
                var mwPerHz = limits.ResponseMwPerHz(plant, 1);
                CheckBacking(audit.At(t, plant.Id), limits, setpoint, mwPerHz, mwPerHz);
            }
        }
    }

    private static void CheckBacking(Subject at, FrequencyLimits limits, Setpoint setpoint, double upMwPerHz, double downMwPerHz)
    {
        var mwPerMws = 2 * limits.MaxRocofHzPerS / limits.NominalHz;
        Check(Up, setpoint.PrimaryUpMw, upMwPerHz * limits.MaxNadirDeviationHz);
        Check(Down, setpoint.PrimaryDownMw, downMwPerHz * limits.MaxNadirDeviationHz);

        void Check(Rule rule, double heldMw, double mwPerGain)
        {
            var neededMw = (setpoint.DroopGain * mwPerGain) + (setpoint.VirtualInertiaMws * mwPerMws);
            if (neededMw > 0)
            {
                at.AtLeast(rule, heldMw, neededMw, Tolerance.Mw + (Tolerance.Gain * mwPerGain) + (setpoint.VirtualInertiaMws > 0 ? Tolerance.Mw * mwPerMws : 0));
            }
        }
    }
}
