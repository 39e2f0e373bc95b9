using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>PIDGOV: a hydro turbine with a PID governor and a bent curve of power against gate. Its droop is on the electrical power or on the gate.</summary>
internal struct Pidgov(ConstantValues c, double stepS) : IGovernor<Pidgov>
{
    private readonly Signal gateDroop = c["Flag"] * c["Rperm"];
    private readonly Signal powerDroop = (1 - c["Flag"]) * c["Rperm"];
    private readonly Signal proportional = c["Kp"];
    private readonly Signal integral = c["Ki"];
    private readonly Signal regulatedDamping = (1 - c["Flag"]) * c["Dturb"];
    private readonly Limiter unlimited = new(double.NegativeInfinity, double.PositiveInfinity);
    private readonly Limiter travel = new(-Math.Abs(c["Velmin"]) * stepS, c["Velmax"] * stepS);
    private readonly Lookup powerAtGate = new(CurveOf(c));
    private readonly Lookup gateAtPower = new(CurveOf(c).Inverse);
    private Limiter gateLimits = new(c["Gmin"], c["Gmax"]);
    private Lag detector = new(c["Treg"], stepS);
    private Integrator reset = new(stepS);
    private Lag controller = new(c["Ta"], stepS);
    private Washout derivative = new(c["Kd"], c["Ta"], stepS);
    private Lag pilot = new(c["Ta"], stepS);
    private Lag servo = new(c["Tb"], stepS);
    private Lag water = new(c["Atw"] * c["Tw"] / 2, stepS, leadS: -c["Atw"] * c["Tw"]);
    private Signal startingPower;
    private Signal startingGate;

    // The last step's, and what they gained in it, from which the droop foresees this step's.
    private Signal feedback;
    private Signal feedbackRise;

    public static PrimeMover PrimeMover => PrimeMover.Hydro;

    public static Constant[] Constants =>
    [
        new("Flag") { Choices = [0, 1] }, new("Rperm", NotNegative), new("Treg", Time), new("Kp", NotNegative), new("Ki", NotNegative),
        new("Kd", NotNegative), new("Ta", Time), new("Tb", Time), new("Dturb", NotNegative), new("G0"), new("G1", NotBelow: "G0"), new("P1"),
        new("G2", NotBelow: "G1"), new("P2", NotBelow: "P1"), new("P3", NotBelow: "P2"), new("Gmax", NotBelow: "Gmin"), new("Gmin"),
        new("Atw", NotNegative), new("Tw", Time), new("Velmax", Positive), new("Velmin"),
    ];

    public static Characteristic Describe(ConstantValues c)
    {
        // The speed error that each per unit of settled power takes: through the droop, and through Kp where nothing integrates.
        var (curve, isOnGate) = (CurveOf(c), c["Flag"] > 0);
        var proportionalDroop = c["Ki"] > 0 ? 0 : 1 / (c["Kp"] * curve.SteepestSlope);
        var droop = (c["Rperm"] / (isOnGate ? curve.SteepestSlope : 1)) + proportionalDroop;
        return Characteristic.OfDroop(droop, curve.At(c["Gmin"]), curve.At(c["Gmax"])) with
        {
            Curve = isOnGate || c["Ki"] == 0 ? curve : null,
            Damping = isOnGate ? c["Dturb"] : 0,
            RegulatedDamping = isOnGate ? 0 : c["Dturb"],
            FeelsSpeed = !isOnGate,
        };
    }

    public static Pidgov Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        (startingPower, startingGate) = (power, gateAtPower.At(power));
        gateLimits.Admit(startingGate);
        servo.Start(startingGate);
        water.Start(power);
    }

    public void SetStops(Signal down, Signal up) => gateLimits.Narrow(gateAtPower.At(startingPower - down), gateAtPower.At(startingPower + up));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Signal Step(GovernorInput input)
    {
        var error = input.Error - detector.Step(feedback + feedbackRise + (powerDroop * input.RotorPower));
        var order = controller.Step((proportional * error) + reset.Step(integral * error, unlimited)) + derivative.Step(error);
        var gate = servo.Step(startingGate + pilot.Step(order), gateLimits, travel);
        var power = water.Step(powerAtGate.At(gate)) - (regulatedDamping * input.Speed);
        feedbackRise = (gateDroop * (gate - startingGate)) + (powerDroop * (power - startingPower)) - feedback;
        feedback += feedbackRise;
        return power;
    }

    private static GateCurve CurveOf(ConstantValues c) =>
        new(new[] { (c["G0"], 0), (c["G1"], c["P1"]), (c["G2"], c["P2"]), (1, c["P3"]) }.DistinctBy(point => point.Item1));
}
