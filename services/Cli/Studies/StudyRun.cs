using Headroom.Cli.Runs;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Cli.Studies;

/// <summary>One model on one day. A figure is null where the run did not get that far.</summary>
internal sealed record StudyRun(StudyModel Model, string Date, FinishedRun Finished, double? SolveSeconds)
{
    private const double BiasBandHz = 0.1;

    /// <summary>Null unless the study replays its runs, and this one is secure.</summary>
    public FinishedRun? Replay { get; init; }

    public ReplayOutcome? Realised => Replay is null ? null : ReplayOutcome.Of(Replay.Result);

    public RunResult Result => Finished.Result;

    public RunState State => Finished.Run.State;

    public string Outcome => State == RunState.Invalid ? "invalid" : Assessment.Of(Result).VerdictKey;

    public bool IsSecure => State == RunState.Succeeded;

    public Cost? Cost => IsSecure ? Result.Verification.Cost : null;

    public double? ReserveCost => Cost?.PrimaryReserve + Cost?.SecondaryReserve + Cost?.OperatingReserve;

    /// <summary>Up plus down, averaged over the published periods.</summary>
    public double? OperatingReserveMw =>
        Result.Day?.Periods.Take(Result.Day.PublishedPeriods).Average(period => period.OperatingUpMw + period.OperatingDownMw);

    public double? Gap => IsSecure && Result.Commitment.HasGap ? Result.Commitment.Gap : null;

    public int? ViolationsBeforeRepair => Result.Commitment?.ViolationsBeforeRepair;

    public int? ViolationsAfterRepair => Result.Verification?.Violations
        .Where(violation => FrequencySides.LimitKinds.Contains(violation.Kind))
        .DistinctBy(violation => (violation.Period, violation.Resource))
        .Count();

    /// <summary>All response and the load's damping, in MW for 0.1 Hz, averaged over the published periods.</summary>
    public double? FrequencyBias => !IsSecure ? null : Result.Commitment.Schedule.Periods.Take(Result.Day.PublishedPeriods)
        .Zip(Result.Day.Periods, (scheduled, period) => Survivors.After(Result.System, scheduled, period.LoadMw, trippedGenerator: -1))
        .Average(fleet => BiasBandHz * (fleet.DampingMwPerHz + fleet.ResponseMwPerHz.Sum()));
}
