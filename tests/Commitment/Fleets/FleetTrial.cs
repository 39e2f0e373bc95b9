using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Search.State;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>The search on one fleet, beside what enumeration finds.</summary>
internal sealed record FleetTrial(CommitmentResult Result, double Optimum, bool Verifies)
{
    public const double ToleratedExcess = 0.0005;
    private const double Rounding = 0.00005;

    /// <summary>No schedule at all costs less than <see cref="Optimum"/>, so one that does has escaped a rule.</summary>
    public bool IsExact { get; private init; }

    public bool IsPossible => double.IsFinite(Optimum) || Verifies;

    /// <summary>How far the estimated bound lies above the optimum, as a share.</summary>
    public double BoundExcess => Result.HasBound && double.IsFinite(Optimum) ? (Result.Bound / Optimum) - 1 : double.NegativeInfinity;

    /// <summary>What is wrong with the result; null if nothing is.</summary>
    public string Fault =>
        double.IsFinite(Optimum) && Result.Schedule is null ? $"a possible day ended {Result.Status}"
        : Result.Schedule is not null && !Verifies ? "the schedule does not verify"
        : BoundExcess > ToleratedExcess ? $"the bound lies {BoundExcess:P3} above the optimum"
        : Result.HasProvenBound && Result.ProvenBound > Optimum + 0.01 ? "the proven bound lies above the optimum"
        : IsExact && Result.Schedule is not null && Result.HorizonCost < (1 - Rounding) * Optimum ? $"the cost of {Result.HorizonCost:F2} lies below the optimum of {Optimum:F2}"
        : IsExact && !IsPossible && Result.Status != CommitmentStatus.Infeasible ? $"an impossible day ended {Result.Status}"
        : null;

    /// <param name="request">The fleet and its day.</param>
    /// <param name="mostLiftingStates">0 gives the path that fleets too large for lifting take.</param>
    public static FleetTrial Run(CommitmentRequest request, int mostLiftingStates = Requirements.Frequency.CutLifting.MostStates) =>
        Against(new Enumeration(request).LeastCost(), request, mostLiftingStates);

    /// <summary>The same for a day of <see cref="CoupledFleet"/>.</summary>
    public static FleetTrial RunCoupled(CommitmentRequest request, int mostLiftingStates = Requirements.Frequency.CutLifting.MostStates) =>
        Against(new CoupledEnumeration(request).LeastCost(), request, mostLiftingStates) with { IsExact = true };

    private static FleetTrial Against(double optimum, CommitmentRequest request, int mostLiftingStates)
    {
        using var deadline = new Deadline(request.Settings, needsProof: true, CancellationToken.None);
        var result = DaySearch.Run(new CutPools(new CommitmentProblem(request), mostLiftingStates), deadline, progress: null, new StepLog());
        var check = new VerificationRequest
        {
            System = request.System,
            Day = request.Day,
            Reserve = request.Reserve,
            Schedule = result.Schedule,
            Droop = request.Settings.Droop,
            ClaimedCost = result.Cost,
        };
        return new FleetTrial(result, optimum, result.Schedule is not null && new VerificationStage().Run(check).Secure);
    }
}
