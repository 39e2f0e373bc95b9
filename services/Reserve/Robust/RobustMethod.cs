using Headroom.V1;

namespace Headroom.Reserve.Robust;

/// <summary>
/// The default sizing: the least step at which the need exceeds the reserve with at most half the allowed probability,
/// for every distribution in a Wasserstein ball around a copula's sample.
/// </summary>
internal sealed class RobustMethod : ISizingMethod
{
    // A history is thin if it is shorter than this, or would hold fewer breaches at the promised rate.
    private const int AmpleDays = 42;
    private const double AmpleBreaches = 3;
    private readonly SizingProblem problem;
    private readonly WalkForward settings;
    private readonly Dictionary<Direction, NeedModel> models;
    private readonly bool faintlyConfounded;

    public RobustMethod(SizingProblem problem, CancellationToken cancellation)
    {
        this.problem = problem;
        var needs = Direction.Both.ToDictionary(
            direction => direction, direction => Need.From(problem.Past(direction), problem.Standard.A2LimitMw));
        settings = new WalkForward(needs.Values, cancellation);
        models = needs.ToDictionary(way => way.Key, way => new NeedModel(way.Value, settings.Pooling, cancellation));
        var effects = models.Values.Select(model => model.Effect).ToList();
        faintlyConfounded = !effects.Exists(effect => effect.Confounded) && HeldEffect.ConfoundedTogether(effects);
    }

    private double Allowance => (1 - problem.Standard.Confidence) / 2;

    public Requirement[] Size(Direction direction, CancellationToken cancellation) =>
        HourByHour.Solve<Requirement>(problem, hour => period => Size(models[direction], direction, hour, period), cancellation);

    private Requirement Size(NeedModel model, Direction direction, int hour, int period)
    {
        var standard = problem.Standard;
        var radiusMw = standard.HasRadiusMw ? standard.RadiusMw : settings.RadiusMw(model.MeanExcessMw(hour) ?? standard.A2LimitMw);
        var roughnessMw = Roughness.Given(problem.Intervals[period], problem.Around(direction, hour));
        List<WassersteinBall> balls = [new(model.Sample(hour, roughnessMw), radiusMw)];
        if (!model.Effect.Matters)
        {
            balls.Add(new WassersteinBall(model.UpperBounds(hour), radiusMw));
        }

        double WorstProbability(double reserveMw) => balls.Max(ball => ball.WorstProbabilityAbove(reserveMw));
        var reserveMw = LeastStep(stepMw => WorstProbability(stepMw) <= Allowance);
        var samples = model.EffectiveSamples(hour, reserveMw);
        var beyondHistory = reserveMw > problem.RoundUp(model.MostHeldMw) + standard.StepMw;
        (bool Holds, string Doubt)[] doubts =
        [
            (!model.Effect.Matters, Doubts.NoSign),
            (beyondHistory, Doubts.NeverReached),
            (model.Effect.Matters && model.Effect.Confounded, Doubts.Confounded),
            (model.Effect.Matters && faintlyConfounded, Doubts.FaintlyConfounded),
            (settings.Drifting, Doubts.Drifting),
            (model.Rising && !settings.Drifting, Doubts.Rising),
            (model.Days < AmpleDays || samples * Allowance < AmpleBreaches, Doubts.Thin),
        ];
        return new Requirement(reserveMw, new SizingEvidence
        {
            Copula = model.Choice.Best.Family,
            Fits = { model.Choice.Fits },
            RadiusMw = radiusMw,
            EffectiveSamples = samples,
            WorstCaseBreachProbability = WorstProbability(reserveMw),
            Fallback = !model.Effect.Matters || beyondHistory,
            Warning = string.Join(Doubts.Separator, doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Doubt)),
        });
    }

    /// <summary>More reserve never fails a test that less has passed, so doubling and halving find the first step that passes.</summary>
    private double LeastStep(Func<double, bool> passes)
    {
        var stepMw = problem.Standard.StepMw;
        var (failing, passing) = (-1L, 0L);
        while (!passes(passing * stepMw))
        {
            (failing, passing) = passing < long.MaxValue / 4
                ? (passing, 2 * passing + 1)
                : throw new InputException(
                    "case.json", "no reserve meets secondary_reserve; lower its confidence or radius_mw, or raise step_mw");
        }

        while (passing - failing > 1)
        {
            var middle = (failing + passing) / 2;
            (failing, passing) = passes(middle * stepMw) ? (failing, middle) : (middle, passing);
        }

        return Math.Round(passing * stepMw, 9);
    }
}
