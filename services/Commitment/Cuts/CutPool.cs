using Headroom.Commitment.Frequency;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Cuts;

/// <summary>The cuts known for one period. Any model of that period may add to it, one thread at a time.</summary>
internal sealed class CutPool
{
    private readonly Lazy<List<FrequencyCut>> frequency;
    private bool hasSeparatedCuts;

    private CutPool(CommitmentProblem problem, int period, MtdpPlane[] nadirPlanes, CutLifting lifting)
    {
        Lifting = lifting;
        frequency = new(() => problem.Simulator is null ? [] : [.. InitialCuts.For(problem, period, nadirPlanes, lifting)]);
    }

    /// <summary>In order of kind.</summary>
    public IReadOnlyList<FrequencyCut> Frequency => frequency.Value;

    public List<TripFlowCut> TripFlows { get; } = [];

    public CutLifting Lifting { get; }

    /// <summary>Whether any cut rests on more than the RoCoF and steady-state limits, which are linear.</summary>
    public bool HasTangents => TripFlows.Count > 0 || hasSeparatedCuts || Frequency.Any(cut => cut.Kind == LimitKind.Nadir);

    public static CutPool[] ForEachPeriod(CommitmentProblem problem, IEnumerable<MtdpPlane> learned, int mostLiftingStates)
    {
        var nadirPlanes = InitialCuts.NadirPlanes(problem, learned);
        var lifting = new CutLifting(problem, mostLiftingStates);
        return [.. Enumerable.Range(0, problem.PeriodCount).Select(period => new CutPool(problem, period, nadirPlanes, lifting))];
    }

    public void Add(FrequencyCut cut)
    {
        frequency.Value.Insert(frequency.Value.FindLastIndex(known => known.Kind <= cut.Kind) + 1, cut);
        hasSeparatedCuts = true;
    }
}
