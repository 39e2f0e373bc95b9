using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// Too much slow response for the inertia makes frequency oscillate, as hydro does at a high gain. MTDP then drops to nothing
/// at a cliff, which no tangent describes. This plane falls from the last stable gains to 0 at the unstable ones.
/// </summary>
internal static class StabilityCut
{
    private const int Bisections = 7;

    // Kept inside the edge, so that the next solution does not land on it.
    private const double ShareOfEdge = 0.97;

    /// <returns>Null where the generators' gains are not the cause.</returns>
    public static MtdpPlane? At(FleetState unstable, FrequencySimulator simulator, CommitmentProblem problem)
    {
        int[] machines = [.. Enumerable.Range(0, problem.Responders.Length).Where(index => problem.Responders[index].IsMachine)];
        var responseMwPerHz = machines.Sum(machine => unstable.ResponseMwPerHz[machine]);
        var deadbandMw = unstable.DampingMwPerHz * problem.System.Frequency.DeadbandHz;
        double MtdpMw(double share) => simulator.MtdpMw([WithGainsScaled(unstable, machines, share)])[0];

        var (stableShare, unstableShare) = (0.0, 1.0);
        if (responseMwPerHz <= 0 || unstable.StoredEnergyMws <= 0 || MtdpMw(unstableShare) > deadbandMw)
        {
            return null;
        }

        for (var step = 0; step < Bisections; step++)
        {
            var middle = (stableShare + unstableShare) / 2;
            (stableShare, unstableShare) = MtdpMw(middle) > deadbandMw ? (middle, unstableShare) : (stableShare, middle);
        }

        if (stableShare == 0)
        {
            return null;
        }

        var share = ShareOfEdge * stableShare;
        var edgeMw = MtdpMw(share);
        var slopeMw = edgeMw / ((1 / share) - 1);
        return new MtdpPlane
        {
            InterceptMw = edgeMw,
            PerStoredEnergy = slopeMw / unstable.StoredEnergyMws,
            PerResponse = { problem.Responders.Select(responder => responder.IsMachine ? -slopeMw / (share * responseMwPerHz) : 0) },
        };
    }

    private static FleetState WithGainsScaled(FleetState state, int[] machines, double share)
    {
        var scaled = state.Clone();
        foreach (var machine in machines)
        {
            scaled.ResponseMwPerHz[machine] *= share;
        }

        return scaled;
    }
}
