using Headroom.Grid.Frequency;
using Headroom.Grid.Tests.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

public class NonlinearSimulatorTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_loss_of_the_mtdp_just_reaches_the_nadir_limit(bool withTrigger, bool rise)
    {
        var system = MixedFleet.Create(withTrigger);
        var simulator = new FrequencySimulator(system);
        FleetState[] states = [.. Enumerable.Range(0, 60).Select(seed => MixedFleet.Draw(system, seed, rise))];

        var mtdpMw = simulator.MtdpMw(states);

        Assert.All(simulator.NadirDeviationsHz(states, mtdpMw), nadirHz => Assert.Equal(0.5, nadirHz, 3e-6));
        Assert.All(simulator.ForSearch.MtdpMw(states).Zip(mtdpMw), pair => Assert.Equal(1, pair.First / pair.Second, 2e-4));
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, false, true)]
    [InlineData(3, true, false)]
    [InlineData(4, true, false)]
    public void The_tangent_has_the_slopes_of_finite_differences(int seed, bool withTrigger, bool rise)
    {
        var system = MixedFleet.Create(withTrigger);
        var (simulator, state) = (new FrequencySimulator(system), MixedFleet.Draw(system, seed, rise));
        var mtdpMw = simulator.MtdpMw([state])[0];

        var plane = simulator.Tangent(state);

        Assert.Equal(mtdpMw, plane.At(state), 1e-6);
        AssertSlope(plane.PerStoredEnergy, 50, 0, (moved, by) => moved.StoredEnergyMws += by);
        AssertSlope(plane.PerDamping, 0.5, 0, (moved, by) => moved.DampingMwPerHz += by);
        foreach (var i in Enumerable.Range(0, system.ResponderCount()))
        {
            AssertSlope(plane.PerResponse[i], 0.2, 0.002, (moved, by) => moved.ResponseMwPerHz[i] += by);
            AssertSlope(plane.PerOutput[i], rise ? 0.2 : -0.2, 0.02, (moved, by) => moved.OutputMw[i] += by);
        }

        void AssertSlope(double slope, double by, double slack, Action<FleetState, double> move)
        {
            var moved = state.Clone();
            move(moved, by);
            var expected = (simulator.MtdpMw([moved])[0] - mtdpMw) / by;
            Assert.Equal(expected, slope, slack + (0.02 * Math.Abs(expected)));
        }
    }

    [Fact]
    public void Reheat_units_give_the_exact_solvers_results_beside_an_idle_governor_model()
    {
        var reheat = MixedFleet.Create(withTrigger: false);
        foreach (var (i, unit) in reheat.Generators.Index())
        {
            (unit.Governor, unit.ReheatS) = (null, i % 5 * 2.5);
        }

        var mixed = reheat.Clone();
        mixed.Generators[0].Governor = SampleGovernors.Hygov;
        var states = Enumerable.Range(0, 30).Select(seed => MixedFleet.Draw(reheat, seed)).ToList();
        states.ForEach(state => (state.ResponseMwPerHz[0], state.OutputMw[0]) = (0, 0));
        var (exact, stepped) = (new FrequencySimulator(reheat), new FrequencySimulator(mixed));

        Assert.Equal((true, false), (exact.IsLinear, stepped.IsLinear));
        Assert.All(exact.MtdpMw(states).Zip(stepped.MtdpMw(states)), pair => Assert.Equal(1, pair.Second / pair.First, 1e-3));
    }

    [Fact]
    public void Hydro_is_unstable_just_where_its_simulated_swing_fails_to_die_away()
    {
        var governor = SampleGovernors.Hygov;
        governor.Constants["VELM"] = 10;
        var system = new PowerSystem { Frequency = MixedFleet.Limits, Generators = { MixedFleet.Unit("H", 1000, governor) } };
        (system.Frequency.DeadbandHz, system.Frequency.MaxSteadyDeviationHz) = (0, 1e-3);
        var simulator = new FrequencySimulator(system);
        var verdicts = new HashSet<bool>();
        foreach (var gain in Enumerable.Range(4, 24).Select(quarter => quarter / 4.0))
        {
            var state = new FleetState { StoredEnergyMws = 4000, ResponseMwPerHz = { system.Frequency.ResponseMwPerHz(system.Generators[0], gain) }, OutputMw = { 700 } };
            var swing = simulator.Curve(state, 0.01, 400).Select(sample => Math.Abs(sample.DeviationHz)).ToList();
            var lasts = swing.Count < 6400 || swing.Skip(swing.Count / 2).Max() > 0.5 * swing.Take(swing.Count / 10).Max();

            Assert.Equal(lasts, double.IsPositiveInfinity(simulator.NadirDeviationsHz([state], [0.01])[0]));
            Assert.Equal(lasts, simulator.MtdpMw([state])[0] == 0);
            Assert.True(simulator.Tangent(state).Anchor.StoredEnergyMws >= (lasts ? 8000 : 4000));
            verdicts.Add(lasts);
        }

        Assert.Equal(2, verdicts.Count);
    }

    [Fact]
    public void A_loss_beyond_the_governors_ceiling_is_left_to_the_load()
    {
        var system = new PowerSystem { Frequency = MixedFleet.Limits, Generators = { MixedFleet.Unit("S", 1000, SampleGovernors.Tgov1) } };
        var simulator = new FrequencySimulator(system);
        var state = new FleetState { StoredEnergyMws = 5000, DampingMwPerHz = 40, ResponseMwPerHz = { 400 }, OutputMw = { 880 } };
        var undamped = state.Clone();
        undamped.DampingMwPerHz = 0;

        var settled = simulator.Settle(state, 50);

        Assert.Equal(900, system.Generators[0].CeilingMw(), 1e-9);
        Assert.Equal(20, settled.ExtraMw[0], 1e-9);
        Assert.Equal(30 / 40.0, settled.DeviationHz, 1e-9);
        Assert.Equal(double.PositiveInfinity, simulator.Settle(undamped, 21).DeviationHz);
        Assert.Equal(double.PositiveInfinity, simulator.NadirDeviationsHz([undamped], [21])[0]);
        Assert.InRange(simulator.MtdpMw([undamped])[0], 10, 20);
    }

    [Fact]
    public void A_deeper_second_swing_is_found()
    {
        // The gas turbine first gives more than its exhaust temperature allows for long, and then takes it back.
        var gas = SampleGovernors.Of("GAST", 0.01, 0.1, 0.1, 15, 0.9, 2, 1.5, 0, 0);
        var system = new PowerSystem
        {
            Frequency = MixedFleet.Limits,
            Generators = { MixedFleet.Unit("gas", 1000, gas), MixedFleet.Unit("hydro", 1000, SampleGovernors.Hygov) },
        };
        var simulator = new FrequencySimulator(system);
        var state = new FleetState { StoredEnergyMws = 10_000, ResponseMwPerHz = { 2000, 440 }, OutputMw = { 870, 500 } };
        var deepest = simulator.Curve(state, 75, 200).MaxBy(sample => sample.DeviationHz);

        Assert.InRange(deepest.TimeS, 8, 60);
        Assert.Equal(deepest.DeviationHz, simulator.NadirDeviationsHz([state], [75])[0], 1e-4);
        Assert.True(simulator.ForSearch.NadirDeviationsHz([state], [75])[0] < 0.9 * deepest.DeviationHz);
    }

    [Theory]
    [InlineData(0, 0, 100)]
    [InlineData(double.NaN, 100, 100)]
    [InlineData(5000, double.NaN, 100)]
    [InlineData(5000, 100, double.NaN)]
    [InlineData(5000, 0, 100)]
    public void Nothing_that_cannot_hold_the_frequency_is_given_a_finite_nadir(double energyMws, double response, double outputMw)
    {
        var system = new PowerSystem { Frequency = MixedFleet.Limits, Generators = { MixedFleet.Unit("S", 1000, SampleGovernors.Tgov1) } };
        var state = new FleetState { StoredEnergyMws = energyMws, ResponseMwPerHz = { response }, OutputMw = { outputMw } };

        Assert.Equal(double.PositiveInfinity, new FrequencySimulator(system).NadirDeviationsHz([state], [1])[0]);
        Assert.Equal(0, new FrequencySimulator(system).MtdpMw([state])[0]);
    }

    [Fact]
    public void A_tripped_converter_takes_its_virtual_inertia_and_response_with_it()
    {
        var system = MixedFleet.Create(withTrigger: false);
        var period = new PeriodSchedule
        {
            Generators = { system.Generators.Select(_ => new Setpoint()) },
            Flexible = { new Setpoint { DroopGain = 1, VirtualInertiaMws = 300 } },
            Plants = { new Setpoint { DroopGain = 1 } },
        };

        var (withoutBattery, withoutWind) = (Survivors.After(system, period, 0, "battery"), Survivors.After(system, period, 0, "wind"));

        Assert.Equal((0, 40), (withoutBattery.StoredEnergyMws, withoutBattery.ResponseMwPerHz.Sum()));
        Assert.Equal((300, 50), (withoutWind.StoredEnergyMws, withoutWind.ResponseMwPerHz.Sum()));
    }

    [Fact]
    public void A_governor_with_a_bad_constant_or_an_unknown_model_is_refused()
    {
        var system = MixedFleet.Create(withTrigger: false);
        system.Generators[0].Governor.Constants.Remove("T3");
        system.Generators[1].Governor = new Governor { Model = "WEHGOV" };

        var problems = Assert.Throws<InputException>(() => new FrequencySimulator(system)).Problems;

        Assert.Contains(problems, problem => problem.Column == "generators[G0].governor.T3");
        Assert.Contains(problems, problem => problem.Column == "generators[G1].governor.model");
    }
}
