using Headroom.Solver.Highs;
using Headroom.Solver.OrTools;
using Headroom.Solver.Presolve;

namespace Headroom.Solver.Tests;

public class CoreRelaxationTests
{
    [Fact]
    public void A_core_has_the_optimum_of_a_second_solver_and_duals_that_prove_it()
    {
        var (optimal, infeasible) = (0, 0);
        for (var seed = 0; seed < 300; seed++)
        {
            var (lp, random) = (new RandomLp(seed, penalty: 1), new Random(seed));
            var fixings = AddSwitches(lp.Model, random).Where(_ => random.Next(4) > 0).Select(on => (On: on, Value: random.Next(8) > 0 ? 1.0 : 0)).ToList();
            using var whole = new HighsSolver().Relax(lp.Model);
            whole.Solve(default);
            using var core = new CoreRelaxation(lp.Model, fixings, new HighsSolver(), seed % 2 == 0 ? whole.SaveBasis() : null);
            lp.Grow();
            var restricted = lp.Model.Copy();
            fixings.ForEach(fixing => restricted.Fix(fixing.On, fixing.Value));
            using var second = new ScipSolver().Relax(restricted);

            var (found, expected) = (core.Solve(default), second.Solve(default));
            Assert.True(expected.Status == found.Status, $"seed {seed}: {found.Status}");
            (optimal, infeasible) = found.HasValues ? (optimal + 1, infeasible) : (optimal, infeasible + 1);
            if (found.HasValues)
            {
                var tolerance = 1e-5 * Math.Max(Math.Abs(expected.Objective), 100);
                Assert.Equal(expected.Objective, found.Objective, tolerance);
                Assert.Equal(expected.Objective, DualBound(restricted, found.Duals), tolerance);
            }
        }

        Assert.True(optimal > 100 && infeasible > 10, $"{optimal} optimal and {infeasible} infeasible");
    }

    [Fact]
    public void Bounds_that_contradict_a_settled_variable_are_infeasible_until_they_are_withdrawn()
    {
        var model = new LinearModel();
        var (on, mw, spare, demandMw) = (model.Binary(cost: 7), model.Continuous(0, 10, cost: 1), model.Continuous(cost: 5), model.Continuous(4, 4));
        model.Require(mw <= 10 * on);
        model.Require(mw + (Linear)spare >= demandMw);
        using var core = new CoreRelaxation(model, [(on, 0)], new HighsSolver(), start: null);

        core.SetBounds(mw, 1, 10);
        Assert.Equal(SolveStatus.Infeasible, core.Solve(default).Status);

        core.SetBounds(mw, 0, 10);
        model.Fix(demandMw, 6);
        Assert.Equal(30, core.Solve(default).Objective, 1e-9);
    }

    // Each switch holds one or two variables to 0, as a unit's state holds its output and reserve.
    private static List<Variable> AddSwitches(LinearModel model, Random random)
    {
        var bounded = model.Columns.ToArray().Index().Where(column => double.IsFinite(column.Item.Upper)).ToList();
        var switches = new List<Variable>();
        foreach (var held in bounded.Where(_ => random.Next(3) == 0).Chunk(random.Next(1, 3)))
        {
            switches.Add(model.Binary(cost: random.Next(50)));
            model.Require(Linear.Sum(held.Select(column => 1 / column.Item.Upper * new Variable(column.Index))) <= 0.95 * held.Length * switches[^1]);
        }

        return switches;
    }

    private static double DualBound(LinearModel model, double[] duals)
    {
        static double Least(double price, double lower, double upper) => Math.Abs(price) < 1e-7 ? 0 : price * (price > 0 ? lower : upper);
        var (columns, rows) = (model.Columns.ToArray(), model.Rows.ToArray());
        var reducedCosts = Array.ConvertAll(columns, column => column.Cost);
        foreach (var (row, dual) in rows.Zip(duals))
        {
            Array.ForEach(row.Terms.ToArray(), term => reducedCosts[term.Variable.Index] -= dual * term.Coefficient);
        }

        return rows.Zip(duals, (row, dual) => Least(dual, row.Lower, row.Upper)).Sum()
            + columns.Zip(reducedCosts, (column, cost) => Least(cost, column.Lower, column.Upper)).Sum();
    }
}
