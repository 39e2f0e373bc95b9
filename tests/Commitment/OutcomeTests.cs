using Headroom.Grid.Frequency;
using Headroom.V1;
using static Headroom.Commitment.Tests.Tiny;

namespace Headroom.Commitment.Tests;

public class OutcomeTests
{
    [Theory]
    [InlineData(SolverKind.Highs)]
    [InlineData(SolverKind.Scip)]
    public void Too_much_load_is_named_with_its_period_and_size(SolverKind solver)
    {
        var request = Request([80, 130, 90], Unit("only", 10, 100, 10));
        request.Settings.Solver = solver;
        Assert.Equal([("energy", 1, "", 30)], Shortfalls(request));
    }

    [Fact]
    public void Reserve_gives_way_before_load() =>
        Assert.Equal([("secondary_up", 0, "", 15)], Shortfalls(Request([80], Unit("only", 10, 100, 10)).WithSecondary(35, 5)));

    [Fact]
    public void A_ramp_that_cannot_follow_the_load_shows_as_energy() =>
        Assert.Equal([("energy", 0, "", 20)], Shortfalls(Request([100], Unit("slow", 10, 200, 10, unit => (unit.RampMwPerMin, unit.InitialH, unit.InitialMw) = (0.5, 1, 50)))));

    [Fact]
    public void An_overloaded_line_is_named() =>
        Assert.Equal([("line", 0, "1-3", 20)], Shortfalls(Request([150], Unit("far", 0, 300, 10)).OnTriangle(80)));

    [Fact]
    public void A_frequency_limit_is_named_with_its_trip()
    {
        // All three units store 3,000 MW·s, which bears 60 MW at 0.5 Hz/s.
        var request = FrequencyTests.Fleet(110);
        (request.System.Frequency.MaxRocofHzPerS, request.System.Frequency.MaxNadirDeviationHz) = (0.5, 0.9);
        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = 64 });
        var (kind, period, trip, mw) = Assert.Single(Shortfalls(request));
        Assert.Equal(("rocof", 0, "link"), (kind, period, trip));
        Assert.Equal(4, mw, 0.02);
    }

    [Fact]
    public void The_least_shortfall_schedule_comes_only_on_request_and_is_not_secure()
    {
        var request = Request([130], Unit("only", 10, 100, 10));
        Assert.Null(new CommitmentStage().Run(request).Schedule);

        request.Settings.LeastShortfall = true;
        var result = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Infeasible, result.Status);
        Assert.Equal([100], result.PowerMw());
        Assert.False(Verify(request, result).Secure);
    }

    [Fact]
    public void Rules_of_one_unit_that_conflict_are_explained()
    {
        var unit = Unit("stuck", 50, 100, 10, stuck => (stuck.MustRun, stuck.InitialH, stuck.StartupLimitMw) = (true, -1, 20));
        var result = new CommitmentStage().Run(Request([60], unit));
        Assert.Equal(CommitmentStatus.Infeasible, result.Status);
        Assert.Contains("start-up limit", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_tangent_that_is_too_cautious_does_not_make_a_possible_day_impossible()
    {
        // Slow reheat units beside fast ones are where MTDP is least concave. A tangent from far away then lies below it here.
        var request = FrequencyTests.Fleet(97);
        (request.System.Generators[1].ReheatS, request.System.Generators[1].HpFraction) = (10, 0.1);
        request.Settings.Droop = DroopMode.Fixed;
        var simulator = new FrequencySimulator(request.System);
        var whole = new FleetState { StoredEnergyMws = 3000, DampingMwPerHz = 1.94, ResponseMwPerHz = { 40, 40, 40 } };
        var far = (from inertia in new[] { 0.25, 0.5, 1, 2, 4 }
                   from slow in new[] { 0, 0.5, 2, 4 }
                   select new FleetState { StoredEnergyMws = 3000 * inertia, DampingMwPerHz = 1.94, ResponseMwPerHz = { 40, 40 * slow, 40 } })
            .MinBy(state => simulator.Tangent(state).At(whole));
        var (cautiousMw, trueMw) = (simulator.Tangent(far).At(whole), simulator.MtdpMw([whole])[0]);
        Assert.True(cautiousMw < trueMw - 0.05, $"{cautiousMw} against {trueMw}");

        request.System.Infeeds.Add(new Infeed { Id = "link", LossMw = (cautiousMw + trueMw) / 2 });
        request.Mtdp = new MtdpResult { Planes = { new MtdpPlane { Anchor = far, PerResponse = { 0, 0, 0 } } } };
        request.Solved();
    }

    [Fact]
    public void Cancelling_throws_and_gives_no_result() =>
        Assert.Throws<OperationCanceledException>(() => new CommitmentStage().Run(FrequencyTests.Fleet(150), null, new CancellationToken(true)));

    [Fact]
    public void Parts_that_do_not_fit_are_all_listed()
    {
        var request = Request([50, 50], Unit("only", 10, 100, 10, unit => unit.CostCurve.Clear())).WithSecondary(1, 1);
        request.Reserve.Periods.RemoveAt(1);
        Assert.Equal(2, Assert.Throws<InputException>(() => new CommitmentStage().Run(request)).Problems.Count);
    }

    private static (string, int, string, double)[] Shortfalls(CommitmentRequest request)
    {
        var result = new CommitmentStage().Run(request);
        Assert.Equal(CommitmentStatus.Infeasible, result.Status);
        return [.. result.Shortfalls.Select(shortfall => (shortfall.Kind, shortfall.Period, shortfall.Resource, shortfall.Mw))];
    }
}
