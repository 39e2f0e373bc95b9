using Headroom.Grid;
using Headroom.Grid.Schedules;
using Headroom.V1;

namespace Headroom.Reporting;

/// <summary>A run's verdict with its figures and its words, for files, pages, metrics and the terminal.</summary>
public sealed class Assessment
{
    private const double RoundingShare = 1e-4;

    private readonly RunResult result;

    private Assessment(RunResult result)
    {
        this.result = result;
        Verdict = Verdicts.Of(result);
        Margins = result.System?.Frequency is { } limits
            ? [.. FrequencyMeasure.All.Select(measure => measure.Worst(result.PublishedTrips(), limits)).OfType<LimitMargin>()]
            : [];
    }

    public Verdict Verdict { get; }

    public bool IsSecure => Verdict == Verdict.Secure;

    /// <summary>The worst trip of the published periods against each limit. Empty when no trip was simulated.</summary>
    public IReadOnlyList<LimitMargin> Margins { get; }

    /// <summary>As Verification recomputed it, where it has run.</summary>
    public Cost? Cost => ReplayOutcome.CostOf(result);

    /// <summary>The secondary requirement, averaged over the published periods.</summary>
    public (double Up, double Down)? MeanReserveMw => result.Reserve?.Periods.Take(result.Day.PublishedCount()).ToList() is [_, ..] periods
        ? (periods.Average(period => period.UpMw), periods.Average(period => period.DownMw))
        : null;

    /// <summary>The verdict as summary.json spells it.</summary>
    public string VerdictKey => Verdict switch
    {
        Verdict.Secure => "secure",
        Verdict.Insecure => "insecure",
        Verdict.Infeasible => "infeasible",
        Verdict.NoSchedule => "no_schedule",
        Verdict.Failed => "failed",
        _ => "unverified",
    };

    /// <summary>summary.json's status. Only a secure schedule is "optimal" or "feasible"; null when none was sought.</summary>
    public string? Status => Verdict switch
    {
        _ when result.Replay is not null => null,
        Verdict.Secure => result.Commitment?.Status == CommitmentStatus.Optimal ? "optimal" : "feasible",
        Verdict.Infeasible => "infeasible",
        Verdict.Insecure when result.Commitment is null => "infeasible",
        Verdict.Unverified when result.Commitment is null => null,
        _ => "no_schedule",
    };

    public string Headline => Verdict switch
    {
        _ when ReplayOutcome.Of(result) is { } replayed => replayed.Headline,
        Verdict.Secure when result.Standing is { FailsCheck: true, Check.Suspended: true } =>
            "NO LONGER CHECKED: this schedule is in force, but cannot be verified against what is known now.",
        Verdict.Secure when result.Standing is { FailsCheck: true } =>
            "NO LONGER VALID: this schedule is in force, but fails verification against what is known now.",
        Verdict.Secure when result.Standing is { Kind: StandingKind.InForce, Check.State: CheckState.Pending } =>
            "BEING CHECKED: this schedule was secure when it was made, and is being verified against what is known now.",
        Verdict.Secure when result.Standing?.Kind == StandingKind.Replaced => "REPLACED: this schedule is no longer in force. Do not dispatch it.",
        Verdict.Secure when result.Standing?.Kind == StandingKind.WhatIf => "WHAT-IF: the schedule is verified and secure, but is not in force.",
        Verdict.Secure when Concessions.Of(result).Count > 0 => "The schedule is verified and secure, BUT it gives up load, a rating or a rule at its price.",
        Verdict.Secure when result.System is { Frequency: null } =>
            "The schedule is verified and secure. The case has no frequency limits, so no trip was simulated.",
        Verdict.Secure => "The schedule is verified and secure.",
        Verdict.Insecure => "NOT SECURE: the schedule failed verification and must not be used.",
        Verdict.Infeasible => "INFEASIBLE: no schedule can meet this day's constraints.",
        Verdict.NoSchedule => "NO SCHEDULE: none that is secure was found within the time limit.",
        Verdict.Failed when result.Commitment?.Schedule is not null => $"{Ending} before its schedule was verified.",
        Verdict.Failed => $"{Ending} without a schedule.",
        _ when result is { Settings.WithoutFrequencyLimits: true, Verification: not null } =>
            "NOT SECURE: this schedule leaves out the frequency limits, only to show what they cost.",
        _ => "No schedule has been verified.",
    };

    /// <summary>Why there is no secure schedule, the root cause first. For a replay, also what was not measured. For a schedule, what it gives up at a price.</summary>
    public IReadOnlyList<string> Explanation => Verdict switch
    {
        Verdict.Infeasible => ShortfallCauses.Explain(result),
        Verdict.Insecure => [.. Unmeasured, .. Explanations.OfViolations(result.Verification.Violations, result.Day)],
        Verdict.NoSchedule => ["The day is not proven impossible. Run it again with a longer time limit."],
        Verdict.Failed => result.Failure.Split('\n', StringSplitOptions.RemoveEmptyEntries),
        _ => [.. Unmeasured, .. Concessions.Of(result)],
    };

    /// <summary>The case's warnings and every stage's, each once.</summary>
    public IReadOnlyList<string> Warnings =>
    [
        .. new[]
        {
            result.Warnings, result.Forecast?.Warnings, result.Reserve?.Warnings, result.Mtdp?.Warnings,
            result.Commitment?.Warnings, result.Verification?.Warnings,
        }.SelectMany(warnings => warnings ?? []).Distinct(),
    ];

    private string Ending => result.Cancelled ? "CANCELLED: the run was stopped" : "FAILED: the run ended";

    private IReadOnlyList<string> Unmeasured => ReplayOutcome.Of(result)?.UnmeasuredNote is { } note ? [note] : [];

    public static Assessment Of(RunResult result) => new(result);

    /// <summary>Such as "Nadir: 0.498 of 0.500 Hz, when G5 trips at 2023-05-02T14:00+02:00".</summary>
    public string Describe(LimitMargin margin) =>
        $"{margin.Measure.Title}: {margin.Against}, when {margin.Trip.Tripped} trips at {result.Day.LocalStart(margin.Trip.Period)}"
        + (margin.Trip.Direction == FrequencyDirection.Rise ? " (frequency rises)" : "");

    /// <summary>Verification allows for rounding, so a secure schedule that is a hair over a limit is not beyond it.</summary>
    internal bool IsBeyondLimit(double margin) => margin < -RoundingShare && !IsSecure;
}
