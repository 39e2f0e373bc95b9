using System.Runtime.CompilerServices;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>
/// What a secure trip needs if its RoCoF φ lies in a narrow range. Integrating the swing equation up to a time T gives
/// (φ − L/T) · inertia ≤ Σ source · mean response, where L is the nadir limit; docs/commitment.md derives it.
/// </summary>
internal sealed class SwingRule
{
    // Each bound on the deviation is level within a step, which loosens the rule by about 0.3 %.
    private const int Steps = 256;

    // The narrower bound on the deviation takes less than this factor off any mean response.
    private const double AmpleFactor = 1.09;

    private readonly Source[] sources;
    private readonly double limitHz;
    private readonly double endS;
    private readonly Lazy<double[]> tightMeansHz;

    /// <param name="sources">All that the system has.</param>
    /// <param name="limitHz">The nadir limit.</param>
    /// <param name="leastSlopeHzPerS">The lower end of the range of φ.</param>
    /// <param name="mostSlopeHzPerS">The upper end.</param>
    /// <param name="endS">T, which must exceed L/φ.</param>
    public SwingRule(Source[] sources, double limitHz, double leastSlopeHzPerS, double mostSlopeHzPerS, double endS)
    {
        (this.sources, this.limitHz, this.endS) = (sources, limitHz, endS);
        (LeastSlopeHzPerS, MostSlopeHzPerS) = (leastSlopeHzPerS, mostSlopeHzPerS);
        MeansHz = MeansAt(mostSlopeHzPerS);
        tightMeansHz = new(Tightened);
    }

    public double LeastSlopeHzPerS { get; }

    public double MostSlopeHzPerS { get; }

    /// <summary>L/T: the slope that inertia bears alone.</summary>
    public double FreeSlopeHzPerS => limitHz / endS;

    /// <summary>By source: the mean response of one MW/Hz to min(φt, L), which no secure deviation exceeds.</summary>
    public double[] MeansHz { get; }

    public bool IsTightened { get; init; }

    /// <summary>Smaller figures for which the rule holds too. They take far longer to find, and are found only if it is tightened.</summary>
    public double[] TightMeansHz => IsTightened ? tightMeansHz.Value : MeansHz;

    public double[] MeansAt(double slopeHzPerS) => Array.ConvertAll(sources, source => source.MeanResponseHz(slopeHzPerS, limitHz, endS));

    // A trip whose sources exceed the rule by the ample factor meets it with means that are smaller by that factor. Any other has
    // sources of a known total. That bounds how much they have given by each time, and so the deviation: from below, then from above.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Tightened()
    {
        var stepS = endS / Steps;
        var highestHz = ByStep(step => Math.Min(MostSlopeHzPerS * (step + 1) * stepS, limitHz));
        var mostGivenHz = Given(source => source.MostEnergies(highestHz, stepS), AmpleFactor * (MostSlopeHzPerS - FreeSlopeHzPerS), Math.Max);
        var lowestHz = ByStep(step => (LeastSlopeHzPerS * step * stepS) - mostGivenHz[step]);
        if (MeansHz.Min() <= 0 || lowestHz.Skip(1).Min() < 0)
        {
            return MeansHz;
        }

        // Within the first step the deviation has not yet fallen back to 0.
        lowestHz[0] = 0;
        var leastGivenHz = Given(source => source.LeastEnergies(lowestHz, stepS), LeastSlopeHzPerS - FreeSlopeHzPerS, Math.Min);
        var narrowerHz = ByStep(step => Math.Min(highestHz[step], (MostSlopeHzPerS * (step + 1) * stepS) - (step > 0 ? leastGivenHz[step - 1] : 0)));
        return [.. sources.Zip(MeansHz, (source, meanHz) => Math.Clamp(source.MostEnergies(narrowerHz, stepS)[^1] / endS, meanHz / AmpleFactor, meanHz))];
    }

    private static double[] ByStep(Func<int, double> value) => [.. Enumerable.Range(0, Steps).Select(value)];

    // How far the response has held the deviation back by the end of each step, if one source makes up the whole total: the extreme over the sources.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Given(Func<Source, double[]> energies, double totalHzPerS, Func<double, double, double> extreme)
    {
        var givenHz = new double[Steps];
        for (var source = 0; source < sources.Length; source++)
        {
            var ofSource = energies(sources[source]);
            for (var step = 0; step < Steps; step++)
            {
                var aloneHz = ofSource[step] * totalHzPerS / MeansHz[source];
                givenHz[step] = source == 0 ? aloneHz : extreme(givenHz[step], aloneHz);
            }
        }

        return givenHz;
    }
}
