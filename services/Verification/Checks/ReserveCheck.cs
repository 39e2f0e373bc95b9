using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>(11), (36)-(37): the three reserve products, up and down.</summary>
internal static class ReserveCheck
{
    private static readonly Rule PrimaryUp = new("primary_up", "upward primary reserve");
    private static readonly Rule PrimaryDown = new("primary_down", "downward primary reserve");
    private static readonly Rule SecondaryUp = new("secondary_up", "upward secondary reserve");
    private static readonly Rule SecondaryDown = new("secondary_down", "downward secondary reserve");
    private static readonly Rule OperatingUp = new("operating_up", "upward operating reserve");
    private static readonly Rule OperatingDown = new("operating_down", "downward operating reserve");

    public static void Run(Audit audit)
    {
        foreach (var (t, period) in audit.Periods.Index())
        {
            Setpoint[] holders = [.. period.Generators, .. period.Flexible];
            CheckTotal(OperatingUp, setpoint => setpoint.OperatingUpMw, audit.Day.Periods[t].OperatingUpMw);
            CheckTotal(OperatingDown, setpoint => setpoint.OperatingDownMw, audit.Day.Periods[t].OperatingDownMw);
            if (audit.Request.Reserve is { } required)
            {
                CheckTotal(SecondaryUp, setpoint => setpoint.SecondaryUpMw, required.Periods[t].UpMw);
                CheckTotal(SecondaryDown, setpoint => setpoint.SecondaryDownMw, required.Periods[t].DownMw);
            }

            if (audit.System.Frequency is { } limits)
            {
                foreach (var (unit, setpoint) in audit.System.Generators.Zip(period.Generators))
                {
                    CheckPrimary(audit.At(t, unit.Id), setpoint, limits.ResponseMwPerHz(unit, 1) * limits.MaxNadirDeviationHz);
                }

                foreach (var (resource, setpoint) in audit.System.Flexible.Zip(period.Flexible))
                {
                    CheckPrimary(audit.At(t, resource.Id), setpoint, limits.ResponseMwPerHz(resource, 1) * limits.MaxNadirDeviationHz);
                }
            }

            void CheckTotal(Rule rule, Func<Setpoint, double> held, double requiredMw) =>
                audit.At(t).AtLeast(rule, holders.Sum(held), requiredMw, Tolerance.OfSum(holders.Select(held)));
        }
    }

    private static void CheckPrimary(Subject at, Setpoint setpoint, double mwPerGain)
    {
        if (setpoint.DroopGain > 0)
        {
            var tolerance = Tolerance.Mw + (Tolerance.Gain * mwPerGain);
            at.AtLeast(PrimaryUp, setpoint.PrimaryUpMw, setpoint.DroopGain * mwPerGain, tolerance);
            at.AtLeast(PrimaryDown, setpoint.PrimaryDownMw, setpoint.DroopGain * mwPerGain, tolerance);
        }
    }
}
