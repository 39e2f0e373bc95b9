using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency.ValidCuts;

/// <summary>
/// Valid inequalities for the nadir limit under the reheat form. Each range of RoCoF has a linear rule that every secure trip meets.
/// A cut is the tangent to those rules at one state, raised until it lies above all that they allow this fleet.
/// </summary>
internal sealed class IntegratedSwingCuts
{
    // The width of a range loosens a cut by about a third of this ratio's excess over 1.
    private const double SlopeRatio = 1.01;

    // A swing that takes longer than this to reach the limit at its initial slope is held by the steady limit.
    private const double SlowestFallS = 30;

    // Times T, as multiples of L/φ. A swing without damping peaks at 1.6, and a well damped one much later.
    private static readonly double[] Horizons = [1.3, 1.45, 1.6, 1.8, 2, 2.3, 2.6, 3, 3.5, 4.2, 5, 6.5, 9, 14, 25];

    private readonly double inertiaPerStoredEnergy;

    // Source 0 is damping.
    private readonly int[] sourceOfResponder;
    private readonly int sourceCount;

    // By range of RoCoF, ascending to its limit, and by horizon.
    private readonly Lazy<SwingRule>[][] rules;
    private readonly double[] mostSlopesHzPerS;

    /// <param name="system">Its responders' lags, and its limits.</param>
    /// <param name="isThorough">Tighten each rule, which lowers a cut by about 2 % at several times the work.</param>
    public IntegratedSwingCuts(PowerSystem system, bool isThorough)
    {
        var limits = system.Frequency;
        var dynamics = ResponseDynamics.Of(system);
        var kinds = dynamics.Distinct().ToList();
        Source[] sources = [Source.Damping, .. kinds.Select(kind => new Source(kind, limits.DeadbandHz))];
        sourceOfResponder = [.. dynamics.Select(kind => 1 + kinds.IndexOf(kind))];
        sourceCount = sources.Length;
        inertiaPerStoredEnergy = 2 / limits.NominalHz;

        var limitHz = limits.MaxNadirDeviationHz;
        var ranges = 1 + (int)Math.Max(Math.Log(limits.MaxRocofHzPerS * SlowestFallS / limitHz, SlopeRatio), 0);
        mostSlopesHzPerS = [.. Enumerable.Range(0, ranges).Reverse().Select(below => limits.MaxRocofHzPerS / Math.Pow(SlopeRatio, below))];
        rules = Array.ConvertAll(mostSlopesHzPerS, slope => Array.ConvertAll(Horizons, horizon => new Lazy<SwingRule>(() =>
            new SwingRule(sources, limitHz, slope / SlopeRatio, slope, horizon * limitHz / slope) { IsTightened = isThorough })));
    }

    /// <summary>A plane that is nearly as low as it can be at a state. It holds for the trips of a range, and is nowhere below 0.</summary>
    public MtdpPlane Tightest(FleetState state, TripRange range)
    {
        var inertia = inertiaPerStoredEnergy * state.StoredEnergyMws;
        var anchorMwPerHz = BySource(state.DampingMwPerHz, state.ResponseMwPerHz);
        var (baseSlope, worthsHz) = Tangent(BindingRule(inertia, anchorMwPerHz), anchorMwPerHz);
        var spareMwPerHz = BySource(range.MostDampingMwPerHz - range.LeastDampingMwPerHz, range.MostResponseMwPerHz);
        return new MtdpPlane
        {
            InterceptMw = new PlaneExcess(baseSlope, worthsHz, range, spareMwPerHz).MostMw(RulesAbove(baseSlope, anchorMwPerHz)),
            PerStoredEnergy = baseSlope * inertiaPerStoredEnergy,
            PerDamping = worthsHz[0],
            PerResponse = { sourceOfResponder.Select(source => worthsHz[source]) },
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] left, double[] right)
    {
        var sum = 0.0;
        for (var index = 0; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    private double[] BySource(double dampingMwPerHz, IList<double> responsesMwPerHz)
    {
        var sourcesMwPerHz = new double[sourceCount];
        sourcesMwPerHz[0] = dampingMwPerHz;
        foreach (var (responder, source) in sourceOfResponder.Index())
        {
            sourcesMwPerHz[source] += responsesMwPerHz[responder];
        }

        return sourcesMwPerHz;
    }

    // The most inertia that these sources can stop at the rule's slope. The rule that allows least is the tightest.
    private static double BorneInertia(SwingRule rule, double[] sourcesMwPerHz) =>
        Dot(rule.MeansHz, sourcesMwPerHz) / (rule.MostSlopeHzPerS - rule.FreeSlopeHzPerS);

    private SwingRule BestRule(int slope, double[] sourcesMwPerHz) => rules[slope].Select(rule => rule.Value).MinBy(rule => BorneInertia(rule, sourcesMwPerHz))!;

    // Below the base slope, inertia alone satisfies the cut. Any horizon is valid, and neighbouring slopes have about the same best one.
    private IEnumerable<SwingRule> RulesAbove(double baseSlope, double[] sourcesMwPerHz)
    {
        var horizon = 0;
        foreach (var ofSlope in rules.Where((_, slope) => mostSlopesHzPerS[slope] > baseSlope))
        {
            while (horizon + 1 < Horizons.Length && BorneInertia(ofSlope[horizon + 1].Value, sourcesMwPerHz) < BorneInertia(ofSlope[horizon].Value, sourcesMwPerHz))
            {
                horizon++;
            }

            while (horizon > 0 && BorneInertia(ofSlope[horizon - 1].Value, sourcesMwPerHz) < BorneInertia(ofSlope[horizon].Value, sourcesMwPerHz))
            {
                horizon--;
            }

            yield return ofSlope[horizon].Value;
        }
    }

    // The first that the state fails, found by bisection.
    private SwingRule BindingRule(double inertia, double[] sourcesMwPerHz)
    {
        var (low, high) = (0, rules.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            var rule = BestRule(middle, sourcesMwPerHz);
            var isMet = (rule.MostSlopeHzPerS - rule.FreeSlopeHzPerS) * inertia <= Dot(rule.TightMeansHz, sourcesMwPerHz);
            (low, high) = isMet ? (middle + 1, high) : (low, middle);
        }

        return BestRule(low, sourcesMwPerHz);
    }

    // A larger loss draws a larger response, so one more MW of response is worth more than one MW of loss.
    private (double BaseSlope, double[] WorthsHz) Tangent(SwingRule rule, double[] sourcesMwPerHz)
    {
        var responseMw = Dot(rule.MeansHz, sourcesMwPerHz);
        var widthHzPerS = rule.MostSlopeHzPerS - rule.LeastSlopeHzPerS;
        var elasticity = responseMw > 0 ? (1 - (Dot(rule.MeansAt(rule.LeastSlopeHzPerS), sourcesMwPerHz) / responseMw)) * rule.MostSlopeHzPerS / widthHzPerS : 0;
        var neededHzPerS = rule.MostSlopeHzPerS - rule.FreeSlopeHzPerS;
        var gain = Math.Clamp(1 / (1 - (elasticity * neededHzPerS / rule.MostSlopeHzPerS)), 1, rule.MostSlopeHzPerS / neededHzPerS);
        var baseSlope = Math.Max(rule.MostSlopeHzPerS - (gain * neededHzPerS), mostSlopesHzPerS[0] / SlopeRatio);
        return (baseSlope, Array.ConvertAll(rule.TightMeansHz, meanHz => gain * meanHz));
    }
}
