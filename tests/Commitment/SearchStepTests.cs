using System.Text.RegularExpressions;
using Headroom.Commitment.Results;
using Headroom.Commitment.Search;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Search.Steps;
using Headroom.Commitment.Tests.Fleets;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>A real day needs hundreds of units to reach some steps, so these run each one on days small enough to enumerate.</summary>
public class SearchStepTests
{
    private const int SeedWithoutLimits = 3;

    private static readonly int[] Seeds = [0, 1, 5];

    private static readonly Dictionary<int, Lazy<double>> Optima = Seeds.Append(SeedWithoutLimits)
        .ToDictionary(seed => seed, seed => new Lazy<double>(() => new CoupledEnumeration(CoupledFleet.Request(seed)).LeastCost()));

    private static readonly Dictionary<string, Func<IStep[]>> Heuristics = new()
    {
        ["dive_on_relaxation"] = () => [new SolveRelaxation(), new DiveOnRelaxation()],
        ["dive_carefully"] = () => [new StartRelaxation(), new DiveCarefully()],
        ["dive_on_core"] = () => [DiveOnCore.OfUnanimousStates],
        ["place_large_units"] = () => [DiveOnCore.OfPlacedLargeUnits],
        ["dive_on_period_plans"] = () => [new DiveOnPeriodPlans()],
        ["dive_on_master"] = () => [new GenerateColumns(), new GenerateColumns(), new DiveOnMaster()],
        ["round_with_small_milp"] = () => [new SolveRelaxation(), new RoundWithSmallMilp()],
        ["solve_whole_milp"] = () => [new SolveWholeMilp()],
    };

    public static TheoryData<string> HeuristicNames => [.. Heuristics.Keys];

    [Theory]
    [MemberData(nameof(HeuristicNames))]
    public void A_heuristic_alone_finds_a_secure_schedule_near_the_optimum(string name)
    {
        var costShares = Seeds.Select(seed => Searched(CoupledFleet.Request(seed), Optima[seed].Value, Heuristics[name]()))
            .Select(result => (result.Steps[^1].Step, Share: result.Schedule is null ? double.PositiveInfinity : result.HorizonCost))
            .Zip(Seeds, (result, seed) => result with { Share = result.Share / Optima[seed].Value })
            .ToList();

        Assert.InRange(costShares.Where(result => result.Step == name).Min(result => result.Share), 0.9999, 1.05);
    }

    [Fact]
    public void Estimated_prices_give_no_bound_until_columns_are_generated_at_them()
    {
        var result = Searched(CoupledFleet.Request(0), Optima[0].Value, new DiveOnPeriodPlans(), new EstimatePrices(shareOfGap: 0, mostRounds: 8), new GenerateColumns());

        var (dived, estimated, generated) = (result.Steps[^3], result.Steps[^2], result.Steps[^1]);
        Assert.Equal(("estimate_prices", dived.Bound), (estimated.Step, estimated.Bound));
        Assert.InRange(generated.Bound, Math.Max(estimated.Bound + 1, 0.95 * Optima[0].Value), Optima[0].Value);
    }

    [Theory]
    [InlineData("search_near_relaxation")]
    [InlineData("search_windows")]
    public void A_neighbourhood_improves_a_poor_schedule(string name)
    {
        var request = CoupledFleet.Request(SeedWithoutLimits);
        request.PreviousSchedule = AllOn(request);
        var other = name == "search_windows" ? "search_near_relaxation" : "search_windows";
        var result = Searched(request, Optima[SeedWithoutLimits].Value, new StepLog { LeftOut = [other] }, new SolveRelaxation(), new StartFromPrevious(), new NarrowGap(Gap: 0));

        Assert.DoesNotContain(result.Steps, step => step.Step == other);
        Assert.True(result.Steps.Last(step => step.Step == name).Cost < 0.99 * result.Steps.Single(step => step.Step == "start_from_previous").Cost);
    }

    [Fact]
    public void Pricing_the_units_gives_a_schedule_and_the_bound_of_the_whole_relaxation()
    {
        CommitmentRequest Request() => RandomDays.Request(new Random(2), units: 6, periods: 6);
        var optimum = Request().Solved().HorizonCost;

        var priced = Searched(Request(), optimum, new PriceUnits());
        var tightened = Searched(Request(), optimum, new SolveRelaxation(), new AddCapacityCuts());

        Assert.NotNull(priced.Schedule);
        Assert.InRange(priced.Bound, 0.99 * tightened.Steps[0].Bound, 1.000001 * tightened.Steps[0].Bound);
        Assert.True(tightened.Steps[1].Bound > tightened.Steps[0].Bound);
    }

    [Fact]
    public void Short_periods_get_a_commitment_that_changes_on_the_hour()
    {
        var peaker = Tiny.Unit("peaker", 20, 100, 50);
        var request = Tiny.Request(15, [60, 70, 80, 70, 80, 130, 90, 70, 60, 60], Tiny.Unit("a", 10, 200, 10), Tiny.Unit("b", 10, 200, 20), peaker);
        request.System.Frequency = Tiny.Limits;
        request.System.Generators.ToList().ForEach(unit => (unit.InertiaS, unit.MaxGain) = (12, 1));
        var optimum = request.Solved().HorizonCost;

        var result = Searched(request, optimum, new ScheduleByHour(SearchPlan.FirstSchedule));

        var states = result.Schedule.Periods.Select(period => string.Concat(period.Generators.Select(unit => unit.On ? '1' : '0')));
        Assert.All(states.Chunk(4), hour => Assert.Single(hour.Distinct()));
        Assert.InRange(result.HorizonCost, 0.9999 * optimum, 1.3 * optimum);
    }

    [Theory]
    [InlineData(true, false, false, false, "dive_on_core")]
    [InlineData(false, true, true, true, "dive_on_period_plans")]
    [InlineData(false, true, true, false, "dive_on_period_plans")]
    [InlineData(false, true, false, false, "place_large_units")]
    [InlineData(false, false, true, true, "solve_relaxation")]
    public void Every_plan_ends_at_the_optimum(bool hasLargeFleet, bool isWeak, bool hasFewKinds, bool hasQuickPeriods, string expectedStep)
    {
        var profile = new DayProfile
        {
            HasFrequencyLimits = true,
            HasLargeFleet = hasLargeFleet,
            RelaxationIsWeak = isWeak,
            HasFewKindsOfUnit = hasFewKinds,
            HasQuickPeriods = hasQuickPeriods,
        };
        var result = Searched(CoupledFleet.Request(0), Optima[0].Value, SearchPlan.For(profile));

        Assert.Equal(expectedStep, result.Steps.Skip(1).First(step => step.Step != "start_relaxation").Step);
        Assert.InRange(result.HorizonCost, 0.9999 * Optima[0].Value, 1.001 * Optima[0].Value);
    }

    [Fact]
    public void A_result_lists_its_steps_with_a_falling_cost_and_a_rising_bound()
    {
        var result = CoupledFleet.Request(0).Solved();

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
}
