using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// The cuts known before any schedule is. A loss is at most what the survivors' inertia allows at the RoCoF limit (9),
/// what their response and damping make up at the steady limit (10), and the nadir cut that each learned plane gives (8).
/// </summary>
internal static class InitialCuts
{
    /// <summary>The learned planes themselves where they are the rule; otherwise the simulator's tangents at their anchors.</summary>
    public static MtdpPlane[] NadirPlanes(CommitmentProblem problem) =>
        problem.Simulator is not { } simulator ? []
        : problem.ObeysPlanes ? [.. (problem.Request.Mtdp?.Planes ?? [])]
        : [.. (problem.Request.Mtdp?.Planes ?? []).Where(plane => plane.Anchor is not null).Select(plane => simulator.ForSearch.Tangent(plane.Anchor))];

    public static IEnumerable<FrequencyCut> For(CommitmentProblem problem, int period, MtdpPlane[] nadirPlanes, CutLifting lifting)
    {
        yield return Rocof(problem);
        foreach (var direction in problem.HasTriggeredResponse ? [Direction.Up, Direction.Down] : new Direction?[] { null })
        {
            yield return Steady(problem, direction);
        }

        foreach (var plane in nadirPlanes)
        {
            var cut = new FrequencyCut(LimitKind.Nadir, plane, problem, problem.Simulator!.IsLinear ? null : Direction.Up);
            if (!problem.ObeysPlanes)
            {
                lifting.LiftEvenly(cut, period);
            }

            yield return cut;
        }
    }

    public static FrequencyCut Rocof(CommitmentProblem problem)
    {
        var limits = problem.System.Frequency;
        var plane = new MtdpPlane { PerStoredEnergy = 2 * limits.MaxRocofHzPerS / limits.NominalHz, PerResponse = { new double[problem.Responders.Length] } };
        return new FrequencyCut(LimitKind.Rocof, plane, problem, direction: null);
    }

    public static FrequencyCut Steady(CommitmentProblem problem, Direction? direction)
    {
        var limits = problem.System.Frequency;
        var plane = new MtdpPlane { PerDamping = limits.MaxSteadyDeviationHz, PerResponse = { problem.Responders.Select(SettledHz) } };
        return new FrequencyCut(LimitKind.Steady, plane, problem, direction);

        double SettledHz(Responder responder)
        {
            if (responder.TriggerHz is not { } triggerHz)
            {
                return Math.Max(limits.MaxSteadyDeviationHz - limits.DeadbandHz, 0);
            }

            // A threshold beyond the steady limit may never be crossed. A relaxation must allow for it all the same.
            var isCounted = direction == Direction.Up && (triggerHz < limits.MaxSteadyDeviationHz || problem.UsesValidCutsOnly);
            return isCounted ? limits.MaxNadirDeviationHz : 0;
        }
    }
}
