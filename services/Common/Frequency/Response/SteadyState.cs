namespace Headroom.Grid.Frequency;

/// <summary>Where primary response leaves the system after a loss.</summary>
/// <param name="DeviationHz">A size, for a rise as for a fall. Infinite if the responders and the load cannot make up the loss.</param>
/// <param name="ExtraMw">What each responder gives towards the loss: more output after a fall, and less after a rise.</param>
public sealed record SteadyState(double DeviationHz, IReadOnlyList<double> ExtraMw)
{
    /// <summary>It settles on the other side of nominal, since more was triggered than was lost.</summary>
    internal bool IsReversed { get; init; }

    /// <summary>The load that was shed, counted towards the loss.</summary>
    internal double ShedMw { get; init; }

    /// <summary>Whether any trigger or stage has fired.</summary>
    internal bool HasFired { get; init; }
}
