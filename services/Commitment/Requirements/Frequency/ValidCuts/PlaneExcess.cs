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

    /// <summary>At least 0. A rule is looked at closely only while a rough bound says that it could decide the answer.</summary>
    public double MostMw(IEnumerable<SwingRule> rules)
    {
        var mostMw = 0.0;
        foreach (var (rule, roughMw) in rules.Select(rule => (rule, Mw: BoundMw(rule, rule.MeansHz, BreakEvenPrice(rule)))).OrderByDescending(entry => entry.Mw))
        {
            if (roughMw <= mostMw)
            {
                break;
            }

            var plainMw = Mw(rule, rule.MeansHz);
            mostMw = Math.Max(mostMw, plainMw > mostMw && rule.IsTightened ? Mw(rule, rule.TightMeansHz) : plainMw);
        }

        return mostMw;
    }

    // The share of a loss that the response must make up.
    private static double NeededShare(SwingRule rule) => 1 - (rule.FreeSlopeHzPerS / rule.MostSlopeHzPerS);

    // At this price the size of the loss does not matter.
    private double BreakEvenPrice(SwingRule rule) => (1 - (baseSlopeHzPerS / rule.MostSlopeHzPerS)) / NeededShare(rule);

    // The largest excess under one rule is a small LP. Any price on the rule bounds it (Lagrange), and the best is among these three.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Mw(SwingRule rule, double[] meansHz)
    {
        var (prices, meansMw) = (new double[meansHz.Length], new double[meansHz.Length]);
        for (var source = 0; source < meansHz.Length; source++)
        {
            prices[source] = meansHz[source] > 0 ? worthsHz[source] / meansHz[source] : 0;
            meansMw[source] = meansHz[source] * spareMwPerHz[source];
        }

        Array.Sort(prices, meansMw);
        double AtLoss(double lossMw) =>
            BoundMw(rule, meansHz, MarginalPrice((NeededShare(rule) * lossMw) - (meansHz[0] * range.LeastDampingMwPerHz), prices, meansMw));

        return Math.Min(BoundMw(rule, meansHz, BreakEvenPrice(rule)), Math.Min(AtLoss(range.LossMw.LeastMw), AtLoss(range.LossMw.MostMw)));
    }

    // What the plane gives for the last MW of mean response, if the sources that it values least are taken first.
    private static double MarginalPrice(double missingMw, double[] ascendingPrices, double[] meansMw)
    {
        var price = 0.0;
        for (var source = 0; source < meansMw.Length && missingMw > 0; source++)
        {
            missingMw -= meansMw[source];
            price = ascendingPrices[source];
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
