using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>Output and reserves fit in what each resource has (31)-(32).</summary>
internal static class RangeCheck
{
    private static readonly Rule Top = new("max_output", "output plus upward reserves");
    private static readonly Rule Bottom = new("min_output", "output less downward reserves");
    private static readonly Rule Outage = new("outage", "the unit");
    private static readonly Rule Base = new("flexible_base", "the injection");
    private static readonly Rule PlantOutput = new("plant_output", "output");

    public static void Run(Audit audit)
    {
        foreach (var timeline in audit.Units())
        {
            foreach (var t in Enumerable.Range(0, timeline.Periods).Where(t => timeline[t].On))
            {
                var at = audit.At(t, timeline.Unit.Id);
                if (timeline.IsOut(t))
                {
                    at.Fail(Outage, timeline[t].PowerMw, "is on during an outage");
                }
                else
                {
                    CheckRange(at, timeline[t], (Bottom, timeline.Unit.MinMw), (Top, timeline.AvailableMw(t)));
                }
            }
        }

        foreach (var (t, (period, scheduled)) in audit.Day.Periods.Zip(audit.Periods).Index())
        {
            foreach (var (resource, setpoint) in audit.System.Flexible.Zip(scheduled.Flexible))
            {
                CheckRange(audit.At(t, resource.Id), setpoint, (Bottom, resource.MinMw), (Top, resource.MaxMw));
                if (resource.Storage is null)
                {
                    audit.At(t, resource.Id).Exactly(Base, setpoint.PowerMw, resource.BaseMw);
                }
            }

            foreach (var (i, plant) in audit.System.Plants.Index())
            {
                var leastMw = period.PlantMinMw.Count > 0 ? period.PlantMinMw[i] : 0;
                var (top, bottom) = plant.MaxGain > 0 ? (Top, Bottom) : (PlantOutput, PlantOutput);
                CheckRange(audit.At(t, plant.Id), scheduled.Plants[i], (bottom, leastMw), (top, period.PlantAvailableMw[i]));
            }
        }
    }

    private static void CheckRange(Subject at, Setpoint setpoint, (Rule Rule, double Mw) least, (Rule Rule, double Mw) most)
    {
        var (up, down) = (setpoint.UpReserves(), setpoint.DownReserves());
        at.AtMost(most.Rule, setpoint.PowerMw + up.Sum(), most.Mw, Tolerance.OfSum([setpoint.PowerMw, .. up]));
        at.AtLeast(least.Rule, setpoint.PowerMw - down.Sum(), least.Mw, Tolerance.OfSum([setpoint.PowerMw, .. down]));
    }
}
