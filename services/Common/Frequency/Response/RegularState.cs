using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>Finds a state at which MTDP has a tangent.</summary>
internal static class RegularState
{
    private const double TraceMwPerHz = 1e-3;
    private const double OrdinaryInertiaS = 0.5;

    /// <summary>The state itself if it is regular, or else one with more inertia or damping.</summary>
    public static FleetState Near(FleetState state, double nominalHz, Func<FleetState, bool> isRegular)
    {
        var near = state.Clone();
        near.StoredEnergyMws = Math.Max(state.StoredEnergyMws, 0);
        near.DampingMwPerHz = Math.Max(state.DampingMwPerHz, 0);
        near.ResponseMwPerHz.Clear();
        near.ResponseMwPerHz.AddRange(state.ResponseMwPerHz.Select(response => Math.Max(response, 0)));
        if (near.DampingMwPerHz + near.ResponseMwPerHz.Sum() == 0)
        {
            near.DampingMwPerHz = TraceMwPerHz;
        }

        while (double.IsFinite(near.StoredEnergyMws))
        {
            if (isRegular(near))
            {
                return near;
            }

            // MTDP is far from concave where inertia is all but gone, so go well clear of there.
            var stiffness = near.DampingMwPerHz + near.ResponseMwPerHz.Sum();
            near.StoredEnergyMws = Math.Max(2 * near.StoredEnergyMws, OrdinaryInertiaS * stiffness * nominalHz / 2);
        }

        throw new ArgumentException("A state must be finite.", nameof(state));
    }
}
