using Headroom.Grid;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>One period of a replay beside its plan.</summary>
/// <param name="Violated">The kinds of rule that Verification found broken.</param>
internal sealed record ReplayedPeriod(
    double ForecastLoadMw, double LoadMw, double ForecastOutputMw, double OutputMw, double CurtailedMw, double NotServedMw,
    double OperatingUpMw, double OperatingDownMw, bool IsMeasured, IReadOnlyList<string> Violated)
{
    /// <summary>Measured less forecast net load.</summary>
    public double ErrorMw => LoadMw - OutputMw - (ForecastLoadMw - ForecastOutputMw);

    public bool BreaksFrequencyLimit => Violated.Any(FrequencySides.LimitKinds.Contains);
}

/// <summary>What a finished replay came to.</summary>
internal sealed class ReplayOutcome
{
    private readonly RunResult result;

    private ReplayOutcome(RunResult result)
    {
        this.result = result;
        var replay = result.Replay;
        var violations = result.Verification.Violations.Where(violation => violation.HasPeriod).ToLookup(violation => violation.Period);
        var shed = result.Commitment.Shortfalls.Where(shortfall => shortfall.Kind == "energy").ToLookup(shortfall => shortfall.Period);
        Periods =
        [
            .. from t in Enumerable.Range(0, replay.MeasuredDay.Periods.Count)
               let planned = replay.PlannedDay.Periods[t]
               let measured = replay.MeasuredDay.Periods[t]
               select new ReplayedPeriod(
                   planned.LoadMw,
                   measured.LoadMw,
                   planned.PlantAvailableMw.Sum(),
                   measured.PlantAvailableMw.Sum(),
                   CurtailedMw(measured, result.Commitment.Schedule.Periods[t]),
                   shed[t].Sum(shortfall => shortfall.Mw),
                   planned.OperatingUpMw,
                   planned.OperatingDownMw,
                   !replay.UnmeasuredPeriods.Contains(t),
                   [.. violations[t].Select(violation => violation.Kind).Distinct()]),
        ];
    }

    public IReadOnlyList<ReplayedPeriod> Periods { get; }

    public double PlannedCost => result.Replay.PlannedCost.Total;

    public double RealisedCost => CostOf(result)!.Total;

    public double PlannedCurtailedMwh => Mwh(result.Replay.PlannedDay.Periods.Zip(result.Replay.PlannedSchedule.Periods, CurtailedMw));

    public double CurtailedMwh => Mwh(Periods.Select(period => period.CurtailedMw));

    public double NotServedMwh => Mwh(Periods.Select(period => period.NotServedMw));

    /// <summary>Those in which any rule was broken, the secondary requirement included.</summary>
    public int InsecurePeriods => Periods.Count(period => period.Violated.Count > 0);

    /// <summary>Those in which a trip would have broken a frequency limit.</summary>
    public int FrequencyInsecurePeriods => Periods.Count(period => period.BreaksFrequencyLimit);

    public int MeasuredPeriods => Periods.Count(period => period.IsMeasured);

    public int InsecureMeasuredPeriods => Periods.Count(period => period is { IsMeasured: true, Violated.Count: > 0 });

    public bool IsWhollyMeasured => MeasuredPeriods == Periods.Count;

    public string Headline => IsWhollyMeasured ? $"REPLAY: {FindingOfWholeDay}." : $"REPLAY: {FindingOfPartOfDay}.";

    /// <summary>Null where every period was measured.</summary>
    public string? UnmeasuredNote
    {
        get
        {
            var unmeasured = result.Replay.UnmeasuredPeriods;
            var insecure = InsecurePeriods - InsecureMeasuredPeriods;
            return IsWhollyMeasured
                ? null
                : $"Not measured: {Explanations.Periods(unmeasured, result.Day)}. The forecast stands in for what is missing there, in every figure below."
                    + (insecure > 0 ? $" Even so, {Figures.Grouped(insecure)} of them could not be kept secure." : "");
        }
    }

    private string FindingOfWholeDay => (InsecurePeriods, result.Verification.Secure) switch
    {
        (0, true) => "the planned units could meet the measured day, and keep it secure in every period",
        (0, false) => "with the planned units, the measured day breaks a rule of the day as a whole",
        _ => "with the planned units, the measured day could not be kept secure "
            + $"in {Figures.Grouped(InsecurePeriods)} of {Figures.Grouped(Periods.Count)} periods",
    };

    private string FindingOfPartOfDay
    {
        get
        {
            var measured = $"{Figures.Grouped(MeasuredPeriods)} of {Figures.Grouped(Periods.Count)} periods {(MeasuredPeriods == 1 ? "was" : "were")} measured";
            return (MeasuredPeriods, InsecureMeasuredPeriods) switch
            {
                (0, _) => "no period was measured in full, so nothing can be said of the day",
                (_, 0) => $"only {measured}. The planned units could keep that part of the day secure",
                _ => $"only {measured}, and the day could not be kept secure in {Figures.Grouped(InsecureMeasuredPeriods)} of them",
            };
        }
    }

    /// <returns>Null unless the run is a replay that has been verified.</returns>
    public static ReplayOutcome? Of(RunResult result) =>
        result is { Replay: not null, Commitment.Schedule: not null, Verification.Cost: not null } ? new(result) : null;

    /// <summary>The cost of a run's schedule. A replay releases the plan's operating reserve, which has been paid for all the same.</summary>
    public static Cost? CostOf(RunResult result)
    {
        var cost = result.Verification?.Cost ?? result.Commitment?.Cost;
        return cost is not null && result.Replay?.PlannedCost.OperatingReserve is { } paid
            ? new Cost(cost) { OperatingReserve = paid, Total = cost.Total + paid }
            : cost;
    }

    // Each plant's output is rounded to 3 decimals, which is no curtailment.
    private static double CurtailedMw(Period period, PeriodSchedule schedule) =>
        period.PlantAvailableMw.Zip(schedule.Plants, (availableMw, plant) => Math.Max(Math.Round(availableMw, 3) - plant.PowerMw, 0)).Sum();

    private double Mwh(IEnumerable<double> mw) => mw.Sum() * result.Day.PeriodHours();
}
