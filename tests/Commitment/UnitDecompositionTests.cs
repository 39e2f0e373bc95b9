using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Relaxations;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>Only a day too large for a quick test is solved unit by unit, so these drive that search directly.</summary>
public class UnitDecompositionTests
{
    [Theory]
    [InlineData(SolverKind.Highs, 40)]
    [InlineData(SolverKind.Scip, 8)]
    public void It_brackets_the_whole_LP_and_keeps_every_row(SolverKind solver, int days)
    {
        var solved = 0;
        for (var seed = 0; seed < days; seed++)
        {
            var request = WithStore(seed);
            request.Settings.Solver = solver;
            var (day, whole) = (Tiny.Model(request), Tiny.Model(request));
            using var relaxation = new DayRelaxation(whole);
            var least = relaxation.Relax(default);
            var relaxed = Relax(day);
            Assert.True(least.HasValues == relaxed.HasValues, $"seed {seed}");
            if (least.HasValues)
            {
                solved++;
                Assert.InRange(relaxed.Bound / least.Objective, 1 - 1e-5, 1 + 1e-7);
                Assert.InRange(relaxed.Objective / least.Objective, 1 - 1e-7, 1 + 1e-5);
                Assert.All(day.Model.Rows.ToArray(), row => Assert.InRange(Activity(row, relaxed), row.Lower - 1e-3, row.Upper + 1e-3));
            }
        }

        Assert.True(solved >= days / 2, $"{solved} solved");
    }

    [Fact]
    public void It_ends_alike_on_any_number_of_threads()
    {
        Solution On(int threads)
        {
            var request = RandomDays.Request(new Random(1), units: 30, periods: 12);
            request.Settings.Threads = threads;
            return Relax(Tiny.Model(request));
        }

        var alone = On(threads: 1);
        Assert.True(alone.HasValues);
        Assert.Equal(alone.Values, On(threads: 4).Values);
    }

    [Fact]
    public void A_load_beyond_the_fleet_gives_no_solution()
    {
        var day = Tiny.Model(Tiny.Request([50, 500], Tiny.Unit("a", 10, 100, 20), Tiny.Unit("b", 10, 100, 30)));
        Assert.False(Relax(day).HasValues);
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(10, false)]
    [InlineData(200, false)]
    [InlineData(201, true)]
    public void A_load_outside_the_fleets_range_is_seen_without_a_solve(double loadMw, bool isOutside)
    {
        var request = Tiny.Request([50, loadMw], Tiny.Unit("a", 10, 100, 20, unit => unit.MustRun = true), Tiny.Unit("b", 10, 100, 30));
        Assert.Equal(isOutside, Adequacy.CannotHold(new CommitmentProblem(request)));
    }

    [Fact]
    public void No_schedule_with_a_switch_that_is_ruled_out_is_cheaper_than_stated()
    {
        var ruledOut = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var day = Tiny.Model(RandomDays.Request(new Random(seed), units: 4, periods: 4));
            using var units = new UnitDecomposition(day);
            var cost = 1.03 * units.Relax(default).Bound;
            foreach (var unused in double.IsFinite(cost) ? units.SwitchesDearerThan(cost, default).Where(unused => day.Model[unused].Upper > 0) : [])
            {
                var forced = day.Model.Copy();
                forced.Fix(unused, 1);
                var cheapest = day.Problem.Solver.Solve(forced, new MipOptions(), default);
                Assert.True(cheapest.Objective >= cost - 0.01, $"seed {seed}: {cheapest.Objective} against {cost}");
                ruledOut += cheapest.HasValues ? 1 : 0;
            }
        }

        Assert.True(ruledOut >= 10, $"{ruledOut} ruled out");
    }

    private static Solution Relax(DayModel day)
    {
        using var units = new UnitDecomposition(day);
        return units.Relax(default);
    }

    private static double Activity(Constraint row, Solution solution) => row.Terms.ToArray().Sum(term => term.Coefficient * solution[term.Variable]);

    private static CommitmentRequest WithStore(int seed)
    {
        var request = RandomDays.Request(new Random(seed), units: 6, periods: 6);
        var storage = new Storage { EnergyMwh = 60, InitialMwh = 30, FinalMwh = 30, ChargeEfficiency = 0.9, DischargeEfficiency = 0.9 };
        request.System.Flexible.Add(new FlexibleResource { Id = "store", Bus = 1, MinMw = -30, MaxMw = 30, Droop = 1, Storage = storage });
        return request;
    }
}
