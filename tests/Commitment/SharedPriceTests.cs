using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.Heuristics;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Tests.Fleets;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>Only a day too large to enumerate has like units share their prices, so these drive that search directly.</summary>
public class SharedPriceTests
{
    [Fact]
    public void Shared_and_refined_prices_bound_the_enumerated_optimum_and_a_dive_comes_near_it()
    {
        var (boundShares, costShares) = (new List<double>(), new List<double>());
        for (var seed = 0; seed < 32; seed++)
        {
            var request = WithLikeUnits(RandomFleet.Request(seed));
            var optimum = new Enumeration(request).LeastCost();
            if (double.IsInfinity(optimum))
            {
                continue;
            }

            var day = Tiny.Model(request);
            using var pricers = new PeriodPricers(day.Pools);
            using var periods = new PeriodDecomposition(day, pricers.All, duals: null, optimum, hasQuickPeriods: true);
            var refinements = -1;
            do
            {
                refinements++;
                Assert.All(Enumerable.Range(0, 6), _ => Assert.NotNull(periods.Round(double.PositiveInfinity, default)));
                Assert.True(periods.Bound <= optimum * (1 + FleetTrial.ToleratedExcess), $"seed {seed}: {periods.Bound} above {optimum}");
            }
            while (periods.Refine(default));
            Assert.InRange(refinements, 1, 2);

            using var deadline = new Deadline(request.Settings, needsProof: false, default);
            using var relaxation = new DayRelaxation(day);
            var dispatch = new FixAndDispatch(day, relaxation, periods, deadline).Secure(periods.Dive(default));
            boundShares.Add(periods.Bound / optimum);
            costShares.Add((dispatch?.Objective ?? double.PositiveInfinity) / optimum);
        }

        Assert.True(boundShares.Count >= 8);
        Assert.InRange(boundShares.Order().ElementAt(boundShares.Count / 2), 0.98, 1.001);
        Assert.InRange(costShares.Order().ElementAt(costShares.Count / 2), 0.98, 1.01);
    }

    [Fact]
    public void A_group_is_rounded_to_its_count_and_keeps_its_minimum_times()
    {
        Generator[] units = [.. "abc".Select(id => Tiny.Unit($"{id}", 10, 100, 20, unit => (unit.MinUpH, unit.InitialH) = (2, -5)))];
        var problem = new CommitmentProblem(Tiny.Request([50, 50, 50, 50], units));
        var groups = problem.LikeUnits;
        Assert.Equal([0, 1, 2], Assert.Single(groups));

        // No unit alone is near to running, yet together they are.
        double[][] shares = [[0.33, 0.33, 0.34], [0.33, 0.33, 0.34], [0.1, 0.1, 0], [0, 0, 0]];
        var on = MinimumTimeRounding.Nearest(problem, groups, shares, default);
        Assert.Equal([1, 1, 0, 0], on.Select(period => period.Count(isOn => isOn)));
        Assert.Equal(on[0], on[1]);
    }

    // Two pairs that differ only in what the rules across periods ignore: costs of running, inertia and governors.
    private static CommitmentRequest WithLikeUnits(CommitmentRequest request)
    {
        var units = request.System.Generators;
        foreach (var (model, twin) in new[] { (units[0], units[1]), (units[2], units[3]) })
        {
            (twin.MinMw, twin.MaxMw, twin.StartupCost) = (model.MinMw, model.MaxMw, model.StartupCost);
            (twin.CostCurve[0].Mw, twin.CostCurve[1].Mw) = (model.MinMw, model.MaxMw);
        }

        request.Mtdp = null;
        return request;
    }
}
