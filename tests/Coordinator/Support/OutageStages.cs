using Headroom.V1;

namespace Headroom.Coordinator.Tests.Support;

/// <summary>Scripted stages that know two rules: a unit is off while it is out, and until its minimum time off has passed.</summary>
internal static class OutageStages
{
    public const double CostPerUnitPeriod = 10;

    /// <summary>Every unit that may run does so. With fewer than two, the day is infeasible.</summary>
    public static ScriptedStages Create() => new() { Commitment = { Answer = Commit }, Verification = { Answer = Verify } };

    private static bool MayRun(PowerSystem system, Day day, int t, int unit) =>
        (day.Periods[t].GeneratorAvailableMw.Count == 0 || day.Periods[t].GeneratorAvailableMw[unit] > 0)
        && !(system.Generators[unit].InitialH < 0 && t - system.Generators[unit].InitialH < system.Generators[unit].MinDownH);

    private static Cost CostOf(IEnumerable<PeriodSchedule> periods) =>
        new() { Total = CostPerUnitPeriod * periods.Sum(period => period.Generators.Count(unit => unit.On)) };

    private static CommitmentResult Commit(CommitmentRequest request)
    {
        var periods = request.Day.Periods.Select((_, t) => new PeriodSchedule
        {
            Generators =
            {
                request.System.Generators.Select((_, unit) =>
                    MayRun(request.System, request.Day, t, unit) ? new Setpoint { On = true, PowerMw = 100 } : new Setpoint()),
            },
            Flexible = { request.System.Flexible.Select(_ => new Setpoint()) },
            Plants = { request.System.Plants.Select(_ => new Setpoint()) },
        }).ToList();
        return periods.FindIndex(period => period.Generators.Count(unit => unit.On) < 2) is >= 0 and var lacking
            ? new() { Status = CommitmentStatus.Infeasible, Shortfalls = { new Shortfall { Kind = "energy", Period = lacking, Mw = 100 } } }
            : new() { Status = CommitmentStatus.Optimal, Schedule = new() { Periods = { periods } }, Cost = CostOf(periods) };
    }

    private static VerificationResult Verify(VerificationRequest request)
    {
        var periods = request.Schedule.Periods;
        var violations = (
            from t in Enumerable.Range(0, periods.Count)
            from unit in request.System.Generators.Index()
            where periods[t].Generators[unit.Index].On && !MayRun(request.System, request.Day, t, unit.Index)
            select new Violation { Kind = "outage", Period = t, Resource = unit.Item.Id, Message = $"{unit.Item.Id} may not run" })
                .ToList();
        return new()
        {
            Secure = violations.Count == 0,
            Violations = { violations },
            Cost = CostOf(periods),
            PeriodCosts = { periods.Select(period => CostOf([period])) },
            Trips = { periods.Select((_, t) => new TripResult { Period = t, Tripped = "A" }) },
        };
    }
}
