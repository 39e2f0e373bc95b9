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

    /// <summary>A rule that a plain simulator finds broken; null if none is, or none was tried.</summary>
    public string PlainFault { get; private init; }

    /// <summary>What fires in a trip makes the estimated bound a guess, and only the proven one must hold.</summary>
    public bool HoldsEstimate { get; private init; } = true;

    public bool IsPossible => double.IsFinite(Optimum) || Verifies;

    /// <summary>How far the estimated bound lies above the optimum, as a share.</summary>
    public double BoundExcess => Result.HasBound && double.IsFinite(Optimum) ? (Result.Bound / Optimum) - 1 : double.NegativeInfinity;

    /// <summary>What is wrong with the result; null if nothing is.</summary>
    public string Fault =>
        double.IsFinite(Optimum) && Result.Schedule is null ? $"a possible day ended {Result.Status}"
        : Result.Schedule is not null && !Verifies ? "the schedule does not verify"
        : PlainFault is not null ? PlainFault
        : Result.Warnings.Any(warning => warning.StartsWith("The proven bound of", StringComparison.Ordinal)) ? "the proven bound was withdrawn"
        : HoldsEstimate && BoundExcess > ToleratedExcess ? $"the bound lies {BoundExcess:P3} above the optimum"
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

    /// <summary>The same for an hour of <see cref="SaturatingFleet"/>.</summary>
    public static FleetTrial RunSaturating(CommitmentRequest request, bool enumerates = true)
    {
        var trial = Against(new SaturatingEnumeration(request).LeastCost(), request, mostLiftingStates: 0, enumerates ? [] : ["enumerate_commitments"]);
        var fires = request.System.Frequency.MaxShedShare > 0 || request.System.Services.Any(service => !service.HasFullDeviationHz);
        var withoutMargin = request.Clone();
        withoutMargin.System.Frequency.LossMargin = 0;
        var plainFaults = new[] { request, withoutMargin }.Distinct().Select(each => PlainFaultOf(each, trial.Result.Schedule.Periods[0]));
        return trial with { HoldsEstimate = !fires, PlainFault = trial.Result.Schedule is null ? null : plainFaults.FirstOrDefault(fault => fault is not null) };
    }

    private static string PlainFaultOf(CommitmentRequest request, PeriodSchedule period)
    {
        const double Tolerated = 1.01;
        var (system, limits, loadMw) = (request.System, request.System.Frequency, request.Day.Periods[0].LoadMw);
        var losses = system.Generators.Where((_, unit) => period.Generators[unit].On).Select(unit => unit.Id).Concat(system.Outfeeds.Select(feed => feed.Id));
        return losses.Select(id => (Id: id, Swing: new TestSupport.PlainSwing(system, period, loadMw, id, durationS: 400))).Select(trip =>
            trip.Swing.DeepestHz > Tolerated * limits.MaxNadirDeviationHz ? $"{trip.Id} falls by {trip.Swing.DeepestHz:F3} Hz"
            : trip.Swing.HighestHz > Tolerated * (limits.HasMaxRiseDeviationHz ? limits.MaxRiseDeviationHz : limits.MaxNadirDeviationHz) ? $"{trip.Id} rises by {trip.Swing.HighestHz:F3} Hz"
            : trip.Swing.RocofHzPerS > Tolerated * limits.MaxRocofHzPerS ? $"{trip.Id} has a RoCoF of {trip.Swing.RocofHzPerS:F3} Hz/s"
            : trip.Swing.ShedMw > (limits.MaxShedShare * loadMw) + Rounding ? $"{trip.Id} sheds {trip.Swing.ShedMw:F1} MW"
            : trip.Swing.FallHz > Tolerated * limits.MaxSteadyDeviationHz ? $"{trip.Id} ends {trip.Swing.FallHz:F3} Hz low"
            : null).FirstOrDefault(fault => fault is not null);
    }

    private static FleetTrial Against(double optimum, CommitmentRequest request, int mostLiftingStates, params string[] leftOut)
    {
        using var deadline = new Deadline(request.Settings, needsProof: true, CancellationToken.None);
        var result = DaySearch.Run(new CutPools(new CommitmentProblem(request), mostLiftingStates), deadline, progress: null, new StepLog { LeftOut = leftOut });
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
