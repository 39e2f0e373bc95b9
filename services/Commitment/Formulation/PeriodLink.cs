using Headroom.Commitment.Resources;
using Headroom.Solver;

namespace Headroom.Commitment.Formulation;

/// <summary>The links of all resources in one period. Prices, and a plan's values, go by <see cref="Shared"/>.</summary>
internal sealed class PeriodLink(IReadOnlyList<ILink> links)
{
    private const double NoiseMw = 1e-9;

    /// <summary>In the same order for every model of a period.</summary>
    public SharedVariable[] Shared { get; } = [.. links.SelectMany(link => link.Shared)];

    /// <summary>The net injection of each resource that either injects or draws.</summary>
    public Linear[] TwoWayMw { get; } = [.. links.Select(link => link.TwoWayMw).OfType<Linear>()];

    public bool[] Injecting(Solution solution) => Array.ConvertAll(TwoWayMw, netMw => solution[netMw] > NoiseMw);
}
