using Headroom.V1;

namespace Headroom.Grid.Frequency;

/// <summary>A tangent to the tolerable loss, with the terms for which a plane has no place. Lists go by responder.</summary>
/// <param name="Plane">It touches at its anchor, where the further terms are held as they are.</param>
/// <param name="PerRunningShare">What a turbine is worth by its feel of the speed alone. Empty if none has any.</param>
/// <param name="PerStopped">
/// For each stop that was asked about: what each MW/Hz of response with that stop is worth. It takes the place of the plane's slope. Empty if none was.
/// </param>
/// <param name="FurtherMw">What the further terms are worth at the anchor.</param>
internal sealed record Linearisation(MtdpPlane Plane, double[] PerRunningShare, double[][] PerStopped, double FurtherMw)
{
    public Linearisation(MtdpPlane plane)
        : this(plane, [], [], 0)
    {
    }

    /// <summary>What each MW that a pump draws is worth by its trigger. It is one of the further terms, and empty if no pump has a trigger.</summary>
    public double[] PerPumped { get; init; } = [];
}
