using Headroom.V1;

namespace Headroom.Reserve.Paper;

/// <summary>Liu and Hu's sizing: step the reserve up until the robust CVaR of |A2| is within the limit, (13)-(22).</summary>
internal sealed class PaperMethod(SizingProblem problem, ReserveProduct product) : ISizingMethod
{
    // The paper states neither ε nor Δr.
    private const double RadiusShareOfLimit = 0.01;
    private const double BandShareOfRange = 0.1;

    // Fewer draws than this lie where the history never went.
    private const int LeastDraws = 50;
    private const int MostSteps = 400;

    public Requirement[] Size(Direction direction, CancellationToken cancellation) =>
        product.Raise(direction, HourByHour.Solve<Requirement>(
            problem,
            hour =>
            {
                var past = problem.Around(direction, hour);
                var model = new JointModel(past, problem.RandomFor(direction, hour));
                return period => Search(past, model, problem.Intervals[period]);
            },
            cancellation));

    private Requirement Search(Observation[] past, JointModel model, PeriodVariation forecast)
    {
        var standard = problem.Standard;
        var (leastMw, mostMw) = (problem.RoundUp(past.Min(one => one.HeldMw)), problem.RoundUp(past.Max(one => one.HeldMw)));
        var bandMw = Math.Max(standard.StepMw, BandShareOfRange * (mostMw - leastMw));
        var strideMw = Math.Max(standard.StepMw, problem.RoundUp((mostMw - leastMw) / MostSteps));
        var radiusMw = standard.HasRadiusMw ? standard.RadiusMw : RadiusShareOfLimit * standard.A2LimitMw;
        var (observed, drawn) = model.Given(forecast);
        for (var reserveMw = leastMw; ; reserveMw = Math.Min(problem.RoundUp(reserveMw + strideMw), mostMw))
        {
            bool Near(Outcome outcome) => Math.Abs(outcome.HeldMw - reserveMw) <= bandMw;
            var (matching, draws) = (observed.FindAll(Near), drawn.FindAll(Near));
            var ball = new WassersteinBall(matching.Concat(draws).Select(outcome => (Math.Abs(outcome.ShortfallMw), 1.0)), radiusMw);
            var passes = draws.Count >= LeastDraws && ball.WorstCvarMw(standard.Confidence) <= standard.A2LimitMw;
            if (passes || reserveMw >= mostMw)
            {
                return new Requirement(reserveMw, new SizingEvidence
                {
                    Copula = model.Choice.Best.Family,
                    Fits = { model.Choice.Fits },
                    RadiusMw = radiusMw,
                    EffectiveSamples = matching.Count,
                    WorstCaseBreachProbability = ball.WorstProbabilityAbove(standard.A2LimitMw),
                    Fallback = !passes,
                    Warning = !passes ? SizingWarnings.NoStepPasses
                        : leastMw == mostMw ? SizingWarnings.NeverVaried
                        : matching.Count < 1 / (1 - standard.Confidence) ? SizingWarnings.Thin
                        : "",
                });
            }
        }
    }
}
