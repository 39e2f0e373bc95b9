using Headroom.Reporting;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>Decides whether a run's schedule may be used.</summary>
internal static class Verdicts
{
    public static Verdict Of(RunResult result) => result switch
    {
        { Commitment.Status: CommitmentStatus.Infeasible } => Verdict.Infeasible,
        { Commitment.Status: CommitmentStatus.NoSchedule } => Verdict.NoSchedule,
        { Verification: { Secure: false } or { Violations.Count: > 0 } } => Verdict.Insecure,
        { Failure.Length: > 0 } or { Cancelled: true } => Verdict.Failed,
        { Settings.WithoutFrequencyLimits: true } => Verdict.Unverified,
        { Verification.Secure: true, Commitment: null or { Status: CommitmentStatus.Optimal or CommitmentStatus.Feasible } } => Verdict.Secure,
        _ => Verdict.Unverified,
    };
}
