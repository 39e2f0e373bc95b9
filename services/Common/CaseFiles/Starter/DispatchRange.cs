namespace Headroom.Grid.Starter;

/// <summary>
/// Finds outputs within their bounds that meet a demand and every flow limit, by projecting onto the most violated limit in turn
/// (Agmon and Motzkin's relaxation method).
/// </summary>
internal sealed class DispatchRange(double[] leastMw, double[] mostMw, double demandMw)
{
    private const int MostProjections = 200;
    private const int MostDoublings = 30;
    private const int StepBisections = 10;
    private const int BalanceBisections = 50;
    private const double ToleranceMw = 1e-4;

    // Aiming further inside a limit than is accepted makes the method end in a finite number of steps.
    private const double AimedNarrowing = 0.03;
    private const double AcceptedNarrowing = 0.01;

    /// <param name="weights">The outputs are in proportion to these, as far as bounds and flows allow.</param>
    /// <returns>Null if none were found.</returns>
    public double[]? Find(double[] weights, List<FlowLimit> limits, double loadMw)
    {
        if (leastMw.Sum() > demandMw || mostMw.Sum() < demandMw)
        {
            return null;
        }

        var outputsMw = Balanced(new double[weights.Length], weights);
        for (var round = 0; round < MostProjections && outputsMw is not null; round++)
        {
            double ViolationMw(FlowLimit limit) => Math.Abs(limit.ExcessMw(limit.FlowMw(outputsMw, loadMw), AcceptedNarrowing));
            if (limits.MaxBy(ViolationMw) is not { } worst || ViolationMw(worst) <= ToleranceMw)
            {
                return outputsMw;
            }

            outputsMw = Projected(outputsMw, worst, loadMw);
        }

        return null;
    }

    private double[]? Projected(double[] outputsMw, FlowLimit limit, double loadMw)
    {
        double[] equal = [.. outputsMw.Select(_ => 1.0)];
        double ExcessMw(double[] trialMw, double narrowing) => limit.ExcessMw(limit.FlowMw(trialMw, loadMw), narrowing);
        var excessMw = ExcessMw(outputsMw, AimedNarrowing);
        double[] Moved(double step) => Balanced([.. outputsMw.Select((mw, i) => mw - (step * excessMw * limit.PerOutput[i]))], equal);
        bool Suffices(double step, double narrowing) => Math.Sign(excessMw) * ExcessMw(Moved(step), narrowing) <= ToleranceMw;

        var (shortStep, longStep) = (0.0, 1.0);
        var longestStep = Math.ScaleB(longStep, MostDoublings);
        if (!Suffices(longestStep, AcceptedNarrowing))
        {
            return null;
        }

        while (longStep < longestStep && !Suffices(longStep, AimedNarrowing))
        {
            (shortStep, longStep) = (longStep, 2 * longStep);
        }

        for (var i = 0; i < StepBisections; i++)
        {
            var middle = (shortStep + longStep) / 2;
            (shortStep, longStep) = Suffices(middle, AimedNarrowing) ? (shortStep, middle) : (middle, longStep);
        }

        return Moved(longStep);
    }

    // Moves all outputs together, each by its weight and within its bounds, until they sum to the demand.
    private double[] Balanced(double[] startMw, double[] weights)
    {
        var outputsMw = new double[startMw.Length];
        var low = startMw.Select((mw, i) => (leastMw[i] - mw) / weights[i]).Min();
        var high = startMw.Select((mw, i) => (mostMw[i] - mw) / weights[i]).Max();
        for (var round = 0; round < BalanceBisections; round++)
        {
            var shift = (low + high) / 2;
            for (var i = 0; i < outputsMw.Length; i++)
            {
                outputsMw[i] = Math.Clamp(startMw[i] + (shift * weights[i]), leastMw[i], mostMw[i]);
            }

            (low, high) = outputsMw.Sum() < demandMw ? (shift, high) : (low, shift);
        }

        return outputsMw;
    }
}
