using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Requirements.Frequency.ValidCuts;

namespace Headroom.Commitment.Formulation;

/// <summary>The cuts that one search has found for a day, by period. Every model of that search draws on them and adds to them.</summary>
internal sealed class CutPools
{
    private readonly CutPool[] ofPeriods;

    /// <param name="problem">The day.</param>
    /// <param name="mostLiftingStates">Tangents are lifted over all the fleet's states if there are no more than this.</param>
    /// <param name="isThorough">For a day that uses valid cuts only: take more time over each.</param>
    public CutPools(CommitmentProblem problem, int mostLiftingStates = CutLifting.MostStates, bool isThorough = false)
    {
        Problem = problem;
        var nadirPlanes = problem.UsesValidCutsOnly ? [] : InitialCuts.NadirPlanes(problem);
        var lifting = new CutLifting(problem, problem.UsesValidCutsOnly ? 0 : mostLiftingStates);
        var validCuts = problem is { UsesValidCutsOnly: true, Simulator.IsLinear: true } ? new IntegratedSwingCuts(problem.System, isThorough) : null;
        ofPeriods = [.. Enumerable.Range(0, problem.PeriodCount).Select(period => new CutPool(problem, period, nadirPlanes, lifting) { ValidNadirCuts = validCuts })];
    }

    public CommitmentProblem Problem { get; }

    /// <summary>Whether any cut rests on more than the RoCoF and steady-state limits, which are linear.</summary>
    public bool HasTangents => Array.Exists(ofPeriods, pool => pool.HasTangents);

    public CutPool this[int period] => ofPeriods[period];
}
