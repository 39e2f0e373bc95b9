namespace Headroom.Reserve.Copulas;

/// <summary>A search that stays within its bounds, since a likelihood's maximum often lies on one.</summary>
internal static class GoldenSection
{
    private static readonly double Ratio = (Math.Sqrt(5) - 1) / 2;

    public static double Maximise(Func<double, double> function, double lower, double upper, double tolerance)
    {
        var (left, right) = (upper - Ratio * (upper - lower), lower + Ratio * (upper - lower));
        var (atLeft, atRight) = (function(left), function(right));
        while (upper - lower > tolerance)
        {
            if (atRight > atLeft)
            {
                (lower, left, atLeft) = (left, right, atRight);
                right = lower + Ratio * (upper - lower);
                atRight = function(right);
            }
            else
            {
                (upper, right, atRight) = (right, left, atLeft);
                left = upper - Ratio * (upper - lower);
                atLeft = function(left);
            }
        }

        return atRight > atLeft ? right : left;
    }
}
