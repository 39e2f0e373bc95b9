using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// The cuts known before any schedule is. A loss is at most what the survivors' inertia allows at the RoCoF limit,
/// what their response and damping make up at the steady limit, and the nadir cut that each learned plane gives.
/// </summary>
internal static class InitialCuts
{
    /// <summary>The learned planes themselves where they are the rule; otherwise the simulator's tangents at their anchors.</summary>
    public static Linearisation[] NadirPlanes(CommitmentProblem problem)
    {
        IEnumerable<MtdpPlane> planes = problem.Simulator is null ? [] : problem.Request.Mtdp?.Planes ?? [];
        return problem.ObeysPlanes
            ? [.. planes.Select(plane => new Linearisation(plane))]
            : [.. planes.Where(plane => plane.Anchor is not null && problem.System.AllowedStages().Count == 0)
                .Select(plane => problem.Simulator!.ForSearch.Linearise(SwingLimit.Nadir, plane.Anchor, problem.StopsHz(Direction.Up)))];
    }

    public static IEnumerable<FrequencyCut> For(CommitmentProblem problem, int period, Linearisation[] nadirPlanes, CutLifting lifting)
    {
        // Virtual inertia follows the first instant's RoCoF whatever the window, and its reserve backs it only up to the limit.
        var offersVirtualInertia = Array.Exists(problem.Responders, responder => responder is { IsMachine: false, StoredEnergyMws: > 0 });
        if (problem.System.Frequency.RocofWindowS == 0 || (offersVirtualInertia && !problem.UsesValidCutsOnly))
        {
            yield return Rocof(problem);
        }

        foreach (var direction in problem.Simulator!.IsLinear ? new Direction?[] { null } : [Direction.Up, Direction.Down])
        {
            yield return SteadyCuts.For(problem, period, direction);
        }

        foreach (var plane in nadirPlanes)
        {
            var cut = FrequencyCut.Of(SwingLimit.Nadir, plane, problem, Direction.Up);
            if (!problem.ObeysPlanes)
            {
                lifting.LiftEvenly(cut, period);
            }

            yield return cut;
        }
    }

    public static FrequencyCut Rocof(CommitmentProblem problem)
    {
        var plane = new MtdpPlane { PerStoredEnergy = problem.System.Frequency.InertialMw(storedEnergyMws: 1), PerResponse = { new double[problem.Responders.Length] } };
        return new FrequencyCut(LimitKind.Rocof, plane, problem, direction: null);
    }
}
