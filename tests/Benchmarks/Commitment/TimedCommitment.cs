using Headroom.V1;

namespace Headroom.Benchmarks;

internal sealed record TimedCommitment(CommitmentResult Result, double Seconds, bool Verified)
{
    /// <summary>When the search first held a secure schedule.</summary>
    public double FirstScheduleS { get; init; } = double.NaN;

    public double ProvenGap => Result.HasProvenBound ? 1 - (Result.ProvenBound / Result.HorizonCost) : double.NaN;

    public bool Reaches(double gap) => Verified && Result.HasGap && Result.Gap <= gap;

    /// <summary>The gap was reached, and a secure schedule was at hand within a fifth of the time limit.</summary>
    public bool Meets(CommitmentSettings settings) => Reaches(settings.Gap) && FirstScheduleS <= settings.TimeLimitS / 5;

    public override string ToString() =>
        $"{Result.Status,-10} cost {Result.HorizonCost,12:N0}  bound {Result.Bound,12:N0}  gap {Result.Gap,7:P2}  proven {ProvenGap,7:P2} {Seconds,6:F1} s"
        + (double.IsNaN(FirstScheduleS) ? "" : $"  first {FirstScheduleS,5:F1} s")
        + (Verified ? "" : "  NOT VERIFIED");
}
