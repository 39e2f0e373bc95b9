namespace Headroom.Reserve.Backtests;

/// <summary>How a requirement fared over some A2 intervals.</summary>
/// <param name="UpMw">The mean requirement.</param>
/// <param name="HeldUpMw">The mean reserve that the history held; null where it holds none of these intervals.</param>
/// <param name="AsHeld">The history's own breaches.</param>
/// <param name="NearUp">Deficits beyond the limit, among the intervals whose upward reserve was near the requirement.</param>
/// <param name="NearDown">Surpluses beyond the limit, among the intervals whose downward reserve was near the requirement.</param>
/// <param name="Replayed">Breaches had the requirement been held. Empty without the imbalance.</param>
public sealed record ReserveScore(
    double UpMw, double DownMw, double? HeldUpMw, double? HeldDownMw,
    Breaches AsHeld, Breaches NearUp, Breaches NearDown, Breaches Replayed)
{
    /// <summary>The paper's score. A deficit and a surplus exclude each other, so their shares add.</summary>
    public double? NearShare => NearUp.Share + NearDown.Share;
}

public sealed record Breaches(int Count, int Intervals)
{
    /// <summary>Null without intervals.</summary>
    public double? Share => Intervals > 0 ? (double)Count / Intervals : null;

    internal static Breaches Of(IEnumerable<double> a2Mw, double limitMw)
    {
        var known = a2Mw.Where(double.IsFinite).ToList();
        return new Breaches(known.Count(mw => mw > limitMw), known.Count);
    }
}
