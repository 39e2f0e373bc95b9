using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Tests.Frequency.Governors;

/// <summary>What every governor model must satisfy. A model's test class gives typical constants, and its <see cref="BlockDiagram"/> the equations.</summary>
public abstract class GovernorTests
{
    private const double RatingMva = 1000;
    private const double InertiaS = 5;
    private const double NominalHz = 50;
    private const double DampingMwPerHz = 20;

    protected abstract Governor Typical { get; }

    [Theory]
    [InlineData(1, 0.5, 10, false)]
    [InlineData(1.5, 0.7, 25, false)]
    [InlineData(0.07, 0.7, 10, false)]
    [InlineData(0, 0.7, 10, false)]
    [InlineData(1, 0.7, 30, true)]
    [InlineData(1, 0.45, 200, false)]
    [InlineData(1, 0.87, 40, false)]
    [InlineData(1, 0.25, 90, true)]
    public void It_follows_its_differential_equations(double gain, double power, double lossMw, bool rise) =>
        AssertFollowsEquations(Typical, gain, power, lossMw, rise);

    [Theory]
    [InlineData(0.5, 15, false)]
    [InlineData(0.87, 60, false)]
    [InlineData(0.25, 150, true)]
    public void It_comes_to_rest_where_its_characteristic_says(double power, double lossMw, bool rise) => AssertSettlesAsStated(Typical, power, lossMw, rise);

    [Theory]
    [InlineData(0, false)]
    [InlineData(8, false)]
    [InlineData(8, true)]
    public void Its_primary_reserve_stops_it_as_a_limit_on_its_valve_would(double stopMw, bool rise) =>
        AssertFollowsEquations(Typical, gain: 1, power: 0.6, lossMw: 20, rise, stopMw);

    [Fact]
    public void Longer_time_constants_give_a_deeper_nadir()
    {
        var system = SystemOf(Typical);
        var state = StateOf(system, 1, 0.5, rise: false);

        var slower = new FrequencySimulator(system.WithTimeConstantsScaled(1.3)).NadirDeviationsHz([state], [20])[0];

        Assert.InRange(slower / new FrequencySimulator(system).NadirDeviationsHz([state], [20])[0], 1.005, 1.3);
    }

    protected static void AssertFollowsEquations(Governor governor, double gain, double power, double lossMw, bool rise, double? stopMw = null)
    {
        const double DurationS = 25;
        const int StepsPerSample = 128;
        const double StepS = 1.0 / 16 / StepsPerSample;
        var system = SystemOf(governor);
        var (state, constants) = (StateOf(system, gain, power, rise), governor.Constants.ToDictionary());
        if (stopMw is { } mw)
        {
            system.Frequency.Response = ResponseModel.Saturating;
            state.StopUpMw.Add(mw);
            state.StopDownMw.Add(mw);
            LimitValve(governor.Model, constants, power - (mw / RatingMva), power + (mw / RatingMva));
        }

        var curve = new FrequencySimulator(system).Curve(state, lossMw, DurationS);

        // Euler's method in fine steps, sharing nothing with the simulator. The machine is half of all the inertia.
        var diagram = BlockDiagram.Of(governor.Model);
        var x = diagram.Start(constants, power);
        var rates = new double[x.Length];
        var (speed, acceleration, worstHz, sign) = (0.0, 0.0, 0.0, rise ? 1 : -1);
        foreach (var sample in curve)
        {
            worstHz = Math.Max(worstHz, Math.Abs(sample.DeviationHz - (sign * speed * NominalHz)));
            for (var step = 0; step < StepsPerSample; step++)
            {
                var deadband = system.Frequency.DeadbandHz / NominalHz;
                var error = -gain * (speed - Math.Clamp(speed, -deadband, deadband));
                var mechanical = diagram.Rates(constants, new Moment(power, error, speed, -2 * InertiaS * acceleration, StepS), x, rates);
                acceleration = (mechanical - power + (((sign * lossMw) - (DampingMwPerHz * NominalHz * speed)) / RatingMva)) / (4 * InertiaS);
                speed += StepS * acceleration;
                for (var i = 0; i < x.Length; i++)
                {
                    x[i] += StepS * rates[i];
                }
            }
        }

        Assert.InRange(worstHz / curve.Max(sample => sample.DeviationHz), 0, 0.003);
    }

    protected void AssertOption(string constant, double value)
    {
        var governor = Typical;
        governor.Constants[constant] = value;

        AssertFollowsEquations(governor, gain: 1, power: 0.5, lossMw: 60, rise: false);
        AssertSettlesAsStated(governor, power: 0.5, lossMw: 20, rise: false);
    }

    private static void AssertSettlesAsStated(Governor governor, double power, double lossMw, bool rise)
    {
        var system = SystemOf(governor);
        var (simulator, state) = (new FrequencySimulator(system), StateOf(system, 1, power, rise));

        var restedHz = simulator.Curve(state, lossMw, 1500)[^1].DeviationHz;

        Assert.Equal(1, simulator.Settle(state, lossMw).DeviationHz / restedHz, 1e-3);
    }

    private static void LimitValve(string model, Dictionary<string, double> c, double leastPower, double mostPower)
    {
        (string Least, string Most, Func<double, double> Position) valve = model switch
        {
            "HYGOV" => ("GMIN", "GMAX", power => (power / c["At"]) + c["qNL"]),
            "GGOV1" => ("Vmin", "Vmax", power => (power / c["Kturb"]) + c["Wfnl"]),
            "IEEEG1" => ("PMIN", "PMAX", power => power / (c["K1"] + c["K3"] + c["K5"] + c["K7"])),
            "DEGOV1" => ("TMIN", "TMAX", power => power),
            "IEEEG3" => ("PMIN", "PMAX", power => power / c["a23"]),
            "PIDGOV" => ("Gmin", "Gmax", power => double.Lerp(c["G1"], c["G2"], (power - c["P1"]) / (c["P2"] - c["P1"]))),
            "WSIEG1" => ("PMIN", "PMAX", power => double.Lerp(c["GV2"], c["GV3"], (power - c["PGV2"]) / (c["PGV3"] - c["PGV2"]))),
            "IEESGO" => ("PMIN", "PMAX", power => power),
            _ => ("VMIN", "VMAX", power => power),
        };
        (c[valve.Least], c[valve.Most]) = (valve.Position(leastPower), valve.Position(mostPower));
    }

    private static PowerSystem SystemOf(Governor governor) => new()
    {
        Frequency = new FrequencyLimits { NominalHz = NominalHz, MaxNadirDeviationHz = 0.5, MaxSteadyDeviationHz = 0.2, DeadbandHz = 0.015 },
        Generators = { new Generator { Id = "G", MaxMw = 900, RatingMva = RatingMva, InertiaS = InertiaS, Governor = governor } },
    };

    private static FleetState StateOf(PowerSystem system, double gain, double power, bool rise) => new()
    {
        StoredEnergyMws = 2 * system.Generators[0].StoredEnergyMws(),
        DampingMwPerHz = DampingMwPerHz + system.Frequency.DampingMwPerHz(system.Generators[0]),
        ResponseMwPerHz = { system.Frequency.ResponseMwPerHz(system.Generators[0], gain) },
        OutputMw = { power * RatingMva },
        Rise = rise,
    };
}
