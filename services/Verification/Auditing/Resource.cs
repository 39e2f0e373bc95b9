namespace Headroom.Verification;

/// <summary>A resource of any kind, as the checks of the whole system see it.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Bus">Null for a service, which is spread over the system as the load is.</param>
internal sealed record Resource(string Id, int? Bus)
{
    /// <summary>The schedule must survive its loss.</summary>
    public required bool IsContingency { get; init; }

    /// <summary>A branch that cuts it off is then a contingency.</summary>
    public required bool CanGenerate { get; init; }

    public required double ReserveCostPerMwh { get; init; }

    /// <summary>When the network splits, the side with more of this capacity counts as the main system.</summary>
    public double SynchronousCapacityMw { get; init; }

    /// <summary>Its own damping while it runs.</summary>
    public double DampingMwPerHz { get; init; }
}
