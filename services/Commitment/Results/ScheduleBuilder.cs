using Headroom.Commitment.Periods;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Rounds a solution to the decimals of the result files, so that what is verified is what is written.</summary>
internal static class ScheduleBuilder
{
    public static Schedule Build(DayModel day, Solution solution) => new() { Periods = { day.Periods.Select(period => Build(period, solution)) } };

    private static PeriodSchedule Build(PeriodModel period, Solution solution)
    {
        Setpoint[] setpoints = [.. period.OutputMw.Select((_, resource) => Setpoint(period, resource, solution))];
        var firstFlexible = period.On.Length;
        var firstPlant = firstFlexible + period.Context.Problem.System.Flexible.Count;
        return new PeriodSchedule
        {
            Generators = { setpoints[..firstFlexible] },
            Flexible = { setpoints[firstFlexible..firstPlant] },
            Plants = { setpoints[firstPlant..] },
        };
    }

    private static Setpoint Setpoint(PeriodModel period, int index, Solution solution)
    {
        var isGenerator = index < period.On.Length;
        if (isGenerator && solution[period.On[index]] < 0.5)
        {
            return new Setpoint();
        }

        var powerMw = Mw(solution[period.OutputMw[index]]);
        if (period.Context.Problem.Responders.ElementAtOrDefault(index) is not { } responder)
        {
            return new Setpoint { On = true, PowerMw = powerMw };
        }

        return new Setpoint
        {
            On = true,
            PowerMw = powerMw,
            DroopGain = Rounded(solution[period.Primary.Gain[index]], 6),
            PrimaryUpMw = Mw(solution[period.Primary.UpMw[index]]),
            PrimaryDownMw = Mw(solution[period.Primary.DownMw[index]]),
            SecondaryUpMw = Mw(solution[period.Up.SecondaryMw[index]]),
            SecondaryDownMw = Mw(solution[period.Down.SecondaryMw[index]]),
            OperatingUpMw = Mw(solution[period.Up.OperatingMw[index]]),
            OperatingDownMw = Mw(solution[period.Down.OperatingMw[index]]),
            VirtualInertiaMws = isGenerator ? 0 : Mw(responder.StoredEnergyMws * solution[period.Primary.InertiaShare[index]]),
        };
    }

    private static double Mw(double value) => Rounded(value, 3);

    // Adding 0 turns a negative zero into a plain one.
    private static double Rounded(double value, int decimals) => Math.Round(value, decimals) + 0.0;
}
