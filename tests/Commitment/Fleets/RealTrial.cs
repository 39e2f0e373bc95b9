using Google.Protobuf.Collections;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>The search on one <see cref="RealSystem"/>, beside the plain MILP, and Verification on breaches that are seeded into its result.</summary>
internal sealed class RealTrial
{
    // Rounding the schedule to 0.001 MW moves its cost, most where load goes unserved.
    private const double RoundingCost = 3;

    private readonly CommitmentRequest request;

    public RealTrial(int seed)
    {
        var real = new RealSystem(seed);
        request = real.Request;
        Optimum = new PlainMilp(real).LeastCost();
        Result = new CommitmentStage().Run(request);
        Fault = FindFault();
    }

    public double Optimum { get; }

    public CommitmentResult Result { get; }

    /// <summary>Null if nothing is wrong.</summary>
    public string Fault { get; }

    /// <summary>The breaches that this schedule gave occasion for.</summary>
    public HashSet<string> Caught { get; } = [];

    /// <summary>Each changes the inputs so that the schedule breaks a rule of this kind. It gives false where the schedule does not use what it would take away.</summary>
    public static (string Name, string Kind, Func<VerificationRequest, VerificationResult, bool> Seed)[] Breaches =>
    [
        ("link range", "link_flow", (check, _) => Where(check, t => !Figures(check, t).ContainsKey("X") && Link(check, t) > 1, t => Figures(check, t)["X.max_mw"] = Link(check, t) - 0.1)),
        ("fixed flow", "link_flow", (check, _) => Where(check, _ => true, t => Figures(check, t)["X"] = Link(check, t) + 0.1)),
        ("link ramp", "link_ramp", (check, _) => Where(check, t => t > 0 && !Figures(check, t).ContainsKey("X") && Math.Abs(Link(check, t) - Link(check, t - 1)) > 0.1, _ => check.System.Links[0].RampMwPerMin = 0)),
        ("final level", "final_level", (check, sound) => Where(
            check, t => t == check.Day.PublishedPeriods - 1 && sound.PeriodTotals[t].Levels[0].LevelMwh < check.System.Reservoirs[0].EnergyMwh - 1,
            t => Figures(check, t)["lake.final_mwh"] = sound.PeriodTotals[t].Levels[0].LevelMwh + 0.1)),
        ("dry reservoir", "water", (check, _) => Where(check, t => t == 0 && Unit(check, t, 3).PowerMw > 1 && Unit(check, t, 4).PowerMw >= 0, t =>
            (check.System.Reservoirs[0].InitialMwh, Figures(check, t)["lake.inflow_mw"]) = (0, 0))),
        ("pump range", "pump", (check, _) => Where(check, t => Unit(check, t, 4).PowerMw < 0, t => Figures(check, t)["P.pump_mw"] = Figures(check, t)["P.pump_min_mw"] = 14)),
        ("pump's downward reserve", "pump", (check, _) => Where(check, t => Unit(check, t, 4).PowerMw < 0, t => Unit(check, t, 4).SecondaryDownMw = 1)),
        ("raised minimum", "min_output", (check, _) => Where(check, t => Unit(check, t, 2) is { On: true, PowerMw: < 79 }, t => Figures(check, t)["C.min_mw"] = Unit(check, t, 2).PowerMw + 0.1)),
        ("derating", "max_output", (check, _) => Where(check, t => Unit(check, t, 2).PowerMw > 41, t => Figures(check, t)["C.max_mw"] = Unit(check, t, 2).PowerMw - 0.1)),
        ("offer", "award", (check, _) => Where(check, t => Unit(check, t, 0).AwardsMw.GetValueOrDefault("fast") > 1, _ => check.System.ReserveOffers[0].MaxMw = 0.9)),
        ("delivery", "award", (check, _) => Where(check, t => Unit(check, t, 0).AwardsMw.GetValueOrDefault("fast") > 1, _ => check.System.Reserves[0].DeliveryMinutes = 0.1)),
        ("not free to start", "award", (check, _) => Where(check, t => Unit(check, t, 2) is { On: false, AwardsMw.Count: > 0 }, _ => check.System.Generators[2].MinDownH = 24)),
        ("unshared room", "max_output", (check, _) => Where(
            check, t => Unit(check, t, 1) is { On: true } b && b.PowerMw + b.AwardsMw.GetValueOrDefault("fast") + b.AwardsMw.GetValueOrDefault("slow") > check.System.Generators[1].MaxMw + 0.1,
            _ => check.System.Reserves[1].ClearSharesWith())),
        ("hard rule", "rule", (check, sound) => Where(
            check, t => t < check.Day.PublishedPeriods && sound.PeriodTotals[t].Rules.Any(rule => rule.Shortfall > 0), _ => check.System.Rules.ToList().ForEach(rule => rule.ClearShortfallCost()))),
        ("unserved load", "energy", (check, _) => Where(check, t => check.Schedule.Periods[t].UnservedMw > 0.1, _ => check.System.ClearUnservedCostPerMwh())),
        ("overload", "line", (check, sound) => Where(check, t => t < check.Day.PublishedPeriods && sound.PeriodTotals[t].OverloadMwh > 0, _ => check.System.ClearOverloadCostPerMwh())),
        ("fuel price", "cost", (check, _) => Where(check, t => t == 0 && Unit(check, t, 1).On, _ => check.System.Fuels[1].PricePerGj += 0.1)),
    ];

    private static MapField<string, double> Figures(VerificationRequest check, int t) => check.Day.Periods[t].Figures;

    private static double Link(VerificationRequest check, int t) => check.Schedule.Periods[t].Links[0].PowerMw;

    private static Setpoint Unit(VerificationRequest check, int t, int index) => check.Schedule.Periods[t].Generators[index];

    private static bool Where(VerificationRequest check, Func<int, bool> applies, Action<int> seed)
    {
        var periods = Enumerable.Range(0, check.Day.Periods.Count).Where(applies).Take(1).ToList();
        periods.ForEach(seed);
        return periods.Count > 0;
    }

    private string FindFault()
    {
        if (double.IsInfinity(Optimum) || Result.Schedule is null)
        {
            return double.IsInfinity(Optimum) && Result is { Status: CommitmentStatus.Infeasible } ? null : $"it ended {Result.Status}, and the optimum is {Optimum:F2}";
        }

        var check = new VerificationRequest { System = request.System, Day = request.Day, Schedule = Result.Schedule, ClaimedCost = Result.Cost };
        var sound = new VerificationStage().Run(check);
        if (!sound.Secure || Math.Abs(Result.HorizonCost - Optimum) > RoundingCost)
        {
            return $"it costs {Result.HorizonCost:F2} against {Optimum:F2}. {sound.Violations.FirstOrDefault()?.Message}";
        }

        foreach (var (name, kind, seed) in Breaches)
        {
            var broken = check.Clone();
            if (seed(broken, sound) && Caught.Add(name) && new VerificationStage().Run(broken).Violations.All(violation => violation.Kind != kind))
            {
                return $"Verification missed the breach '{name}'";
            }
        }

        return null;
    }
}
