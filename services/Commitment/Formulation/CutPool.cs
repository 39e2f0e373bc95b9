using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Requirements.Frequency.ValidCuts;
using Headroom.Grid.Frequency;

namespace Headroom.Commitment.Formulation;

/// <summary>The cuts known for one period. Any model of that period may add to it, one thread at a time.</summary>
internal sealed class CutPool
{
    private readonly Lazy<List<FrequencyCut>> frequency;
    private bool hasSeparatedCuts;

    public CutPool(CommitmentProblem problem, int period, Linearisation[] nadirPlanes, CutLifting lifting)
    {
        Lifting = lifting;
        frequency = new(() => problem.Simulator is null ? [] : [.. InitialCuts.For(problem, period, nadirPlanes, lifting)]);
    }

    /// <summary>In order of kind.</summary>
    public IReadOnlyList<FrequencyCut> Frequency => frequency.Value;

    public List<TripFlowCut> TripFlows { get; } = [];

    public CutLifting Lifting { get; }

    /// <summary>Where the nadir inequalities of a proof come from; null in a search, and if the governors have none.</summary>
    public IntegratedSwingCuts? ValidNadirCuts { get; init; }

    public bool HasTangents => TripFlows.Count > 0 || hasSeparatedCuts || Frequency.Any(cut => cut.IsEstimate);

    public void Add(FrequencyCut cut)
    {
        frequency.Value.Insert(frequency.Value.FindLastIndex(known => known.Kind <= cut.Kind) + 1, cut);
        hasSeparatedCuts = true;
    }
}
