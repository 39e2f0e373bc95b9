using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Resources.Generators;
using Headroom.Commitment.Search.Bounds;
using Headroom.Commitment.Search.State;
using Headroom.Solver;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

/// <summary>A cut that excluded a schedule would make a proven bound false.</summary>
[Trait("Speed", "Slow")]
public class CapacityCutTests
{
    [Fact]
    public void A_load_of_one_and_a_half_units_pays_for_two()
    {
        var units = "abc".Select(id => Unit($"{id}", 10, 100, 20, unit => unit.CostCurve.ToList().ForEach(point => point.CostPerH += 1000)));
        var day = Tiny.Model(Request([150], [.. units]));
        using var relaxation = new DayRelaxation(day);
        Assert.Equal((150 * 20) + 1500, relaxation.Relax(default).Objective, 6);
        Assert.Equal((150 * 20) + 2000, CapacityCuts.Tighten(day, relaxation, relaxation.Relax(default), new Incumbent(0, null), default).Objective, 6);
    }

    [Fact]
    public void Each_rounding_cuts_off_its_point_and_no_choice_of_states_that_meets_the_need()
    {
        var cutCount = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var (random, model) = (new Random(seed), new LinearModel());
            UnitState[][] units = [.. Enumerable.Range(0, 4).Select(_ => new[] { 0, random.Next(10, 2000) / 10.0, random.Next(10, 400) }
                .Select(mw => new UnitState(model.Binary(), mw)).ToArray())];
            var point = Point([.. units.SelectMany(_ => RandomShares(random))]);
            var needMw = units.SelectMany(states => states).Sum(state => state.CapacityMw * point[state.IsTaken]);
            var covers = Enumerable.Range(0, 81)
                .Select(code => Point([.. Enumerable.Range(0, 12).Select(index => code / (int)Math.Pow(3, index / 3) % 3 == index % 3 ? 1.0 : 0)]))
                .Where(choice => units.SelectMany(states => states).Sum(state => state.CapacityMw * choice[state.IsTaken]) >= needMw)
                .ToList();
            foreach (var cut in new MixedIntegerRounding(units, needMw, point).Violated())
            {
                cutCount++;
                Assert.True(point[Sum(cut)] < cut.Lower - 0.01, $"seed {seed}");
                Assert.All(covers, cover => Assert.True(cover[Sum(cut)] >= cut.Lower - 1e-9, $"seed {seed}"));
            }
        }

        Assert.True(cutCount > 100);
    }

    [Fact]
    public void No_schedule_of_a_random_day_violates_a_cut()
    {
        var cutCount = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var day = Tiny.Model(RandomDays.Request(new Random(seed), units: 4, periods: 6));
            var uncut = day.Model.Copy();
            using var relaxation = new DayRelaxation(day);
            CapacityCuts.Tighten(day, relaxation, relaxation.Relax(default), new Incumbent(0, null), default);
            foreach (var cut in day.Model.Rows[uncut.Rows.Length..].ToArray())
            {
                cutCount++;
                var beyondCut = uncut.Copy();
                beyondCut.Require(Sum(cut) <= cut.Lower - 1e-3);
                var found = day.Problem.Solver.Solve(beyondCut, new MipOptions { RelativeGap = 1 }, default);
                Assert.True(found.Status == SolveStatus.Infeasible, $"seed {seed}");
            }
        }

        Assert.True(cutCount > 200, $"{cutCount} cuts");
    }

    private static Solution Point(double[] values) => Solution.None with { Values = values };

    private static Linear Sum(Constraint cut) => Linear.Sum(cut.Terms.ToArray().Select(term => term.Coefficient * term.Variable));

    // Half of the units are wholly in one state.
    private static double[] RandomShares(Random random)
    {
        double[] weights = random.Next(2) == 0 ? [1, 0, 0] : [random.NextDouble(), random.NextDouble(), random.Next(2) * random.NextDouble()];
        random.Shuffle(weights);
        return Array.ConvertAll(weights, weight => weight / weights.Sum());
    }
}
