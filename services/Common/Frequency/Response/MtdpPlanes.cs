using Headroom.V1;

namespace Headroom.Grid.Frequency;

public static class MtdpPlanes
{
    /// <summary>The plane's height in MW.</summary>
    public static double At(this MtdpPlane plane, FleetState state)
    {
        var mw = plane.InterceptMw + (plane.PerStoredEnergy * state.StoredEnergyMws) + (plane.PerDamping * state.DampingMwPerHz);
        for (var i = 0; i < plane.PerResponse.Count; i++)
        {
            mw += plane.PerResponse[i] * state.ResponseMwPerHz[i];
        }

        // A state without operating points is taken at the anchor's.
        var outputsMw = state.OutputMw.Count > 0 || plane.Anchor is null ? state.OutputMw : plane.Anchor.OutputMw;
        for (var i = 0; i < Math.Min(plane.PerOutput.Count, outputsMw.Count); i++)
        {
            mw += plane.PerOutput[i] * outputsMw[i];
        }

        return mw;
    }

    public static MtdpPlane Scaled(this MtdpPlane plane, double factor) => new()
    {
        InterceptMw = factor * plane.InterceptMw,
        PerStoredEnergy = factor * plane.PerStoredEnergy,
        PerDamping = factor * plane.PerDamping,
        PerResponse = { plane.PerResponse.Select(coefficient => factor * coefficient) },
        PerOutput = { plane.PerOutput.Select(coefficient => factor * coefficient) },
        Anchor = plane.Anchor,
    };
}
