using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>
/// GGOV1: a PID governor, a load limiter and an acceleration limiter, the least of which drives a fuel valve with position and rate
/// limits. An engine's dead time is taken as its first-order Padé form, and the load limit as free to move at any rate.
/// </summary>
internal struct Ggov1 : IGovernor<Ggov1>
{
    private const double ElectricalPower = 1;
    private const double ValveStroke = -1;
    private const double GovernorOutput = -2;
    private const double Unlimited = 1e6;

    private readonly Signal powerDroop;
    private readonly Signal valveDroop;
    private readonly Signal outputDroop;
    private readonly Signal outputLoop;
    private readonly Limiter errorLimits;
    private readonly Limiter travel;
    private readonly Signal mostRisePerStep;
    private readonly Signal fuelPerSpeed;
    private readonly Signal turbineGain;
    private readonly Signal noLoadFuel;
    private readonly Signal damping;
    private readonly Signal heatPerSpeed;
    private Signal fuelLimit;
    private Limiter valveLimits;
    private Lag transducer;
    private TrackingPi governor;
    private Washout derivative;
    private TrackingPi loadLimiter;
    private Washout acceleration;
    private Lag actuator;
    private Lag deadTime;
    private Lag turbine;
    private Lag radiationShield;
    private Lag thermocouple;
    private Signal reference;
    private Signal request;
    private Signal heat;
    private Signal power;

    private Ggov1(ConstantValues c, double stepS)
    {
        var outputR = c["Rselect"] == GovernorOutput ? c["R"] : 0;
        var limitsLoad = c["Kpload"] + c["Kiload"] > 0;
        var limitsAcceleration = c["Ka"] * c["Aset"] > 0;
        powerDroop = c["Rselect"] == ElectricalPower ? c["R"] : 0;
        valveDroop = c["Rselect"] == ValveStroke ? c["R"] : 0;
        outputDroop = outputR;
        outputLoop = 1 / (1 + (outputR * (c["Kpgov"] + (c["Kigov"] * stepS / 2))));
        errorLimits = new Limiter(Math.Min(c["minerr"], 0), c["maxerr"]);
        transducer = new Lag(c["Tpelec"], stepS);
        governor = new TrackingPi(c["Kpgov"], c["Kigov"], stepS);
        derivative = new Washout(c["Kdgov"], c["Tdgov"], stepS);
        loadLimiter = new TrackingPi(limitsLoad ? c["Kpload"] : 1, c["Kiload"], stepS);
        fuelLimit = limitsLoad ? (c["Ldref"] / c["Kturb"]) + c["Wfnl"] : Unlimited;
        mostRisePerStep = limitsAcceleration ? c["Ka"] * stepS * c["Aset"] : Unlimited;
        acceleration = new Washout(c["Ka"] * stepS, c["Ta"], stepS);
        valveLimits = new Limiter(c["Vmin"], MostFuel(c));
        travel = new Limiter(-Math.Abs(c["Rclose"]) * stepS, c["Ropen"] * stepS);
        actuator = new Lag(c["Tact"], stepS);
        fuelPerSpeed = c["Flag"];
        deadTime = new Lag(c["Teng"] / 2, stepS, leadS: -c["Teng"] / 2);
        turbine = new Lag(c["Tb"], stepS, leadS: c["Tc"]);
        turbineGain = c["Kturb"];
        noLoadFuel = c["Wfnl"];
        damping = Math.Max(c["Dm"], 0);
        heatPerSpeed = Math.Min(c["Dm"], 0);
        radiationShield = new Lag(c["Tsb"], stepS, leadS: c["Tsa"]);
        thermocouple = new Lag(c["Tfload"], stepS);
    }

    public static PrimeMover PrimeMover => PrimeMover.Gas;

    public static Constant[] Constants =>
    [
        new("Rselect") { Choices = [ElectricalPower, 0, ValveStroke, GovernorOutput] }, new("Flag") { Choices = [0, 1] },
        new("R", NotNegative), new("Tpelec", Time), new("maxerr", Positive), new("minerr"), new("Kpgov", NotNegative),
        new("Kigov", NotNegative), new("Kdgov", NotNegative), new("Tdgov", Time), new("Vmax", NotBelow: "Vmin"), new("Vmin"),
        new("Tact", Time), new("Kturb", Positive), new("Wfnl"), new("Tb", Time), new("Tc", Time), new("Teng", Time), new("Tfload", Time),
        new("Kpload", NotNegative), new("Kiload", NotNegative), new("Ldref", Positive), new("Dm"), new("Ropen", Positive), new("Rclose"),
        new("Kimw", NotNegative), new("Aset", NotNegative), new("Ka", NotNegative), new("Ta", Time), new("Trate", NotNegative),
        new("db", NotNegative), new("Tsa", Time), new("Tsb", Time), new("Rup", Unused), new("Rdown", Unused),
    ];

    public static Characteristic Describe(ConstantValues c)
    {
        // The speed error that each per unit of settled power takes: through the droop, and through Kpgov where nothing integrates.
        var feedback = c["Rselect"] == ElectricalPower ? c["R"] : c["Rselect"] == 0 ? 0 : c["R"] / c["Kturb"];
        var droop = feedback + (c["Kigov"] > 0 ? 0 : 1 / (c["Kpgov"] * c["Kturb"]));
        var loadLimit = c["Kpload"] + c["Kiload"] > 0 ? c["Ldref"] : double.PositiveInfinity;
        var ceiling = Math.Min(c["Kturb"] * (MostFuel(c) - c["Wfnl"]), loadLimit);
        var powerPerError = c["Kpgov"] * c["Kturb"];
        var described = Characteristic.OfDroop(droop, c["Kturb"] * (c["Vmin"] - c["Wfnl"]), ceiling) with
        {
            BaseMw = c["Trate"],
            Deadband = c["db"],
            FloorPerSpeed = c["Flag"] * c["Kturb"] * c["Vmin"],
            CeilingPerSpeed = ceiling < loadLimit ? c["Flag"] * c["Kturb"] * MostFuel(c) : 0,
            PumpedNoLoadPower = c["Flag"] > 0 ? c["Kturb"] * c["Wfnl"] : null,
            RegulatedDamping = Math.Max(c["Dm"], 0),
            UnregulatedShare = c["Rselect"] == ElectricalPower ? 1 - (feedback / droop) : 1,
            SoftCeiling = c["Kpload"] > 0 && c["Kiload"] == 0 ? (loadLimit, c["Kpload"] / (1 + c["Kpload"])) : null,
            Reach = c["Kigov"] > 0 ? null : (-powerPerError * Math.Min(c["minerr"], 0), powerPerError * c["maxerr"]),
            FeelsSpeed = true,
        };
        return c["Kimw"] > 0
            ? described with { Gain = 0, Remark = "a load controller (Kimw) takes the response back, so none is counted" }
            : described;
    }

    public static Ggov1 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        this.power = power;
        request = (power / turbineGain) + noLoadFuel;
        heat = request;
        reference = (powerDroop * power) + ((valveDroop + outputDroop) * request);
        fuelLimit = Signal.Max(fuelLimit, request);
        valveLimits.Admit(request);
        transducer.Start(power);
        governor.Start(request);
        loadLimiter.Start(request);
        actuator.Start(request);
        deadTime.Start(power);
        turbine.Start(power);
        radiationShield.Start(request);
        thermocouple.Start(request);
    }

    public void SetStops(Signal down, Signal up) => valveLimits.Narrow(request - (down / turbineGain), request + (up / turbineGain));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Signal Step(GovernorInput input)
    {
        var feedback = (powerDroop * transducer.Peek(power + input.RotorPower)) + (valveDroop * actuator.Peek(request))
            + (outputDroop * governor.Integrator);
        var error = errorLimits.Clamp(outputLoop * (reference + input.Error - feedback));
        var lead = derivative.Step(error);
        var forSpeed = governor.Output(error) + lead;
        var forLoad = loadLimiter.Output(fuelLimit - thermocouple.Peek(heat));
        var forAcceleration = request + mostRisePerStep - acceleration.Step(input.Speed);
        request = valveLimits.Clamp(Signal.Min(forSpeed, Signal.Min(forLoad, forAcceleration)));
        governor.Track(request - lead);
        loadLimiter.Track(request);

        var fuel = actuator.Step(request, valveLimits, travel) * (1 + (fuelPerSpeed * input.Speed));
        heat = radiationShield.Step(fuel * (1 + (heatPerSpeed * input.Speed)));
        thermocouple.Step(heat);
        power = turbine.Step(deadTime.Step(turbineGain * (fuel - noLoadFuel))) - (damping * input.Speed);
        transducer.Step(power + input.RotorPower);
        return power;
    }

    // The load limiter's output is capped at 1, and the least of the three requests holds.
    private static double MostFuel(ConstantValues c) => Math.Max(Math.Min(c["Vmax"], 1), c["Vmin"]);
}
