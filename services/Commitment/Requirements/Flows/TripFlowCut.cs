using Headroom.Commitment.Problem;

namespace Headroom.Commitment.Requirements.Flows;

/// <summary>A branch's flow in one direction after a trip. The sign is 1 from from_bus to to_bus, and -1 the other way.</summary>
internal readonly record struct TripFlowLimit(int Branch, int Sign, Contingency Trip);

/// <summary>The change that a trip makes to a branch's flow, in the limit's direction, linearised at one solution.</summary>
internal sealed class TripFlowCut
{
    public required TripFlowLimit Limit { get; init; }

    /// <summary>By resource.</summary>
    public required double[] PerOutput { get; init; }

    /// <summary>By responder.</summary>
    public required double[] PerResponse { get; init; }

    /// <summary>By responder and stop.</summary>
    public required double[][] PerStopped { get; init; }

    public required double InterceptMw { get; init; }

    public Lift Lift { get; } = new();
}
