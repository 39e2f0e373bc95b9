using Google.OrTools.LinearSolver;
using MathNet.Numerics.Distributions;

namespace Headroom.Forecast.Tests;

public class QuantileRegressionTests
{
    [Theory]
    [InlineData(0.05)]
    [InlineData(0.95)]
    public void The_loss_is_within_a_percent_of_the_linear_programmes(double quantile)
    {
        var random = new Random(1);
        var features = Enumerable.Range(0, 400).Select(_ => new[] { 1, 10 * random.NextDouble(), random.NextDouble(), 0 }).ToList();
        var targets = features.Select(row => new Variation(3 * row[1] + Normal.Sample(random, 0, 1 + row[1]), 0.5 + random.NextDouble())).ToList();
        using var lp = Solver.CreateSolver("GLOP");
        var exact = lp.MakeNumVarArray(4, double.NegativeInfinity, double.PositiveInfinity);
        foreach (var (row, target) in features.Zip(targets))
        {
            var (above, below) = (lp.MakeNumVar(0, double.PositiveInfinity, ""), lp.MakeNumVar(0, double.PositiveInfinity, ""));
            lp.Add(exact.Zip(row, (weight, feature) => weight * feature).ToArray().Sum() + above - below == target.Mw);
            lp.Objective().SetCoefficient(above, target.Weight * quantile);
            lp.Objective().SetCoefficient(below, target.Weight * (1 - quantile));
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());

        var weights = QuantileRegression.Fit(features, [.. targets.Select(target => new[] { target })], quantile, ridge: 1e-6, default);

        var loss = features.Zip(targets).Sum(pair =>
        {
            var error = pair.Second.Mw - pair.First.Zip(weights, (feature, weight) => feature * weight).Sum();
            return pair.Second.Weight * Math.Max(quantile * error, (quantile - 1) * error);
        });
        Assert.InRange(loss / lp.Objective().Value(), 1 - 1e-9, 1.01);
    }
}
