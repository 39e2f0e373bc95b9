using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Mtdp;

/// <summary>
/// The figures that planes are fitted over. Each is affine in the state, so it is itself a plane, and any weighted sum of
/// them collapses to one coefficient for each resource.
/// </summary>
internal sealed class FeatureMap
{
    private const int HiddenNeurons = 16;

    private readonly MtdpPlane[] features;

    private FeatureMap(IEnumerable<MtdpPlane> features) => this.features = [.. features];

    /// <summary>
    /// The extreme learning machine: E, d, and the fleet's response weighted by each resource's own parameters (Ψ) and by
    /// what a fixed random layer makes of them (Φ). Without limits MTDP is homogeneous, so there is then no constant.
    /// </summary>
    public static FeatureMap Network(ResponseShapes shapes, int seed)
    {
        var resources = shapes.Parameters;
        var original = resources[0].Select((_, j) => Standardised([.. resources.Select(parameters => parameters[j])])).ToArray();
        var random = new Random(seed);
        var hidden = Enumerable.Range(0, HiddenNeurons).Select(_ =>
        {
            var weights = Enumerable.Range(0, original.Length + 1).Select(_ => (2 * random.NextDouble()) - 1).ToArray();
            return resources.Select((_, i) => Math.Tanh(weights[^1] + original.Select((values, j) => weights[j] * values[i]).Sum()));
        });
        return new FeatureMap(
        [
            new MtdpPlane { PerStoredEnergy = 1 },
            new MtdpPlane { PerDamping = 1 },
            Response(resources.Select(_ => 1.0)),
            .. original.Select(Response),
            .. hidden.Select(Response),
            .. shapes.IsLinear ? [] : new MtdpPlane[] { new() { InterceptMw = 1 } },
        ]);
    }

    /// <summary>What <see cref="SecondOrderFormula"/> can tell apart: E, Σβ and Σβ·hp_fraction, and a constant.</summary>
    public static FeatureMap SecondOrder(IReadOnlyList<ResponseDynamics> resources) => new(
    [
        new MtdpPlane { InterceptMw = 1 },
        new MtdpPlane { PerStoredEnergy = 1 },
        Response(resources.Select(_ => 1.0)),
        Response(resources.Select(lags => lags.HpFraction)),
    ]);

    public double[] Of(FleetState state) => Array.ConvertAll(features, feature => feature.At(state));

    public MtdpPlane Collapse(double[] weights, FleetState anchor) => new()
    {
        InterceptMw = Sum(weights, feature => feature.InterceptMw),
        PerStoredEnergy = Sum(weights, feature => feature.PerStoredEnergy),
        PerDamping = Sum(weights, feature => feature.PerDamping),
        PerResponse = { anchor.ResponseMwPerHz.Select((_, i) => Sum(weights, feature => feature.PerResponse.ElementAtOrDefault(i))) },
        Anchor = anchor,
    };

    private static MtdpPlane Response(IEnumerable<double> weights) => new() { PerResponse = { weights } };

    private static double[] Standardised(double[] values)
    {
        var mean = values.Average();
        var spread = Math.Sqrt(values.Average(value => (value - mean) * (value - mean)));
        return [.. values.Select(value => spread > 1e-9 ? (value - mean) / spread : 0)];
    }

    private double Sum(double[] weights, Func<MtdpPlane, double> part) => features.Zip(weights, (feature, weight) => weight * part(feature)).Sum();
}
