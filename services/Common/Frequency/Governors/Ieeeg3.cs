using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>IEEEG3: a hydro governor with a pilot valve, permanent and temporary droop, and a linear turbine.</summary>
internal struct Ieeeg3 : IGovernor<Ieeeg3>
{
    private readonly Signal servoGain;
    private readonly Signal permanentDroop;
    private readonly Signal temporaryDroop;
    private readonly Signal turbineGain;
    private readonly Signal loop;
    private readonly Limiter rateLimits;
    private Limiter gateLimits;
    private Lag pilot;
    private Integrator servo;
    private Lag dashpot;
    private Lag water;
    private Signal startingGate;

    private Ieeeg3(ConstantValues c, double stepS)
    {
        (servoGain, permanentDroop, temporaryDroop, turbineGain) = (1 / c["TG"], c["Sigma"], c["Delta"], c["a23"]);
        (rateLimits, gateLimits) = (new Limiter(-Math.Abs(c["Uc"]), c["Uo"]), new Limiter(c["PMIN"], c["PMAX"]));
        (pilot, servo, dashpot) = (new Lag(c["TP"], stepS), new Integrator(stepS), new Lag(c["TR"], stepS));
        water = new Lag(c["a11"] * c["TW"], stepS, leadS: (c["a11"] - (c["a13"] * c["a21"] / c["a23"])) * c["TW"]);

        // The droops close a loop around the servo, which is solved within the step.
        loop = 1 / (1 + (servoGain * pilot.Peek(1) * (stepS / 2) * Droop(1)));
    }

    public static PrimeMover PrimeMover => PrimeMover.Hydro;

    public static Constant[] Constants =>
    [
        new("TG", PositiveTime), new("TP", Time), new("Uo", Positive), new("Uc"), new("PMAX", NotBelow: "PMIN"), new("PMIN"), new("Sigma", NotNegative),
        new("Delta", NotNegative), new("TR", Time), new("TW", Time), new("a11", NotNegative), new("a13"), new("a21"), new("a23", Positive),
    ];

    public static Characteristic Describe(ConstantValues c) => Characteristic.OfDroop(c["Sigma"] / c["a23"], c["a23"] * c["PMIN"], c["a23"] * c["PMAX"]);

    public static Ieeeg3 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        startingGate = power / turbineGain;
        gateLimits.Admit(startingGate);
        servo.Start(startingGate);
        dashpot.Start(startingGate);
        water.Start(startingGate);
    }

    public void SetStops(Signal down, Signal up) => gateLimits.Narrow(startingGate - (down / turbineGain), startingGate + (up / turbineGain));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input)
    {
        var foreseenRate = rateLimits.Clamp(loop * pilot.Peek(servoGain * (input.Error - Droop(servo.Peek(0, gateLimits)))));
        var rate = pilot.Step(servoGain * (input.Error - Droop(servo.Peek(foreseenRate, gateLimits))), rateLimits);
        var gate = servo.Step(rate, gateLimits);
        dashpot.Step(gate);
        return turbineGain * water.Step(gate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Signal Droop(Signal gate) => (permanentDroop * (gate - startingGate)) + (temporaryDroop * (gate - dashpot.Peek(gate)));
}
