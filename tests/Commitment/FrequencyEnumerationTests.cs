using Headroom.Commitment.Requirements.Frequency.ValidCuts;
using Headroom.Commitment.Resources;
using Headroom.Commitment.Search.State;
using Headroom.Commitment.Tests.Fleets;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>Bounds and verdicts on small fleets, against the simulator's judgement of every choice.</summary>
[Trait("Speed", "Slow")]
public class FrequencyEnumerationTests
{
    [Theory]
    [InlineData(SolverKind.Highs, Strategy.Auto, 64)]
    [InlineData(SolverKind.Highs, Strategy.Plain, 8)]
    [InlineData(SolverKind.Scip, Strategy.Auto, 4)]
    [InlineData(SolverKind.Scip, Strategy.Plain, 4)]
    public void Cost_and_bounds_enclose_what_enumeration_finds(SolverKind solver, Strategy strategy, int fleets)
    {
        var solved = 0;
        for (var seed = 0; seed < fleets; seed++)
        {
            var request = RandomFleet.Request(seed);
            (request.Settings.Solver, request.Settings.Strategy) = (solver, strategy);
            var trial = FleetTrial.Run(request);
            Assert.True(trial.Fault is null, $"seed {seed}: {trial.Fault}");
            if (double.IsFinite(trial.Optimum))
            {
                Assert.InRange(trial.Result.Cost.Total, trial.Result.Bound, trial.Optimum * (1.0005 + request.Settings.Gap));
                Assert.InRange(trial.Result.ProvenBound, 0.5 * trial.Optimum, trial.Result.Bound);
                solved++;
            }
        }

        Assert.True(solved >= fleets / 4);
    }

    [Fact]
    public void The_integrated_swing_cuts_lie_above_the_simulator_everywhere_and_near_it_where_they_are_taken()
    {
        var looseness = new List<double>();
        for (var seed = 0; seed < 40; seed++)
        {
            var (random, system) = (new Random(seed), RandomFleet.Request(seed).System);
            (system.Frequency.MaxRocofHzPerS, system.Frequency.DeadbandHz) = (random.Next(1, 9) / 2.0, random.Next(3) * 0.05);
            system.Generators[0].TurbineS = system.Generators[0].GovernorS;
            var loadDampingMwPerHz = 9 * random.NextDouble();
            var states = Enumerable.Range(0, 60).Select(_ => new FleetState
            {
                StoredEnergyMws = 200 + (8000 * random.NextDouble()),
                DampingMwPerHz = loadDampingMwPerHz + random.NextDouble(),
                ResponseMwPerHz = { system.Generators.Select(_ => random.Next(2) * 120 * random.NextDouble()) },
            }).ToList();
            var toleratedMw = states.Zip(new FrequencySimulator(system).MtdpMw(states), (state, mtdpMw) =>
                Math.Min(mtdpMw, state.StoredEnergyMws * system.Frequency.MaxRocofHzPerS / 25)).ToList();
            var cuts = new IntegratedSwingCuts(system, isThorough: seed % 2 == 0);
            foreach (var (index, anchor) in states.Take(5).Index())
            {
                var lossMw = new PowerRange(random.Next(3) * 0.4 * toleratedMw[index], (1 + random.NextDouble()) * toleratedMw[index]);
                var cut = cuts.Tightest(anchor, new TripRange(lossMw, loadDampingMwPerHz, loadDampingMwPerHz + 1, [.. system.Generators.Select(_ => 120.0)]));
                var inRange = states.Zip(toleratedMw).Where(state => state.Second >= lossMw.LeastMw);
                Assert.All(inRange, state => Assert.True(cut.At(state.First) >= Math.Min(state.Second, lossMw.MostMw) - 1e-6, $"seed {seed}"));
                looseness.Add(cut.At(anchor) / toleratedMw[index]);
            }
        }

        Assert.InRange(looseness.Order().ElementAt(looseness.Count / 2), 1, 1.2);
    }

    [Fact]
    public void A_bound_that_a_secure_schedule_undercuts_is_withdrawn_and_kept_for_the_report()
    {
        var incumbent = new Incumbent(0.01, progress: null);
        incumbent.RaiseBound(1100);
        incumbent.Offer(new Solution(SolveStatus.Optimal, 1000, 1000, [], []));
        Assert.Equal((double.NegativeInfinity, 1100, false), (incumbent.Bound, incumbent.RefutedBound, incumbent.IsSettled));

        incumbent.RaiseBound(1050);
        incumbent.RaiseBound(995);
        Assert.Equal((995, true), (incumbent.Bound, incumbent.IsSettled));
    }

    [Fact]
    public void Learned_planes_that_allow_nothing_give_way_to_the_simulator()
    {
        var request = FrequencyTests.Fleet(150);
        request.Settings.NadirBound = NadirBound.Planes;
        request.Mtdp = new MtdpResult { Planes = { new MtdpPlane { InterceptMw = 1, PerResponse = { 0, 0, 0 } } } };
        Assert.Contains("tangents were used", Assert.Single(request.Solved().Warnings));
    }
}
