using System.Runtime.CompilerServices;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>How far a loss that the swing rules allow can lie above a plane through 0.</summary>
/// <param name="baseSlopeHzPerS">The plane's slope in inertia.</param>
/// <param name="worthsHz">Its slope in each source.</param>
/// <param name="range">The trips.</param>
/// <param name="spareMwPerHz">By source: how much there can be, beyond the least damping.</param>
internal sealed class PlaneExcess(double baseSlopeHzPerS, double[] worthsHz, TripRange range, double[] spareMwPerHz)
{
    // Stands for a price at which no more response is to be had.
    private const double ScarcityPrice = 1e3;

    /// <summary>At least 0. A rule's tight means are found only while its plain ones could still decide the answer.</summary>
    public double MostMw(IEnumerable<SwingRule> rules)
    {
        var mostMw = 0.0;
        foreach (var (rule, plainMw) in rules.Select(rule => (rule, Mw: Mw(rule, rule.MeansHz))).OrderByDescending(entry => entry.Mw))
        {
            if (plainMw <= mostMw)
            {
                break;
            }

            mostMw = Math.Max(mostMw, Math.Min(plainMw, Mw(rule, rule.TightMeansHz)));
        }

        return mostMw;
    }

    // The largest excess under one rule is a small LP. Any price on the rule bounds it (Lagrange), and the best is among these few.
    private double Mw(SwingRule rule, double[] meansHz)
    {
        var slope = rule.MostSlopeHzPerS;
        var neededShare = 1 - (rule.FreeSlopeHzPerS / slope);
        var breakEven = (1 - (baseSlopeHzPerS / slope)) / neededShare;
        var cheapestFirst = Enumerable.Range(0, meansHz.Length).Where(source => meansHz[source] > 0).OrderBy(source => worthsHz[source] / meansHz[source]).ToArray();
        double[] prices =
        [
            breakEven,
            MarginalPrice(neededShare * range.LossMw.LeastMw, meansHz, cheapestFirst),
            MarginalPrice(neededShare * range.LossMw.MostMw, meansHz, cheapestFirst),
        ];
        return prices.Min(price => BoundMw(rule, meansHz, price));
    }

    // What the plane gives for the last MW of mean response, if the sources that it values least are taken first.
    private double MarginalPrice(double neededMw, double[] meansHz, int[] cheapestFirst)
    {
        var missingMw = neededMw - (meansHz[0] * range.LeastDampingMwPerHz);
        var price = 0.0;
        foreach (var source in cheapestFirst.TakeWhile(_ => missingMw > 0))
        {
            missingMw -= meansHz[source] * spareMwPerHz[source];
            price = worthsHz[source] / meansHz[source];
        }

        return missingMw > 0 ? ScarcityPrice : price;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BoundMw(SwingRule rule, double[] meansHz, double price)
    {
        double PerLoss(double slope) => 1 - (baseSlopeHzPerS / slope) - (price * (1 - (rule.FreeSlopeHzPerS / slope)));

        var perLoss = Math.Max(PerLoss(rule.LeastSlopeHzPerS), PerLoss(rule.MostSlopeHzPerS));
        var boundMw = perLoss * (perLoss > 0 ? range.LossMw.MostMw : range.LossMw.LeastMw);
        boundMw += ((price * meansHz[0]) - worthsHz[0]) * range.LeastDampingMwPerHz;
        for (var source = 0; source < meansHz.Length; source++)
        {
            boundMw += Math.Max((price * meansHz[source]) - worthsHz[source], 0) * spareMwPerHz[source];
        }

        return boundMw;
    }
}
