using Headroom.Commitment.Problem;
using Headroom.Commitment.Search;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>The search on one fleet, beside what enumeration finds.</summary>
internal sealed record FleetTrial(CommitmentResult Result, double Optimum, bool Verifies)
{
    public const double ToleratedExcess = 0.0005;

    public bool IsPossible => double.IsFinite(Optimum) || Verifies;

    /// <summary>How far the estimated bound lies above the optimum, as a share.</summary>
    public double BoundExcess => Result.HasBound && double.IsFinite(Optimum) ? (Result.Bound / Optimum) - 1 : double.NegativeInfinity;

    /// <summary>What is wrong with the result; null if nothing is.</summary>
    public string Fault =>
        double.IsFinite(Optimum) && Result.Schedule is null ? $"a possible day ended {Result.Status}"
        : Result.Schedule is not null && !Verifies ? "the schedule does not verify"
        : BoundExcess > ToleratedExcess ? $"the bound lies {BoundExcess:P3} above the optimum"
        : Result.HasProvenBound && Result.ProvenBound > Optimum + 0.01 ? "the proven bound lies above the optimum"
        : null;

    /// <param name="request">The fleet and its day.</param>
    /// <param name="mostLiftingStates">0 gives the path that fleets too large for lifting take.</param>
    public static FleetTrial Run(CommitmentRequest request, int mostLiftingStates = Frequency.CutLifting.MostStates)
    {
        using var deadline = new Deadline(request.Settings, needsProof: true, CancellationToken.None);
        var result = DaySearch.Run(new CommitmentProblem(request, mostLiftingStates), deadline, progress: null);
        var check = new VerificationRequest
        {
            System = request.System,
            Day = request.Day,
            Schedule = result.Schedule,
            Droop = request.Settings.Droop,
            ClaimedCost = result.Cost,
        };
        return new FleetTrial(result, new Enumeration(request).LeastCost(), result.Schedule is not null && new VerificationStage().Run(check).Secure);
    }
}
