namespace Headroom.Commitment.Search.Steps;

/// <summary>How one side of the search, the bound or the incumbent, has fared in its latest steps.</summary>
/// <param name="discount">Each step that stalls makes what the side may still gain count this much less.</param>
/// <param name="mostStalls">After this many in a row the side is spent.</param>
internal sealed class StallCount(double discount, int mostStalls)
{
    // A step that leaves this share of the gap has stalled.
    private const double StalledShareOfGap = 0.97;

    private int stalls;

    public bool IsSpent => stalls >= mostStalls;

    public double Expected(double roomCost) => IsSpent ? double.NegativeInfinity : roomCost * Math.Pow(discount, stalls);

    public void Reset() => stalls = 0;

    public void Record(double gapBefore, double gapAfter) => stalls = gapAfter < StalledShareOfGap * gapBefore ? 0 : stalls + 1;
}
