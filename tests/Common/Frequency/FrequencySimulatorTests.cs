using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency;

public class FrequencySimulatorTests
{
    private static readonly PowerSystem Mixed = Fleet(0.03, (0.2, 0.3, 8, 0.3), (0.3, 0.7, 0, 0), (0.25, 0, 10, 0.6), (0.3, 0.3, 6, 0));
    private static readonly FrequencySimulator Simulator = new(Mixed);

    [Theory]
    [InlineData(20000, 80, 1500, 0.3, 8)]
    [InlineData(8000, 40, 900, 0.2, 10)]
    [InlineData(30000, 0, 2500, 0.25, 6)]
    public void The_nadir_is_that_of_formula_5_in_its_special_case(double energy, double damping, double response, double hp, double reheatS)
    {
        var inertia = 2 * energy / 50;
        var natural = Math.Sqrt((damping + response) / (inertia * reheatS));
        var ratio = (inertia + (reheatS * (damping + (hp * response)))) / (2 * Math.Sqrt(inertia * reheatS * (damping + response)));
        var damped = natural * Math.Sqrt(1 - (ratio * ratio));
        var peakS = Math.Atan2(damped, (ratio * natural) - (1 / reheatS)) / damped;
        var expected = 300 / (damping + response) * (1 + (Math.Sqrt(reheatS * response * (1 - hp) / inertia) * Math.Exp(-ratio * natural * peakS)));

        var nadir = new FrequencySimulator(Fleet(0, (0, 0, reheatS, hp))).NadirDeviationsHz([State(energy, damping, response, 0)], [300])[0];

        Assert.Equal(1, nadir / expected, 1e-6);
    }

    [Fact]
    public void The_nadir_matches_a_fine_step_integration_of_random_fleets()
    {
        var states = RandomStates(40);
        var nadirs = Simulator.NadirDeviationsHz(states, [.. states.Select(_ => 250.0)]);

        var errors = states.Select((state, i) => Math.Abs((nadirs[i] / ReferenceSwing.Deviations(Mixed, state, 250, 40, 0.002).Max()) - 1));

        Assert.InRange(errors.Max(), 0, 2e-6);
    }

    [Fact]
    public void No_peak_is_missed_however_odd_the_fleet()
    {
        var random = new Random(5);
        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        double Maybe(double least, double most) => random.Next(3) == 0 ? 0 : Spread(least, most);
        var stable = 0;
        for (var trial = 0; trial < 100; trial++)
        {
            var system = Fleet(Maybe(0.01, 0.2), [.. Enumerable.Range(0, 3).Select(_ => (Maybe(0.05, 2), Maybe(0.05, 5), Maybe(1, 30), Maybe(0.05, 1)))]);
            var state = State(Spread(1500, 50000), Maybe(5, 200), Spread(100, 3000), Maybe(10, 2000), Maybe(10, 2000), Maybe(5, 200));
            var nadir = new FrequencySimulator(system).NadirDeviationsHz([state], [200])[0];
            var reference = ReferenceSwing.Deviations(system, state, 200, 200, 0.005);
            if (double.IsFinite(nadir))
            {
                stable++;
                Assert.Equal(1, nadir / ReferenceSwing.Top(reference), 1e-4);
            }
            else
            {
                Assert.True(reference[^10000..].Max() - reference[^10000..].Min() > 0.01 * reference[..10000].Max(), $"Trial {trial} settles.");
            }
        }

        Assert.InRange(stable, 50, 99);
    }

    [Fact]
    public void The_curve_follows_the_integration_back_through_the_deadband()
    {
        var state = State(6000, 10, 0, 1000, 0, 0, 0);
        var reference = ReferenceSwing.Deviations(Mixed, state, 250, 21, 0.001);

        var curve = Simulator.Curve(state, 250, 20);

        Assert.True(reference.Min() < -0.03);
        Assert.All(curve, point => Assert.Equal(reference[(int)Math.Round(point.TimeS / 0.001)], point.DeviationHz, 1e-3));
        Assert.Equal(reference.Max(), Simulator.NadirDeviationsHz([state], [250])[0], 1e-5);
        Assert.Equal(0.5, Simulator.NadirDeviationsHz([state], Simulator.MtdpMw([state]))[0], 1e-8);
    }

    [Fact]
    public void A_loss_of_the_MTDP_reaches_the_limit_whatever_the_batch()
    {
        var states = RandomStates(700);

        var mtdp = Simulator.MtdpMw(states);

        Assert.All(Simulator.NadirDeviationsHz(states, mtdp), nadir => Assert.Equal(0.5, nadir, 1e-9));
        Assert.Equal(mtdp, states.Select(state => Simulator.MtdpMw([state])[0]));
    }

    [Fact]
    public void The_tangent_touches_and_has_the_slopes_of_the_MTDP()
    {
        foreach (var state in RandomStates(20))
        {
            var plane = Simulator.Tangent(state);
            var mtdp = Simulator.MtdpMw([state])[0];
            Assert.Equal(1, plane.At(state) / mtdp, 1e-12);
            for (var i = 0; i < 7; i++)
            {
                var moved = state.Clone();
                moved.StoredEnergyMws += i == 5 ? 10 : 0;
                moved.DampingMwPerHz += i == 6 ? 0.5 : 0;
                moved.ResponseMwPerHz[i % 5] += i < 5 ? 0.5 : 0;
                Assert.Equal(1, plane.At(moved) / Simulator.MtdpMw([moved])[0], 2e-6);
            }
        }
    }

    [Theory]
    [InlineData(1e4, 100, 0, 100, 1.0)]
    [InlineData(1e9, 100, 0, 100, 1.0)]
    [InlineData(1e4, 100, 400, 103, 0.23)]
    [InlineData(1e4, 100, 400, 2, 0.02)]
    [InlineData(1e4, 100, 400, 0, 0)]
    [InlineData(0, 0, 0, 0, 0)]
    [InlineData(0, 100, 400, 50, double.PositiveInfinity)]
    [InlineData(1e4, 0, 0, 50, double.PositiveInfinity)]
    [InlineData(double.NaN, 100, 400, 50, double.PositiveInfinity)]
    [InlineData(1e4, 100, double.NaN, 50, double.PositiveInfinity)]
    [InlineData(1e4, 100, 400, double.NaN, double.PositiveInfinity)]
    public void Monotone_and_degenerate_swings_have_their_closed_form(double energy, double damping, double converter, double loss, double nadir) =>
        Assert.Equal(nadir, Simulator.NadirDeviationsHz([State(energy, damping, 0, 0, 0, 0, converter)], [loss])[0], 9);

    [Fact]
    public void The_loop_turns_unstable_where_Routh_says()
    {
        // Without damping, M·s(1 + 0.3s)(1 + 0.7s) + β is stable for β < M / 0.21.
        const double Critical = 2 * 5000 / 50 / 0.21;
        FleetState[] states = [State(5000, 0, 0, 0.97 * Critical, 0, 0, 0), State(5000, 0, 0, 1.001 * Critical, 0, 0, 0)];

        var nadirs = Simulator.NadirDeviationsHz(states, [100, 100]);

        Assert.Equal(ReferenceSwing.Deviations(Mixed, states[0], 100, 200, 0.002).Max(), nadirs[0], 1e-5);
        Assert.Equal(double.PositiveInfinity, nadirs[1]);
        Assert.Equal(0, Simulator.MtdpMw(states)[1]);
    }

    [Fact]
    public void Where_there_is_no_tangent_the_plane_is_that_of_an_ordinary_fleet()
    {
        foreach (var state in new[] { State(0, 0, 0, 0, 0, 0, 0), State(0, 50, 100, 0, 0, 0, 20), State(9000, 0, 0, 0, 0, 0, 0) })
        {
            var plane = Simulator.Tangent(state);
            Assert.InRange(plane.At(state), Simulator.MtdpMw([state])[0], 1e3);
            Assert.Equal(1, plane.At(plane.Anchor) / Simulator.MtdpMw([plane.Anchor])[0], 1e-12);
            Assert.All(plane.PerResponse, coefficient => Assert.InRange(coefficient, double.Epsilon, 0.5));
        }
    }

    [Fact]
    public void A_tripped_unit_takes_its_inertia_and_response_with_it()
    {
        var system = Fleet(0, (0.2, 0.3, 0, 0), (0.2, 0.3, 0, 0), (0.2, 0.3, 0, 0));
        var period = new PeriodSchedule
        {
            Generators = { new Setpoint { On = true, DroopGain = 1 }, new Setpoint { On = true, DroopGain = 0.5 }, new Setpoint() },
            Flexible = { new Setpoint { On = true, DroopGain = 2 } },
        };

        Assert.Equal(State(500, 20, 0, 20, 0, 8), Survivors.After(system, period, 1000, "G0"));
        Assert.Equal(State(1000, 20, 40, 20, 0, 8), Survivors.After(system, period, 1000, "a wind farm"));
    }

    private static FleetState[] RandomStates(int count)
    {
        var random = new Random(1);
        double Some(double most) => random.Next(4) == 0 ? 0 : most * random.NextDouble();
        return [.. Enumerable.Range(0, count).Select(_ =>
            State(8000 + Some(30000), 30 + Some(80), 200 + Some(1500), Some(500), Some(400), Some(200), Some(100)))];
    }

    private static FleetState State(double energy, double damping, params double[] responses) =>
        new() { StoredEnergyMws = energy, DampingMwPerHz = damping, ResponseMwPerHz = { responses } };

    private static PowerSystem Fleet(double deadbandHz, params (double Governor, double Turbine, double Reheat, double Hp)[] units) => new()
    {
        Frequency = new FrequencyLimits { NominalHz = 50, MaxNadirDeviationHz = 0.5, DeadbandHz = deadbandHz, LoadDamping = 1 },
        Generators =
        {
            units.Select((unit, i) => new Generator
            {
                Id = $"G{i}", MaxMw = 100, InertiaS = 5, Droop = 0.05,
                GovernorS = unit.Governor, TurbineS = unit.Turbine, ReheatS = unit.Reheat, HpFraction = unit.Hp,
            }),
        },
        Flexible = { new FlexibleResource { MaxMw = 20, Droop = 0.1, ConverterS = 0.01 } },
    };
}
