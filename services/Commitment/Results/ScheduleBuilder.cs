using Headroom.Commitment.Periods;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Rounds a solution to the decimals of the result files, so that what is verified is what is written.</summary>
internal static class ScheduleBuilder
{
    // A little under half, so that a figure which the solver left a hair short of a round one keeps it.
    private const double AlmostHalfAStepMw = 0.00049;

    public static Schedule Build(DayModel day, Solution solution)
    {
        // A dispatch that had no room for the margin sits on its frequency limits, so no loss may be rounded up.
        var roundsTowardsZero = day.Problem.Simulator is not null && solution[day.MarginMw] == 0;
        return new Schedule { Periods = { day.Periods.Select(period => Build(period, solution, roundsTowardsZero)) } };
    }

    private static PeriodSchedule Build(PeriodModel period, Solution solution, bool roundsTowardsZero)
    {
        Setpoint[] setpoints = [.. period.OutputMw.Select((_, resource) => Setpoint(period, resource, solution, roundsTowardsZero))];
        var firstFlexible = period.On.Length;
        var firstPlant = firstFlexible + period.Context.Problem.System.Flexible.Count;
        return new PeriodSchedule
        {
            Generators = { setpoints[..firstFlexible] },
            Flexible = { setpoints[firstFlexible..firstPlant] },
            Plants = { setpoints[firstPlant..] },
        };
    }

    private static Setpoint Setpoint(PeriodModel period, int index, Solution solution, bool roundsTowardsZero)
    {
        var isGenerator = index < period.On.Length;
        if (isGenerator && solution[period.On[index]] < 0.5)
        {
            return new Setpoint();
        }

        var exactMw = solution[period.OutputMw[index]];
        var powerMw = Mw(roundsTowardsZero ? exactMw - (Math.Sign(exactMw) * AlmostHalfAStepMw) : exactMw);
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
