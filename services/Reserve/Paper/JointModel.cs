using Headroom.Grid.Variations;
using Headroom.Reserve.Copulas;
using Headroom.V1;

namespace Headroom.Reserve.Paper;

/// <summary>A copula over A2, the reserve held and the variations (14), sampled given a forecast box (16).</summary>
internal sealed class JointModel
{
    private const int Draws = 20_000;
    private const int LeastInBox = 2_000;
    private readonly Marginal shortfall;
    private readonly Marginal held;
    private readonly (VariationSource Source, Marginal Marginal)[] variations;
    private readonly double[][] observed;
    private readonly double[][] drawn;

    public JointModel(Observation[] past, Random random)
    {
        // A source that is constant, as solar is at night, or mostly unknown says nothing and is left out.
        var sources = VariationSource.All.Index()
            .Where(source => past.Count(one => !double.IsNaN(one.VariationsMw[source.Index])) > 0.75 * past.Length)
            .ToList();
        var complete = past.Where(one => sources.All(source => !double.IsNaN(one.VariationsMw[source.Index]))).ToList();
        shortfall = new Marginal(complete.Select(one => one.ShortfallMw), random);
        held = new Marginal(complete.Select(one => one.HeldMw), random);
        variations =
        [
            .. sources.Select(source =>
                    (source.Item, Marginal: new Marginal(complete.Select(one => one.VariationsMw[source.Index]), random)))
                .Where(variation => !variation.Marginal.IsConstant),
        ];
        observed = Marginal.Points([shortfall, held, .. variations.Select(variation => variation.Marginal)]);
        Choice = CopulaChoice.Fit(observed);
        drawn = new double[Draws][];
        for (var i = 0; i < Draws; i++)
        {
            Choice.Best.Draw(random, drawn[i] = new double[observed[0].Length]);
        }
    }

    public CopulaChoice Choice { get; }

    /// <summary>The past intervals and the draws whose variations lie in the box. A box that holds too few draws is widened.</summary>
    public (List<Outcome> Observed, List<Outcome> Drawn) Given(PeriodVariation forecast)
    {
        var box = Array.ConvertAll(variations, variation =>
            variation.Marginal.RanksBetween(variation.Source.Interval(forecast).LowerMw, variation.Source.Interval(forecast).UpperMw));

        double RanksOutside(double[] point)
        {
            var outside = 0.0;
            for (var k = 0; k < box.Length; k++)
            {
                outside = Math.Max(outside, Math.Max(box[k].From - point[k + 2], point[k + 2] - box[k].To));
            }

            return outside;
        }

        var widening = drawn.Select(RanksOutside).Order().ElementAt(LeastInBox - 1);
        List<Outcome> InBox(double[][] points) =>
            [.. points.Where(point => RanksOutside(point) <= widening)
                .Select(point => new Outcome(shortfall.Quantile(point[0]), held.Quantile(point[1])))];

        return (InBox(observed), InBox(drawn));
    }
}

internal readonly record struct Outcome(double ShortfallMw, double HeldMw);
