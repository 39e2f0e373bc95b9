using Headroom.Commitment.Problem;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search;
using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Commitment;

/// <summary>Finds the cheapest schedule that survives every trip, with a proven bound, or explains why there is none.</summary>
public sealed class CommitmentStage : IStage<CommitmentRequest, CommitmentResult>
{
    public string Name => StageNames.Commitment;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(CommitmentStage).Assembly);

    public CommitmentResult Run(CommitmentRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        using var deadline = new Deadline(request.Settings, cancellation);
        var problem = new CommitmentProblem(request);
        var incumbent = new Incumbent(problem.Gap, progress);
        incumbent.Announce("building the model");
        var day = new DayModel(problem);
        using var dayRelaxation = new DayRelaxation(day);
        if (problem.Settings.Strategy == Strategy.Plain)
        {
            day.AddAllKnownCuts();
        }
        else
        {
            PriceAndDive.Run(day, dayRelaxation, incumbent, deadline);
        }

        OuterApproximation.Run(day, dayRelaxation, incumbent, deadline);
        if (incumbent.IsImpossible)
        {
            incumbent.Announce("no schedule exists; finding what falls short");
            var diagnosis = InfeasibilityDiagnosis.Run(problem, deadline);
            cancellation.ThrowIfCancellationRequested();
            if (diagnosis.LeastShort is not { } leastShort || diagnosis.Day.Slacks.Shortfalls(leastShort).Any())
            {
                return Outcomes.Impossible(diagnosis);
            }

            // Nothing falls short: only a cautious tangent stood in the way, and the diagnosis has lifted it.
            incumbent = new Incumbent(problem.Gap, progress);
            incumbent.Offer(dayRelaxation.Secure(day.DecisionsOf(diagnosis.Day, leastShort), deadline.Finishing));
            OuterApproximation.Run(day, dayRelaxation, incumbent, deadline);
        }

        cancellation.ThrowIfCancellationRequested();
        return Outcomes.Searched(day, incumbent, dayRelaxation.FailuresBeforeRepair ?? 0, deadline.Searching.IsCancellationRequested);
    }
}
