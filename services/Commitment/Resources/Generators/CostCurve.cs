using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A straight piece of a cost curve, over output above the minimum and cost above that at the minimum.</summary>
internal readonly record struct CostSegment(double FromMw, double FromCostPerH, double CostPerMwh)
{
    public double At(double aboveMinMw) => FromCostPerH + (CostPerMwh * (aboveMinMw - FromMw));
}

internal static class CostCurve
{
    /// <summary>The convex envelope from below, so that a curve that rounding has dented never overstates a bound.</summary>
    public static CostSegment[] Segments(IList<CostPoint> curve)
    {
        var corners = new List<CostPoint>();
        foreach (var point in curve.Where(point => corners.Count == 0 || point.Mw > corners[^1].Mw))
        {
            while (corners.Count >= 2 && Slope(corners[^2], corners[^1]) >= Slope(corners[^1], point))
            {
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(point);
        }

        return [.. corners.Zip(corners.Skip(1), (from, to) => new CostSegment(from.Mw - corners[0].Mw, from.CostPerH - corners[0].CostPerH, Slope(from, to)))];
    }

    /// <summary>On the curve as given.</summary>
    public static double CostPerH(IList<CostPoint> points, double powerMw)
    {
        var next = Math.Clamp(points.Count(point => point.Mw < powerMw), 1, Math.Max(points.Count - 1, 1));
        var from = points[next - 1];
        return next < points.Count && points[next].Mw > from.Mw
            ? from.CostPerH + (Slope(from, points[next]) * (powerMw - from.Mw))
            : from.CostPerH;
    }

    private static double Slope(CostPoint from, CostPoint to) => (to.CostPerH - from.CostPerH) / (to.Mw - from.Mw);
}
