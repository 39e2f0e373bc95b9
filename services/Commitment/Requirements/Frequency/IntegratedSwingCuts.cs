using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>
/// Valid inequalities for the nadir limit under the reheat form; docs/commitment.md derives them. A secure deviation stays
/// under both the limit L and its initial slope φ times t. Integrating the swing equation to a time T with that envelope gives
/// (φ − L/T) · inertia ≤ Σ source · mean response. A cut takes, for each source, the most that this can be worth at any φ.
/// </summary>
internal sealed class IntegratedSwingCuts
{
    // The grid of slopes loosens a cut by about half this ratio's excess over 1.
    private const double SlopeRatio = 1.02;

    // A swing that takes longer than this to reach the limit at its initial slope is held by the steady limit.
    private const double SlowestFallS = 30;

    // Times T, as multiples of L/φ. A swing without damping peaks at 1.6, and a well damped one much later.
    private static readonly double[] Horizons = [1.3, 1.45, 1.6, 1.8, 2, 2.3, 2.6, 3, 3.5, 4.2, 5, 6.5, 9, 14, 25];

    private readonly FrequencyLimits limits;
    private readonly int[] sourceOfResponder;

    // Ascending to the RoCoF limit.
    private readonly double[] slopesHzPerS;

    // By slope, horizon and source: the mean response for each MW/Hz. Source 0 is damping, and the rest are kinds of lags.
    private readonly double[][][] meanResponsesHz;

    public IntegratedSwingCuts(PowerSystem system)
    {
        limits = system.Frequency;
        var dynamics = ResponseDynamics.Of(system);
        var kinds = dynamics.Distinct().ToList();
        var responses = kinds.ConvertAll(kind => new StepResponse(kind));
        sourceOfResponder = [.. dynamics.Select(kind => 1 + kinds.IndexOf(kind))];

        var steps = Math.Log(limits.MaxRocofHzPerS * SlowestFallS / limits.MaxNadirDeviationHz, SlopeRatio);
        slopesHzPerS = [.. Enumerable.Range(0, 2 + (int)Math.Max(steps, 0)).Reverse().Select(step => limits.MaxRocofHzPerS / Math.Pow(SlopeRatio, step))];
        meanResponsesHz = Array.ConvertAll(slopesHzPerS, slope => Array.ConvertAll(Horizons, horizon => MeanResponsesHz(responses, slope, horizon)));
    }

    /// <summary>The cut of this family that is lowest at a state.</summary>
    public MtdpPlane Tightest(FleetState state)
    {
        var sourcesMwPerHz = new double[meanResponsesHz[0][0].Length];
        sourcesMwPerHz[0] = state.DampingMwPerHz;
        foreach (var (responder, source) in sourceOfResponder.Index())
        {
            sourcesMwPerHz[source] += state.ResponseMwPerHz[responder];
        }

        int[] horizons = [.. meanResponsesHz.Select(ofSlope => BestHorizon(ofSlope, sourcesMwPerHz))];
        var perStoredEnergy = 2 / limits.NominalHz;
        var (baseSlope, coefficients) = Enumerable.Range(0, slopesHzPerS.Length)
            .Select(first => (Slope: slopesHzPerS[first], Coefficients: Coefficients(first, horizons)))
            .MinBy(cut => (cut.Slope * perStoredEnergy * state.StoredEnergyMws) + Dot(cut.Coefficients, sourcesMwPerHz));
        return new MtdpPlane
        {
            PerStoredEnergy = baseSlope * perStoredEnergy,
            PerDamping = coefficients[0],
            PerResponse = { sourceOfResponder.Select(source => coefficients[source]) },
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

    private static int BestHorizon(double[][] meanResponsesHz, double[] sourcesMwPerHz) =>
        Enumerable.Range(0, Horizons.Length).MinBy(index => Dot(meanResponsesHz[index], sourcesMwPerHz) / (1 - (1 / Horizons[index])));

    private double[] MeanResponsesHz(List<StepResponse> responses, double slopeHzPerS, double horizon)
    {
        var reachesLimitS = limits.MaxNadirDeviationHz / slopeHzPerS;
        var leavesDeadbandS = limits.DeadbandHz / slopeHzPerS;
        var endS = horizon * reachesLimitS;
        var meanDeviationHz = limits.MaxNadirDeviationHz * (1 - (0.5 / horizon));
        var ofKinds = responses.Select(response =>
            slopeHzPerS * (response.RampEnergy(endS - leavesDeadbandS) - response.RampEnergy(endS - reachesLimitS)) / endS);
        return [meanDeviationHz, .. ofKinds];
    }

    // Below the base slope, inertia alone satisfies the cut. Each step of the grid above it takes the envelope of its upper end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Coefficients(int first, int[] horizons)
    {
        var coefficients = new double[meanResponsesHz[0][0].Length];
        for (var step = first + 1; step < slopesHzPerS.Length; step++)
        {
            var limitOverHorizon = slopesHzPerS[step] / Horizons[horizons[step]];
            double ScaleAt(int end) => (slopesHzPerS[end] - slopesHzPerS[first]) / (slopesHzPerS[end] - limitOverHorizon);

            var scale = Math.Max(ScaleAt(step - 1), ScaleAt(step));
            var meanResponses = meanResponsesHz[step][horizons[step]];
            for (var source = 0; source < coefficients.Length; source++)
            {
                coefficients[source] = Math.Max(coefficients[source], scale * meanResponses[source]);
            }
        }

        return coefficients;
    }
}
