using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Replay;
using Headroom.Commitment.Search.State;
using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Commitment;

/// <summary>Finds the cheapest schedule that survives every trip, with a bound on its cost, or explains why there is none.</summary>
public sealed class CommitmentStage : IStage<CommitmentRequest, CommitmentResult>
{
    public string Name => StageNames.Commitment;

    public string AlgorithmVersion { get; } = CodeVersion.Of(typeof(CommitmentStage).Assembly);

    public CommitmentResult Run(CommitmentRequest request, IProgress<StageProgress>? progress = null, CancellationToken cancellation = default)
    {
        Vocabulary.RefuseUnknown(request);
        using var deadline = new Deadline(request.Settings, needsProof: request.System?.Frequency is not null, cancellation);
        var result = request.HeldSchedule is null
            ? DaySearch.Run(new CutPools(new CommitmentProblem(request)), deadline, progress, new StepLog())
            : ReplayDispatch.Run(request, deadline, progress);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
