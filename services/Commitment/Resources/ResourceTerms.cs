using System.Collections.Frozen;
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

    /// <summary>What a schedule states of it, where that is not what it injects.</summary>
    public Linear? FlowMw { get; init; }

    /// <summary>Of a store that may charge and discharge at once.</summary>
    public (Linear ChargeMw, Linear DischargeMw, Linear LevelMwh)? Stored { get; init; }

    /// <summary>What it injects at each bus, where it stands at no single one.</summary>
    public (int Bus, Linear Mw)[] Ends { get; init; } = [];

    /// <summary>Its further terms for an operator's rules, by their names there. One that it lacks is 0.</summary>
    public IReadOnlyDictionary<string, Linear> RuleTerms { get; init; } = FrozenDictionary<string, Linear>.Empty;

    public PrimaryResponse Primary => Reserves.Primary;
}
