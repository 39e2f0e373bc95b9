using Headroom.Commitment.Problem;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search;
using Headroom.V1;

namespace Headroom.Commitment;

/// <summary>Finds the cheapest schedule that survives every trip, with a proven bound, or explains why there is none.</summary>
public sealed class CommitmentStage : IStage<CommitmentRequest, CommitmentResult>
{
    public string Name => StageNames.Commitment;

    public string AlgorithmVersion => "2";

    public CommitmentResult Run(CommitmentRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        using var deadline = new Deadline(request.Settings, cancellation);
        var problem = new CommitmentProblem(request);
        var best = new Incumbent(problem.Gap, progress);
        best.Announce("building the model");
        var day = new DayModel(problem);
        using var dispatcher = new Dispatcher(day);
        if (problem.Settings.Strategy == Strategy.Plain)
        {
            day.ImposeKnownLimits();
        }
        else
        {
            GuidedSearch.Run(day, dispatcher, best, deadline);
        }

        WholeDaySearch.Run(day, dispatcher, best, deadline.Searching, deadline.Finishing);
        cancellation.ThrowIfCancellationRequested();
        if (!best.IsImpossible)
        {
            return Outcomes.Searched(day, best, dispatcher.FailuresBeforeRepair ?? 0, deadline.Searching.IsCancellationRequested);
        }

        best.Announce("no schedule exists; finding what falls short");
        var (elastic, leastShort) = Diagnosis.Run(problem, deadline.Searching, deadline.Finishing);
        cancellation.ThrowIfCancellationRequested();
        return Outcomes.Impossible(elastic, leastShort, deadline.Searching.IsCancellationRequested);
    }
}
