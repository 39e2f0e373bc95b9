using Headroom.Reserve.Copulas;

namespace Headroom.Reserve.Regression;

/// <summary>
/// One direction's residuals, joined by a copula to the need that had been predicted. Where high predictions have proved
/// too high or too low, the copula corrects them.
/// </summary>
internal sealed class ResidualModel
{
    // The predicted need is the mean plus this many standard deviations.
    private const double PredictedDeviations = 2;

    // The copula is not trusted further out among the predictions than this.
    private const double LeastPredictedRank = 0.01;

    // Probabilities of being exceeded, from 1 down to a millionth, each 2 % below the last.
    private static readonly double[] Edges = [.. Enumerable.Range(0, 685).Select(k => Math.Pow(0.98, k))];
    private readonly Direction direction;
    private readonly ParetoTailed predictedNeeds;
    private readonly double[] levels;

    public ResidualModel(Outcome[] past, Direction direction, double halfLifeDays)
    {
        this.direction = direction;
        var weights = Array.ConvertAll(past, outcome => Math.Pow(0.5, outcome.AgeDays / halfLifeDays));
        var residuals = new ParetoTailed(Array.ConvertAll(past, outcome => direction.Sign * outcome.Residual), weights);
        predictedNeeds = new ParetoTailed(Array.ConvertAll(past, outcome => PredictedNeedMw(outcome.Predicted)), weights);
        Choice = CopulaChoice.Fit(CensoredPair.Binned(past.Zip(weights, (outcome, weight) => new CensoredPair(
            residuals.Rank(direction.Sign * outcome.Residual), Exact: true, PredictedRank(outcome.Predicted), weight))));
        levels = Array.ConvertAll(Edges, edge => residuals.Exceeded(0.99 * edge));
    }

    public CopulaChoice Choice { get; }

    /// <summary>The distribution of a coming period's shortfall in this direction.</summary>
    public IEnumerable<(double Mw, double Weight)> Sample(Prediction coming)
    {
        var given = PredictedRank(coming);
        var below = 0.0;
        for (var k = 0; k < levels.Length; k++)
        {
            var rank = k + 1 < Edges.Length ? Math.Clamp(Choice.Best.Conditional(CensoredPair.Inside(1 - Edges[k + 1]), given), below, 1) : 1;
            yield return (direction.Sign * coming.MeanMw + coming.DeviationMw * levels[k], rank - below);
            below = rank;
        }
    }

    private double PredictedNeedMw(Prediction predicted) => direction.Sign * predicted.MeanMw + PredictedDeviations * predicted.DeviationMw;

    private double PredictedRank(Prediction predicted) =>
        Math.Clamp(predictedNeeds.Rank(PredictedNeedMw(predicted)), LeastPredictedRank, 1 - LeastPredictedRank);
}
