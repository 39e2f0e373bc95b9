using Google.OrTools.LinearSolver;
using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Tests;

public class WassersteinBallTests
{
    [Theory]
    [InlineData(1, 37, 0.9, 0.4)]
    [InlineData(2, 100, 0.9, 0)]
    [InlineData(3, 5, 0.95, 1.5)]
    [InlineData(4, 64, 0.6, 3)]
    public void The_closed_form_equals_LP_22(int seed, int count, double confidence, double radiusMw)
    {
        const double LimitMw = 40;
        var a2Mw = Normal.Samples(new Random(seed), 3, 20).Take(count).ToArray();
        using var lp = Solver.CreateSolver("GLOP");
        var lambda = lp.MakeNumVar(1 / (1 - confidence), double.PositiveInfinity, "");
        var delta = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        var sigmas = lp.MakeNumVarArray(count, double.NegativeInfinity, double.PositiveInfinity);
        foreach (var (mw, sigma) in a2Mw.Zip(sigmas))
        {
            lp.Add((mw - LimitMw - confidence * delta) / (1 - confidence) <= sigma);
            lp.Add((-mw - LimitMw - confidence * delta) / (1 - confidence) <= sigma);
            lp.Add(delta <= sigma);
        }

        lp.Minimize(radiusMw * lambda + sigmas.Sum() / count);

        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        var ball = new WassersteinBall(a2Mw.Select(mw => (Math.Abs(mw), 1.0)), radiusMw);
        Assert.Equal(lp.Objective().Value(), ball.WorstCvarMw(confidence) - LimitMw, 1e-6);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.02)]
    [InlineData(3, 2)]
    [InlineData(4, 500)]
    public void The_worst_probability_equals_the_transport_LP(int seed, double radiusMw)
    {
        const double LimitMw = 25;
        var random = new Random(seed);
        var sample = Enumerable.Range(0, 80).Select(_ => (Mw: Normal.Sample(random, 0, 20), Weight: random.NextDouble())).ToList();
        var total = sample.Sum(point => point.Weight);
        using var lp = Solver.CreateSolver("GLOP");
        var budget = lp.MakeConstraint(0, radiusMw);
        foreach (var (mw, weight) in sample)
        {
            var moved = lp.MakeNumVar(0, weight / total, "");
            budget.SetCoefficient(moved, Math.Max(LimitMw - mw, 0));
            lp.Objective().SetCoefficient(moved, 1);
        }

        lp.Objective().SetMaximization();

        Assert.Equal(Solver.ResultStatus.OPTIMAL, lp.Solve());
        Assert.Equal(lp.Objective().Value(), new WassersteinBall(sample, radiusMw).WorstProbabilityAbove(LimitMw), 1e-7);
    }
}
