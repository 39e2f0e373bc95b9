using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace Headroom.Reserve.Copulas;

/// <summary>Splines between Student-t and normal scores of equal rank. Exact t quantiles would take most of a fit's time.</summary>
internal sealed class StudentScores
{
    private const double LeastRank = 1e-10;
    private readonly CubicSpline toStudent;
    private readonly CubicSpline toNormal;
    private readonly double farthest;

    public StudentScores(double freedom)
    {
        // Both scores are odd functions of each other, and nearly linear once the t score is passed through asinh.
        var tail = Enumerable.Range(1, int.MaxValue - 1)
            .Select(k => (Asinh: 0.1 * k, Rank: StudentT.CDF(0, 1, freedom, -Math.Sinh(0.1 * k))))
            .TakeWhile(node => node.Rank > LeastRank)
            .Select(node => (node.Asinh, Normal: -Normal.InvCDF(0, 1, node.Rank)))
            .ToList();
        farthest = tail[^1].Asinh;
        toStudent = Spline(tail.Select(node => node.Normal), tail.Select(node => node.Asinh));
        toNormal = Spline(tail.Select(node => node.Asinh), tail.Select(node => node.Normal));
    }

    public double FromNormal(double score) => Math.Sinh(toStudent.Interpolate(score));

    public double ToNormal(double score) => toNormal.Interpolate(Math.Clamp(Math.Asinh(score), -farthest, farthest));

    private static CubicSpline Spline(IEnumerable<double> from, IEnumerable<double> to) =>
        CubicSpline.InterpolateNaturalSorted(Mirrored(from), Mirrored(to));

    private static double[] Mirrored(IEnumerable<double> positive) => [.. positive.Reverse().Select(value => -value), 0, .. positive];
}
