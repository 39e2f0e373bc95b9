using Headroom.V1;

namespace Headroom.Reserve.Regression;

/// <summary>What the coming periods may need, learned from a series that shows every surplus and deficit in full.</summary>
internal sealed class SurplusModel
{
    // After a drift, the reserve must also hold against the last few days alone.
    private const double DriftHalfLifeDays = 3;
    private readonly int days;
    private readonly MeanAndSpread regression;
    private readonly BreachSpells spells;

    public SurplusModel(Slots slots, DayAheadForecast? forecast, CancellationToken cancellation)
    {
        days = slots.PastDays.Count;
        regression = new MeanAndSpread(slots, forecast ?? new DayAheadForecast(), cancellation);
        spells = new BreachSpells(regression.Past);
    }

    /// <summary>The shortfall that needs no reserve.</summary>
    public double ToleratedMw { get; init; }

    /// <summary>The rate of breaches that is promised, to which the margin is fitted.</summary>
    public required double PromisedRate { get; init; }

    /// <summary>Null: the radius that gives the margin.</summary>
    public double? RadiusMw { get; init; }

    public Requirement[] Size(Direction direction, ReserveProduct product, CancellationToken cancellation)
    {
        double[] halfLivesDays = spells.Drifting ? [WalkForwardRidge.HalfLifeDays, DriftHalfLifeDays] : [WalkForwardRidge.HalfLifeDays];
        var models = Array.ConvertAll(halfLivesDays, halfLifeDays => new ResidualModel(regression.Past, direction, halfLifeDays));
        var nominal = product.Allowance / (1 + spells.Margin(PromisedRate, WalkForwardRidge.HalfLifeDays));
        var samples = spells.EffectiveDays(WalkForwardRidge.HalfLifeDays) * spells.IndependentPerDay;
        var evidence = new SizingEvidence
        {
            Copula = models[0].Choice.Best.Family,
            Fits = { models[0].Choice.Fits },
            EffectiveSamples = samples,
            Warning = SizingWarnings.Join((spells.Drifting, SizingWarnings.Drifting), (SizingWarnings.IsThin(days, samples * product.Allowance), SizingWarnings.Thin)),
        };

        PeriodRisk Risk(Prediction coming)
        {
            cancellation.ThrowIfCancellationRequested();
            var needs = Array.ConvertAll(models, model => model.Sample(coming).Select(point => (point.Mw - ToleratedMw, point.Weight)).ToList());
            var radiusMw = RadiusMw ?? new WassersteinBall(needs[0], 0).RadiusToRaiseMw(nominal, product.Allowance);
            return new PeriodRisk(Array.ConvertAll(needs, need => new WassersteinBall(need, radiusMw)), radiusMw, _ => evidence.Clone());
        }

        return product.Size(direction, Array.ConvertAll(regression.Coming, Risk));
    }
}
