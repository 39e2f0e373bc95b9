using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>All that the requirements and the search see of a resource in one period.</summary>
/// <param name="PowerMw">What it injects, and so what is lost if it trips.</param>
/// <param name="Reserves">What it holds, with its inertia and its response.</param>
internal sealed record ResourceTerms(Linear PowerMw, HeldReserves Reserves)
{
    /// <summary>Null where nothing ties it to other periods.</summary>
    public ILink? Link { get; init; }

    /// <summary>Null where it is always on.</summary>
    public Variable? On { get; init; }

    /// <summary>For a resource with <see cref="ILink.TwoWayMw"/>: 1 if it may inject, and 0 if it may draw.</summary>
    public Variable? Injecting { get; init; }

    public PrimaryResponse Primary => Reserves.Primary;
}
