using Headroom.Solver.Highs;
using Headroom.Solver.OrTools;

namespace Headroom.Solver.Tests;

/// <summary>Among these is each thing that OR-Tools' own wrapper around HiGHS gets wrong.</summary>
public class SolverTests
{
    public static TheoryData<string> Names => ["highs", "scip"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Duals_are_marginal_costs_and_follow_rows_added_to_a_live_model(string name)
    {
        var model = new LinearModel();
        var (cheap, dear) = (model.Continuous(cost: 2), model.Continuous(cost: 5));
        var demand = model.Require((cheap + dear).EqualTo(10));
        using var relaxation = Solver(name).Relax(model);
        Assert.Equal(2, relaxation.Solve(default).Dual(demand), 9);

        var capacity = model.Require(2 * cheap <= 8);
        var solution = relaxation.Solve(default);
        Assert.Equal(38, solution.Objective, 9);
        Assert.Equal(5, solution.Dual(demand), 9);
        Assert.Equal(-1.5, solution.Dual(capacity), 9);

        relaxation.SetCoefficient(capacity, cheap, 1);
        relaxation.SetCost(dear, 7);
        Assert.Equal(30, relaxation.Solve(default).Objective, 9);
        relaxation.SetBounds(dear, 0, 1);
        Assert.Equal(SolveStatus.Infeasible, relaxation.Solve(default).Status);
        relaxation.SetBounds(demand, 3, 3);
        Assert.Equal(6, relaxation.Solve(default).Objective, 9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cutoff_hides_only_a_dearer_optimum_and_only_for_that_solve(string name)
    {
        var model = new LinearModel();
        var (cheap, dear) = (model.Continuous(cost: 2), model.Continuous(cost: 5));
        model.Require((cheap + dear).EqualTo(10));
        using var relaxation = Solver(name).Relax(model);
        Assert.Equal(20, relaxation.SolveBelow(21, default).Objective, 9);

        model.Require(2 * cheap <= 8);
        Assert.Equal(SolveStatus.Infeasible, relaxation.SolveBelow(21, default).Status);
        Assert.Equal(38, relaxation.Solve(default).Objective, 9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Knapsacks_match_brute_force(string name)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var items = Enumerable.Range(0, 10).Select(_ => (Weight: random.Next(1, 50), Value: random.Next(1, 50))).ToArray();
            var model = new LinearModel();
            model.Require(Linear.Sum(items.Select(item => item.Weight * model.Binary(-item.Value))) <= 100);
            var best = Enumerable.Range(0, 1 << items.Length)
                .Select(mask => items.Where((_, index) => (mask >> index & 1) == 1).ToArray())
                .Where(chosen => chosen.Sum(item => item.Weight) <= 100)
                .Max(chosen => chosen.Sum(item => item.Value));

            var solution = Solver(name).Solve(model, new MipOptions(), default);
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.Equal(-best, solution.Objective, 6);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_interrupted_search_keeps_its_incumbent_and_a_bound_below_it(string name)
    {
        var (model, picks) = MarketSplit();
        using var cancellation = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        var solution = Solver(name).Solve(model, new MipOptions { Start = [.. picks.Select(pick => (pick, 0.0))] }, cancellation.Token);
        Assert.Equal(SolveStatus.Stopped, solution.Status);
        Assert.True(solution.HasValues);
        Assert.True(solution.Bound < solution.Objective - 0.5);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_loose_gap_ends_a_search_that_could_not_be_finished(string name)
    {
        var (model, _) = MarketSplit();
        model.Continuous(1, 1, cost: 1000);
        var solution = Solver(name).Solve(model, new MipOptions { RelativeGap = 0.1 }, default);
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.Bound, 0.9 * solution.Objective, solution.Objective - 0.5);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_solution_that_is_cheap_enough_ends_a_search_that_could_not_be_finished(string name)
    {
        var solution = Solver(name).Solve(MarketSplit().Model, new MipOptions { EnoughObjective = 200 }, default);
        Assert.InRange(solution.Objective, solution.Bound + 0.5, 200);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_model_with_only_fractional_solutions_is_infeasible(string name)
    {
        var model = new LinearModel();
        model.Require((model.Binary() + model.Binary()).EqualTo(1.5));
        Assert.Equal(SolveStatus.Infeasible, Solver(name).Solve(model, new MipOptions(), default).Status);
    }

    [Fact]
    public void A_row_names_each_variable_once_and_moves_constants_to_its_bounds()
    {
        var model = new LinearModel();
        var (x, y) = (model.Continuous(), model.Continuous());
        var row = (2 * x) + y + 3 - x <= y + 10;
        Assert.Equal([new Term(x, 1)], row.Terms.ToArray());
        Assert.Equal(7, row.Upper);
    }

    private static ISolver Solver(string name) => name == "highs" ? new HighsSolver() : new ScipSolver();

    // Small, and far beyond any solver's reach.
    private static (LinearModel Model, Variable[] Picks) MarketSplit()
    {
        var random = new Random(1);
        var model = new LinearModel();
        Variable[] picks = [.. Enumerable.Range(0, 60).Select(_ => model.Binary())];
        for (var row = 0; row < 7; row++)
        {
            int[] weights = [.. picks.Select(_ => random.Next(100))];
            var miss = model.Continuous(cost: 1) - model.Continuous(cost: 1);
            model.Require((Linear.Sum(picks.Select((pick, index) => weights[index] * pick)) + miss).EqualTo(weights.Sum() / 2));
        }

        return (model, picks);
    }
}
