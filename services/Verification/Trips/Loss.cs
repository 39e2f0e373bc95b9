namespace Headroom.Verification.Trips;

/// <summary>Something that can be lost at once.</summary>
/// <param name="Id">What results call it.</param>
/// <param name="IsContingency">The schedule must survive it. Other losses are tried only for a warning.</param>
internal sealed record Loss(string Id, bool IsContingency)
{
    /// <summary>Positions in the audit's list of all resources.</summary>
    public int[] Resources { get; init; } = [];

    /// <summary>A group or a branch, whose id does not say what is lost.</summary>
    public bool IsCompound { get; init; }

    /// <summary>An infeed's size, or minus an outfeed's. It stands at no bus.</summary>
    public double? StatedMw { get; init; }

    /// <summary>The indices of the buses that are cut off.</summary>
    public int[] Buses { get; init; } = [];

    public double ShuntMw { get; init; }
}
