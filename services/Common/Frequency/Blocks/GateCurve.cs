namespace Headroom.Grid.Frequency.Blocks;

/// <summary>Power against the opening of a gate or a valve: straight lines through rising points, and on beyond the outer two.</summary>
internal sealed class GateCurve
{
    public const int MostPoints = 6;

    // A level stretch could not be followed backwards.
    private const double LeastSlope = 1e-3;

    /// <param name="points">They end before the first whose gate does not rise. With fewer than two, power equals the gate.</param>
    public GateCurve(IEnumerable<(double Gate, double Power)> points)
    {
        foreach (var (gate, power) in points.TakeWhile(point => Points.Count == 0 || point.Gate > Points[^1].Gate))
        {
            Points.Add((gate, Points is [.., var last] ? Math.Max(power, last.Power + (LeastSlope * (gate - last.Gate))) : power));
        }

        IsStated = Points.Count > 1;
        Points = IsStated ? Points : [(0, 0), (1, 1)];
    }

    public List<(double Gate, double Power)> Points { get; } = [];

    public bool IsStated { get; }

    public double SteepestSlope => Points.Zip(Points.Skip(1), (from, to) => (to.Power - from.Power) / (to.Gate - from.Gate)).Max();

    public GateCurve Inverse => field ??= new(Points.Select(point => (point.Power, point.Gate)));

    public double At(double gate)
    {
        var segment = 1;
        while (segment < Points.Count - 1 && gate > Points[segment].Gate)
        {
            segment++;
        }

        var (from, to) = (Points[segment - 1], Points[segment]);
        return double.Lerp(from.Power, to.Power, (gate - from.Gate) / (to.Gate - from.Gate));
    }

    /// <summary>The change in power where the gate moves as far as would give this much on the steepest stretch.</summary>
    public double Change(double fromPower, double steepestChange) => At(Inverse.At(fromPower) + (steepestChange / SteepestSlope)) - fromPower;
}
