using Headroom.V1;

namespace Headroom.Reserve.Robust;

/// <summary>
/// The default sizing for a history of ACE and the reserve held, which shows the need only where the reserve fell short.
/// The Wasserstein ball lies around a copula's sample of that censored need.
/// </summary>
internal sealed class RobustMethod : ISizingMethod
{
    private readonly SizingProblem problem;
    private readonly ReserveProduct product;
    private readonly WalkForward settings;
    private readonly Dictionary<Direction, NeedModel> models;
    private readonly bool faintlyConfounded;

    public RobustMethod(SizingProblem problem, ReserveProduct product, CancellationToken cancellation)
    {
        (this.problem, this.product) = (problem, product);
        var needs = Direction.Both.ToDictionary(
            direction => direction, direction => Need.From(problem.Past(direction), problem.Standard.A2LimitMw));
        settings = new WalkForward(needs.Values, cancellation);
        models = needs.ToDictionary(way => way.Key, way => new NeedModel(way.Value, settings.Pooling, cancellation));
        var effects = models.Values.Select(model => model.Effect).ToList();
        faintlyConfounded = !effects.Exists(effect => effect.Confounded) && HeldEffect.ConfoundedTogether(effects);
    }

    public Requirement[] Size(Direction direction, CancellationToken cancellation) => product.Size(
        direction,
        HourByHour.Solve<PeriodRisk>(problem, hour => period => Risk(models[direction], direction, hour, period), cancellation));

    private PeriodRisk Risk(NeedModel model, Direction direction, int hour, int period)
    {
        var standard = problem.Standard;
        var radiusMw = standard.HasRadiusMw ? standard.RadiusMw : settings.RadiusMw(model.MeanExcessMw(hour) ?? standard.A2LimitMw);
        var roughnessMw = Roughness.Given(problem.Intervals[period], problem.Around(direction, hour));
        List<WassersteinBall> balls = [new(model.Sample(hour, roughnessMw), radiusMw)];
        if (!model.Effect.Matters)
        {
            balls.Add(new WassersteinBall(model.UpperBounds(hour), radiusMw));
        }

        return new PeriodRisk(balls, radiusMw, reserveMw => Evidence(model, hour, reserveMw));
    }

    private SizingEvidence Evidence(NeedModel model, int hour, double reserveMw)
    {
        var samples = model.EffectiveSamples(hour, reserveMw);
        var beyondHistory = reserveMw > problem.RoundUp(model.MostHeldMw) + problem.Standard.StepMw;
        (bool Holds, string Doubt)[] doubts =
        [
            (!model.Effect.Matters, SizingWarnings.NoSign),
            (beyondHistory, SizingWarnings.NeverReached),
            (model.Effect.Matters && model.Effect.Confounded, SizingWarnings.Confounded),
            (model.Effect.Matters && faintlyConfounded, SizingWarnings.FaintlyConfounded),
            (settings.Drifting, SizingWarnings.Drifting),
            (model.Rising && !settings.Drifting, SizingWarnings.Rising),
            (SizingWarnings.IsThin(model.Days, samples * product.Allowance), SizingWarnings.Thin),
        ];
        return new SizingEvidence
        {
            Copula = model.Choice.Best.Family,
            Fits = { model.Choice.Fits },
            EffectiveSamples = samples,
            Fallback = !model.Effect.Matters || beyondHistory,
            Warning = SizingWarnings.Join(doubts),
        };
    }
}
