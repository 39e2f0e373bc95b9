using Headroom.Solver;

namespace Headroom.Commitment.Resources;

/// <summary>A variable that both a period and the rules across periods use. A decomposition puts a price on it.</summary>
/// <param name="Resource">Whose it is.</param>
/// <param name="Quantity">What it is, by a name that like resources share.</param>
/// <param name="Variable">Its column in one model.</param>
internal readonly record struct SharedVariable(ResourceModel Resource, string Quantity, Variable Variable)
{
    /// <summary>The quantity of a unit's on-or-off decision. Every other quantity is in MW.</summary>
    public const string State = "on";

    public bool IsState => Quantity == State;
}

/// <summary>The variables of a resource's period that its rules across periods may use.</summary>
internal interface ILink
{
    /// <summary>In the same order in every model of the period.</summary>
    IEnumerable<SharedVariable> Shared { get; }

    /// <summary>The net injection of a resource that must choose between injecting and drawing; otherwise null.</summary>
    Linear? TwoWayMw { get; }
}
