using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Headroom.Forecast;

/// <summary>The extreme learning machine's fixed, random layer. Only the output weights are trained.</summary>
internal sealed class HiddenLayer
{
    private const int Units = 24;
    private const double BiasDeviation = 0.7;

    // Inputs far from anything seen in training are held at this many standard deviations.
    private const double InputLimit = 3;
    private readonly (double Mean, double Deviation)[] scales;
    private readonly (double Bias, double[] Weights)[] units;

    public HiddenLayer(IReadOnlyList<PeriodSample> training, int seed)
    {
        var inputs = training[0].Inputs.Length;
        var random = new Random(seed);
        IEnumerable<double> Known(int input) => training.Select(sample => sample.Inputs[input]).Where(double.IsFinite);
        double[] Weights() => [.. Normal.Samples(random, 0, 1 / Math.Sqrt(inputs)).Take(inputs)];
        scales = [.. Enumerable.Range(0, inputs).Select(input => Known(input).MeanStandardDeviation())];
        units = [.. Enumerable.Range(0, Units).Select(_ => (Normal.Sample(random, 0, BiasDeviation), Weights()))];
    }

    public double[] Features(PeriodSample sample)
    {
        var inputs = sample.Inputs.Zip(scales, (input, scale) => (input - scale.Mean) / scale.Deviation)
            .Select(score => double.IsFinite(score) ? Math.Clamp(score, -InputLimit, InputLimit) : 0)
            .ToArray();
        var hidden = units.Select(unit => Math.Tanh(unit.Bias + TensorPrimitives.Dot<double>(unit.Weights, inputs)));
        return [sample.SpreadMw, .. sample.Direct, .. hidden.Select(activation => activation * sample.SpreadMw)];
    }
}
