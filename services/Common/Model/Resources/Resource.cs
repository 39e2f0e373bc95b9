using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>What every resource has, whatever its kind.</summary>
/// <param name="Index">Its place among the resources of its kind.</param>
/// <param name="Message">The system's own message, such as a <see cref="Generator"/>.</param>
internal sealed record Resource(ResourceKind Kind, int Index, IMessage Message)
{
    public required string Id { get; init; }

    /// <summary>Null for a service, which is spread over the system as the load is, and for a link between two buses.</summary>
    public required int? Bus { get; init; }

    public required double CapacityMw { get; init; }

    /// <summary>The least that a schedule can have it inject. Below 0, it is the most demand that its trip can take away.</summary>
    public required double LeastMw { get; init; }

    /// <summary>The most that a schedule can have it inject, and so the most supply that its trip can take away.</summary>
    public required double MostMw { get; init; }

    /// <summary>Whether frequency must survive its loss alone.</summary>
    public required bool IsContingency { get; init; }

    /// <summary>The name under which charts sum its output, such as "Wind".</summary>
    public required string Category { get; init; }

    /// <summary>What it is known by in another system.</summary>
    public (ResourceKind Kind, string Id) Key => (Kind, Id);

    public Setpoint SetpointIn(PeriodSchedule period) => Kind.SetpointsIn(period)[Index];
}
