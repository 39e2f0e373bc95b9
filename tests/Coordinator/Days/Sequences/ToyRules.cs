using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days.Sequences;

/// <summary>
/// Stages with a rule for each way in which a day's inputs can change: a unit may run unless it is out, its inertia is too low,
/// or it stopped less than two hours ago. A day with an hour in which fewer than two may run is infeasible.
/// </summary>
internal static class ToyRules
{
    public const double LeastInertiaS = 5;
    public const int HoursOff = 2;

    public static CommitmentResult Commit(CommitmentRequest request)
    {
        var periods = request.Day.Periods.Select(_ => new PeriodSchedule
        {
            Flexible = { request.System.Flexible.Select(_ => new Setpoint()) },
            Plants = { request.System.Plants.Select(_ => new Setpoint()) },
        }).ToList();
        Walk(request.System, request.Day, (t, _, mayRun) =>
        {
            periods[t].Generators.Add(new Setpoint { On = mayRun });
            return mayRun;
        });
        return periods.Exists(period => period.Generators.Count(unit => unit.On) < 2)
            ? new() { Status = CommitmentStatus.Infeasible }
            : new() { Status = CommitmentStatus.Optimal, Schedule = new() { Periods = { periods } }, Cost = new() };
    }

    public static VerificationResult Verify(VerificationRequest request)
    {
        var result = new VerificationResult { Cost = new(), PeriodCosts = { request.Day.Periods.Select(_ => new Cost()) } };
        Walk(request.System, request.Day, (t, unit, mayRun) =>
        {
            var isOn = request.Schedule.Periods[t].Generators[unit].On;
            result.Violations.AddRange(isOn && !mayRun ? [new Violation { Kind = "outage", Period = t, Message = "may not run" }] : []);
            return isOn;
        });
        result.Secure = result.Violations.Count == 0;
        return result;
    }

    /// <param name="isOn">Gets the period, the unit and whether it may run.</param>
    private static void Walk(PowerSystem system, Day day, Func<int, int, bool, bool> isOn)
    {
        foreach (var (index, unit) in system.Generators.Index())
        {
            var offH = Math.Max(-unit.InitialH, 0);
            foreach (var (t, period) in day.Periods.Index())
            {
                var isOut = period.GeneratorAvailableMw.Count > 0 && period.GeneratorAvailableMw[index] == 0;
                var mayRun = !isOut && unit.InertiaS >= LeastInertiaS && offH is 0 or >= HoursOff;
                offH = isOn(t, index, mayRun) ? 0 : offH + 1;
            }
        }
    }
}
