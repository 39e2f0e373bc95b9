using Headroom.Commitment.Periods;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Results;

/// <summary>Rounds a solution to the decimals of the result files, so that what is verified is what is written.</summary>
internal static class ScheduleBuilder
{
    public static Schedule Build(DayModel day, Solution solution) => new()
    {
        Periods =
        {
            day.Periods.Select(period => new PeriodSchedule
            {
                Generators =
                {
                    period.On.Select((on, unit) => solution[on] > 0.5 ? Responder(period, unit, period.GeneratorMw[unit], solution) : new Setpoint()),
                },
                Flexible = { period.FlexibleMw.Select((powerMw, index) => Responder(period, period.On.Length + index, powerMw, solution)) },
                Plants = { period.PlantMw.Select(powerMw => new Setpoint { On = true, PowerMw = Mw(solution[powerMw]) }) },
            }),
        },
    };

    private static Setpoint Responder(PeriodModel period, int index, Linear powerMw, Solution solution) => new()
    {
        On = true,
        PowerMw = Mw(solution[powerMw]),
        DroopGain = Rounded(solution[period.Gains.Gain[index]], 6),
        PrimaryUpMw = Mw(solution[period.Gains.PrimaryMw[index]]),
        PrimaryDownMw = Mw(solution[period.Gains.PrimaryMw[index]]),
        SecondaryUpMw = Mw(solution[period.Up.SecondaryMw[index]]),
        SecondaryDownMw = Mw(solution[period.Down.SecondaryMw[index]]),
        OperatingUpMw = Mw(solution[period.Up.OperatingMw[index]]),
        OperatingDownMw = Mw(solution[period.Down.OperatingMw[index]]),
    };

    private static double Mw(double value) => Rounded(value, 3);

    // Adding 0 turns a negative zero into a plain one.
    private static double Rounded(double value, int decimals) => Math.Round(value, decimals) + 0.0;
}
