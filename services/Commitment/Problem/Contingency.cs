using Headroom.Commitment.Modelling;

namespace Headroom.Commitment.Problem;

/// <summary>A loss that frequency must survive, in one direction. What can go either way, such as a store, has one for each.</summary>
internal sealed class Contingency
{
    public required string Id { get; init; }

    /// <summary>Up where supply is lost and upward response is needed; down where load is lost.</summary>
    public Direction Direction { get; init; }

    /// <summary>The indices of the resources whose power is lost.</summary>
    public int[] Resources { get; init; } = [];

    /// <summary>Those of them that take inertia, damping or response away. All other responders survive.</summary>
    public int[] Responders { get; init; } = [];

    /// <summary>The index of the generator where that is all that is lost; otherwise null.</summary>
    public int? Generator { get; init; }

    /// <summary>The size of an infeed or outfeed, which stands at no bus.</summary>
    public double? StatedMw { get; init; }

    /// <summary>The indices of the buses that a branch cuts off.</summary>
    public int[] IslandBuses { get; init; } = [];

    /// <summary>By period; empty where no load is cut off.</summary>
    public double[] LostLoadShares { get; init; } = [];

    public double LostShuntMw { get; init; }

    /// <summary>The most that it can count as in any period, with the loss margin.</summary>
    public double MostLossMw { get; init; }

    /// <summary>The least that it counts as, unless it is 0 because its unit is off.</summary>
    public double LeastLossMw { get; init; }

    public int Sign => Direction == Direction.Up ? 1 : -1;

    public double LostLoadShare(int period) => LostLoadShares.Length > 0 ? LostLoadShares[period] : 0;
}
