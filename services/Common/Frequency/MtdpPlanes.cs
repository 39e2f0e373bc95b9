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

        return mw;
    }

    public static MtdpPlane Scaled(this MtdpPlane plane, double factor) => new()
    {
        InterceptMw = factor * plane.InterceptMw,
        PerStoredEnergy = factor * plane.PerStoredEnergy,
        PerDamping = factor * plane.PerDamping,
        PerResponse = { plane.PerResponse.Select(coefficient => factor * coefficient) },
        Anchor = plane.Anchor,
    };
}
