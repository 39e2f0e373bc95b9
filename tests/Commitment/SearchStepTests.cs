using System.Text.RegularExpressions;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;
using Headroom.Commitment.Tests.Fleets;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>A real day needs hundreds of units to reach some steps, so these run each one on days small enough to enumerate.</summary>
public class SearchStepTests
{
    private static readonly Lazy<List<(int Seed, double Optimum)>> Fleets = new(() =>
        [.. Enumerable.Range(0, 8).Select(seed => (seed, Optimum: new Enumeration(RandomFleet.Request(seed)).LeastCost())).Where(fleet => double.IsFinite(fleet.Optimum))]);

    private static readonly Dictionary<string, Func<IStep[]>> Heuristics = new()
    {
        ["dive_on_relaxation"] = () => [new StartRelaxation(), new SolveRelaxation(), DiveOnRelaxation.Careful],
        ["dive_on_core"] = () => [DiveOnCore.OfUnanimousStates],
        ["place_large_units"] = () => [DiveOnCore.OfPlacedLargeUnits],
        ["dive_on_period_plans"] = () => [new DiveOnPeriodPlans()],
        ["dive_on_master"] = () => [new GenerateColumns(), new GenerateColumns(), new DiveOnMaster()],
        ["round_with_small_milp"] = () => [new SolveRelaxation(), new RoundWithSmallMilp()],
        ["branch_on_large_units"] = () => [new SolveRelaxation(), new SimulateRelaxation(), new BranchOnLargeUnits(mostSolves: 50), new BranchOnLargeUnits(mostSolves: 200)],
        ["solve_whole_milp"] = () => [new SolveWholeMilp()],
    };

    public static TheoryData<string> HeuristicNames => [.. Heuristics.Keys];

    [Theory]
    [MemberData(nameof(HeuristicNames))]
    public void A_heuristic_alone_finds_a_secure_schedule_near_the_optimum(string name)
    {
        var found = Fleets.Value.Select(fleet => (Result: Searched(RandomFleet.Request(fleet.Seed), fleet.Optimum, Heuristics[name]()), fleet.Optimum));

        Assert.Contains(found, trial => trial.Result.Steps[^1].Step == name && trial.Result.Schedule is not null && trial.Result.HorizonCost < 1.02 * trial.Optimum);
    }

    [Fact]
    public void A_search_near_the_relaxation_improves_a_poor_schedule()
    {
        var request = RandomDays.Request(new Random(2), units: 6, periods: 6);
        var optimum = request.Solved().HorizonCost;
        request.PreviousSchedule = AllOn(request);
        var steps = Searched(request, optimum, new SolveRelaxation(), new StartFromPrevious(), new SearchNearRelaxation()).Steps;

        Assert.True(steps.Single(step => step.Step == "search_near_relaxation").Cost < 0.99 * steps.Single(step => step.Step == "start_from_previous").Cost);
    }

    [Fact]
    public void A_step_that_is_left_out_is_not_taken()
    {
        var log = new StepLog { LeftOut = ["dive_on_relaxation"] };
        var result = Searched(RandomFleet.Request(Fleets.Value[0].Seed), Fleets.Value[0].Optimum, log, new SolveRelaxation(), new DiveOnRelaxation());

        Assert.Equal("solve_relaxation", result.Steps[^1].Step);
    }

    [Fact]
    public void Pricing_the_units_gives_a_schedule_and_the_bound_of_the_whole_relaxation()
    {
        CommitmentRequest Request() => RandomDays.Request(new Random(2), units: 6, periods: 6);
        var optimum = Request().Solved().HorizonCost;

        var priced = Searched(Request(), optimum, new PriceUnits(), SearchCore.OfFractions, SearchCore.Whole);
        var whole = Searched(Request(), optimum, new SolveRelaxation());

        Assert.NotNull(priced.Schedule);
        Assert.InRange(priced.Bound, 0.99 * whole.Bound, 1.000001 * whole.Bound);
    }

    [Fact]
    public void Capacity_cuts_make_a_peak_pay_for_whole_units()
    {
        Generator[] units = [.. "ab".Select(id => Tiny.Unit($"{id}", 10, 100, 20, unit => unit.CostCurve.ToList().ForEach(point => point.CostPerH += 1000)))];
        var result = Searched(Tiny.Request([150], units), optimum: 5000, new SolveRelaxation(), new AddCapacityCuts());

        Assert.Equal([("solve_relaxation", 4500), ("add_capacity_cuts", 5000)], result.Steps.Select(step => (step.Step, Math.Round(step.Bound))));
    }

    [Fact]
    public void Short_periods_get_a_commitment_that_changes_on_the_hour()
    {
        var request = Tiny.Request(15, [600, 620, 640, 620, 640, 900, 650, 620, 600, 600], FiveHeavyUnits());
        request.System.Frequency = Tiny.Limits;
        request.Settings.Gap = 0.01;
        var optimum = request.Solved().HorizonCost;

        var result = Searched(request, optimum, new ScheduleByHour(SearchPlan.FirstSchedule));

        var states = result.Schedule.Periods.Select(period => string.Concat(period.Generators.Select(unit => unit.On ? '1' : '0')));
        Assert.Equal(2, states.Distinct().Count());
        Assert.All(states.Chunk(4), hour => Assert.Single(hour.Distinct()));
        Assert.InRange(result.HorizonCost, 0.99 * optimum, 1.3 * optimum);
    }

    [Fact]
    public void A_commitment_whose_store_may_never_charge_is_mended_without_a_milp()
    {
        var request = Tiny.Request([600, 640], FiveHeavyUnits());
        request.System.Frequency = Tiny.Limits;
        var storage = new Storage { EnergyMwh = 40, FinalMwh = 30, ChargeEfficiency = 1, DischargeEfficiency = 1 };
        request.System.Flexible.Add(new FlexibleResource { Id = "store", Bus = 1, MinMw = -20, MaxMw = 20, Storage = storage });
        var problem = new CommitmentProblem(request);
        using var deadline = new Deadline(request.Settings, needsProof: false, default);
        var day = new DayModel(new CutPools(problem with { Solver = new LpOnly(problem.Solver) }));
        using var state = new SearchState(day, new Incumbent(0, progress: null), deadline, new StepLog());
        bool[] allOn = [.. problem.Units.Select(_ => true)];

        var dispatch = state.Dispatcher.Secure([allOn, allOn], injecting: [[true], [true]]);

        Assert.NotNull(dispatch);
        Assert.Equal(-30, day.Periods.Sum(period => dispatch[period.Link.TwoWayMw[0]]), tolerance: 0.01);
    }

    [Theory]
    [InlineData(true, false, false, true, true, "dive_on_core")]
    [InlineData(false, true, true, true, false, "dive_on_period_plans")]
    [InlineData(false, true, true, true, true, "dive_on_period_plans")]
    [InlineData(false, true, true, false, false, "solve_relaxation")]
    [InlineData(false, true, false, true, true, "place_large_units")]
    [InlineData(false, false, true, true, false, "solve_relaxation")]
    public void Every_plan_ends_at_the_optimum(bool hasLargeFleet, bool isWeak, bool hasFewKinds, bool isLinear, bool limitsTripFlows, string expectedStep)
    {
        var profile = new DayProfile
        {
            HasFrequencyLimits = true,
            HasLargeFleet = hasLargeFleet,
            RelaxationIsWeak = isWeak,
            HasFewKindsOfUnit = hasFewKinds,
            HasGovernorModels = !isLinear,
            LimitsFlowsAfterTrips = limitsTripFlows,
        };
        var (seed, optimum) = Fleets.Value[0];
        var result = Searched(RandomFleet.Request(seed), optimum, SearchPlan.For(profile));

        Assert.Equal(expectedStep, result.Steps.Skip(1).First(step => step.Step != "start_relaxation").Step);
        Assert.InRange(result.HorizonCost, result.Bound, 1.001 * optimum);
    }

    [Fact]
    public void A_result_lists_its_steps_with_a_falling_cost_and_a_rising_bound()
    {
        var result = RandomFleet.Request(Fleets.Value[0].Seed).Solved();

        Assert.Equal(["build_model", "solve_period_relaxations"], result.Steps.Take(2).Select(step => step.Step));
        Assert.False(result.Steps[0].HasCost || result.Steps[0].HasBound);
        var costs = result.Steps.Where(step => step.HasCost).Select(step => step.Cost).ToList();
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Equal(result.HorizonCost, costs[^1], tolerance: 1e-4 * result.HorizonCost);
        Assert.Equal(result.Bound, result.Steps[^1].Bound, tolerance: 1e-3 * result.Bound);
    }

    [Fact]
    public void The_manual_names_every_step_and_no_other()
    {
        var sources = Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, "services", "Commitment"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);
        var declared = sources.SelectMany(source => Regex.Matches(source, """(?:NamedStep|Record|new|SearchNeighbourhoods)\(\s*"([a-z]+(?:_[a-z]+)+)", ["s]"""));
        var documented = Regex.Matches(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "commitment.md")), @"^\| `(\w+)` \| [A-Z]", RegexOptions.Multiline);

        Assert.NotEmpty(documented);
        Assert.Equal(declared.Select(match => match.Groups[1].Value).Distinct().Order(), documented.Select(match => match.Groups[1].Value).Order());
    }

    [Fact]
    public void Rounding_noise_does_not_make_an_idle_pump_generate()
    {
        var request = Tiny.Request([50], Tiny.Unit("pump", 5, 20, 0, unit => (unit.Reservoir, unit.Pump) = ("lake", new Pump { Mw = 20, MinMw = 20, Efficiency = 0.7 })));
        request.System.Reservoirs.Add(new Reservoir { Id = "lake", EnergyMwh = 100 });
        var day = Tiny.Model(request);

        Assert.Equal([false], day.Periods[0].Link.Injecting(day.WithValues([(day.Periods[0].Injecting[0], 1e-15)])));
    }

    private static Generator[] FiveHeavyUnits() =>
        [.. Enumerable.Range(1, 5).Select(index => Tiny.Unit($"u{index}", 50, 300, 10 * index, unit => (unit.InertiaS, unit.MaxGain) = (12, 1)))];

    private static Schedule AllOn(CommitmentRequest request) => new()
    {
        Periods =
        {
            request.Day.Periods.Select(_ => new PeriodSchedule
            {
                Generators = { request.System.Generators.Select(_ => new Setpoint { On = true }) },
                Flexible = { request.System.Flexible.Select(_ => new Setpoint { On = true }) },
            }),
        },
    };

    private static CommitmentResult Searched(CommitmentRequest request, double optimum, params IStep[] plan) => Searched(request, optimum, new StepLog(), plan);

    /// <summary>Runs a plan at a gap of 0, and holds whatever it finds to Verification and to the optimum.</summary>
    private static CommitmentResult Searched(CommitmentRequest request, double optimum, StepLog log, params IStep[] plan)
    {
        request.Settings.Gap = 0;
        using var deadline = new Deadline(request.Settings, needsProof: false, default);
        using var state = new SearchState(Tiny.Model(request), new Incumbent(0, progress: null), deadline, log);
        SearchPlan.Run(plan, state);

        var result = Outcomes.Searched(state.Day, state.Incumbent, double.NegativeInfinity, failuresBeforeRepair: 0, timedOut: false);
        result.Steps.AddRange(log.Steps);
        Assert.InRange(result.Bound, 0, (1 + FleetTrial.ToleratedExcess) * optimum);
        Assert.Empty(result.Schedule is null ? [] : Tiny.Verify(request, result).Violations);
        return result;
    }

    private sealed class LpOnly(ISolver solver) : ISolver
    {
        public Solution Solve(LinearModel model, MipOptions options, CancellationToken cancellation) => Solution.None;

        public IRelaxation Relax(LinearModel model) => solver.Relax(model);
    }
}
