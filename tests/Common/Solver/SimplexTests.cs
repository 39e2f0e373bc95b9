using Headroom.Solver.Highs;
using Headroom.Solver.OrTools;
using Headroom.Solver.Simplex;

namespace Headroom.Solver.Tests;

/// <summary>The search's own simplex method against GLOP. The solver behind it counts its calls, so that it cannot answer unseen.</summary>
public class SimplexTests
{
    private readonly CountingSolver general = new();

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e6)]
    public void A_live_model_agrees_with_a_second_solver_through_every_kind_of_change(double penalty)
    {
        var (optimal, infeasible) = (0, 0);
        for (var seed = 0; seed < 60; seed++)
        {
            var lp = new RandomLp(seed, penalty);
            using var own = new SimplexRelaxation(lp.Model, general);
            using var second = new ScipSolver().Relax(lp.Model);
            var bases = new List<Basis>();
            for (var step = 0; step < 25; step++)
            {
                var (found, expected) = (own.Solve(default), second.Solve(default));
                Assert.True(expected.Status == found.Status, $"seed {seed}, step {step}: {found.Status}");
                if (found.HasValues)
                {
                    Assert.Equal(expected.Objective, found.Objective, 1e-5 * Math.Max(Math.Abs(expected.Objective), 100));
                }

                (optimal, infeasible) = found.HasValues ? (optimal + 1, infeasible) : (optimal, infeasible + 1);
                bases.Add(own.SaveBasis()!);
                lp.Change(own, second);
                own.StartFrom(bases[step % 3 == 0 ? step / 2 : step]);
            }
        }

        Assert.True(optimal > 300 && infeasible > 100, $"{optimal} optimal, {infeasible} infeasible");
        Assert.InRange(general.Calls, 0, 15);
    }

    [Fact]
    public void A_basis_of_an_earlier_copy_starts_the_general_solver_on_a_model_that_has_grown()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var lp = new RandomLp(seed, penalty: 1);
            using var earlier = new HighsSolver().Relax(lp.Model.Copy());
            Assert.Null(earlier.SaveBasis());
            Assert.True(earlier.Solve(default).HasValues);

            lp.Grow();
            using var started = new HighsSolver().Relax(lp.Model);
            using var second = new ScipSolver().Relax(lp.Model);
            started.StartFrom(earlier.SaveBasis()!);
            Assert.NotNull(started.SaveBasis());
            Assert.Equal(second.Solve(default).Objective, started.Solve(default).Objective, 1e-4);
        }
    }

    [Fact]
    public void Duals_are_marginal_costs_whatever_the_scale_of_a_row()
    {
        var model = new LinearModel();
        var (cheap, dear) = (model.Continuous(cost: 2), model.Continuous(cost: 5));
        var demand = model.Require((cheap + dear).EqualTo(10));
        var capacity = model.Require(2000 * cheap <= 8000);
        using var relaxation = new SimplexRelaxation(model, general);
        var solution = relaxation.Solve(default);
        Assert.Equal(38, solution.Objective, 9);
        Assert.Equal(5, solution.Dual(demand), 5);
        Assert.Equal(-0.0015, solution.Dual(capacity), 8);
        Assert.Equal(SolveStatus.Infeasible, ((IRelaxation)relaxation).SolveBelow(37, default).Status);
        Assert.Equal(SolveStatus.Stopped, relaxation.Solve(new CancellationToken(canceled: true)).Status);
        Assert.Equal(0, general.Calls);
    }

    [Fact]
    public void An_optimum_beyond_the_stand_in_for_a_missing_bound_comes_from_the_general_solver()
    {
        var model = new LinearModel();
        var far = model.Continuous(cost: -1);
        model.Require(far <= 1e9);
        using var relaxation = new SimplexRelaxation(model, general);
        Assert.Equal(-1e9, relaxation.Solve(default).Objective, 3);
        Assert.Equal(1, general.Calls);
    }

    [Fact]
    public void Certificates_refuse_a_dear_point_an_infeasible_point_and_a_false_proof()
    {
        // Minimise x + 2y with x + y >= 1 and both from 0 to 1. No scaling applies, and the last value is the row's slack.
        var model = new LinearModel();
        var row = model.Require(model.Continuous(0, 1, 1) + model.Continuous(0, 1, 2) >= 1);
        var form = new StandardForm();
        form.Load(model, model.Columns);
        var certificates = new Certificates(form);
        Assert.True(certificates.ShowOptimal([1, 0, -1], [1.5]));
        Assert.False(certificates.ShowOptimal([0, 1, -1], [1.5]));
        Assert.False(certificates.ShowOptimal([0.5, 0, -0.5], [1.5]));
        Assert.False(certificates.ShowOptimal([0.5, 0, -1], [1.5]));
        Assert.False(certificates.ShowInfeasible([1]));

        form.SetRowBounds(row.Index, 2.5, double.PositiveInfinity);
        Assert.True(certificates.ShowInfeasible([1]));
    }

    [Fact]
    public void The_ratio_test_ends_where_the_tolerance_is_lost_beside_a_reduced_cost()
    {
        var model = new LinearModel();
        model.Require(model.Continuous() >= 1);
        var form = new StandardForm();
        form.Load(model, model.Columns);
        foreach (var pivot in Enumerable.Range(1, 50).Select(step => step / 7.0))
        {
            Assert.Equal(0, new RatioTest(form).Choose([pivot, 0], excess: 1, directions: [1, 0], reducedCosts: [1e17 / 3, 0], tolerance: 1e-9));
        }
    }

    private sealed class CountingSolver : ISolver
    {
        public int Calls { get; private set; }

        public Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation) => throw new NotSupportedException();

        public IRelaxation Relax(LinearModel model)
        {
            Calls++;
            return new HighsSolver().Relax(model);
        }
    }
}
