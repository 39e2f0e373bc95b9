namespace Headroom.Forecast;

/// <summary>What was known of a period a day ahead and, for a past period, the variations that followed.</summary>
/// <param name="UsualMw">The recent mean variation at this time of day. The machine learns departures from it.</param>
/// <param name="SpreadMw">The recent mean size of those departures. It scales the hidden layer, so a still night stays still.</param>
/// <param name="StillShare">The recent share of variations that were exactly 0, as solar's are at night.</param>
/// <param name="Direct">Inputs that go straight to the output.</param>
/// <param name="Inputs">Inputs to the hidden layer; NaN where unknown.</param>
internal sealed record PeriodSample(
    double AgeDays, double UsualMw, double SpreadMw, double StillShare,
    double[] Direct, double[] Inputs, IReadOnlyList<Variation> Variations)
{
    private const double HalfLifeDays = 60;

    public double Recency { get; } = Math.Pow(0.5, AgeDays / HalfLifeDays);
}

internal readonly record struct Variation(double Mw, double Weight);
