using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>
/// DEGOV1: a diesel engine with an electric control box and an integrating actuator. Its droop is on the throttle or on the electrical power.
/// The engine's dead time is taken as its first-order Padé form. The throttle sets the torque, so power falls with speed.
/// </summary>
internal struct Degov1 : IGovernor<Degov1>
{
    private readonly Signal gain;
    private readonly Signal throttleDroop;
    private readonly Signal powerDroop;
    private readonly Signal loop;
    private Limiter throttleLimits = new(double.NegativeInfinity, double.PositiveInfinity);
    private SecondOrderLag controlBox;
    private Lag compensator;
    private Lag actuatorLag;
    private Integrator actuator;
    private Lag deadTime;
    private Lag transducer;
    private Signal reference;

    private Degov1(ConstantValues c, double stepS)
    {
        (gain, throttleDroop, powerDroop) = (c["K"], (1 - c["Flag"]) * c["DROOP"], c["Flag"] * c["DROOP"]);
        controlBox = new SecondOrderLag(c["T1"], c["T2"], c["T3"], stepS);
        (compensator, actuatorLag, actuator) = (new Lag(c["T5"], stepS, leadS: c["T4"]), new Lag(c["T6"], stepS), new Integrator(stepS));
        (deadTime, transducer) = (new Lag(c["TD"] / 2, stepS, leadS: -c["TD"] / 2), new Lag(c["TE"], stepS));

        // The droop closes a loop around the actuator, which is solved within the step.
        loop = 1 / (1 + Droop(actuator.Peek(Rate(1), throttleLimits), default));
        throttleLimits = new Limiter(c["TMIN"], c["TMAX"]);
    }

    public static PrimeMover PrimeMover => PrimeMover.Diesel;

    // T3 and T4 are leads. They are not marked as times, since a slower governor would not lengthen them.
    public static Constant[] Constants =>
    [
        new("Flag") { Choices = [0, 1] }, new("T1", Time), new("T2", Time), new("T3", NotNegative), new("K", Positive), new("T4", NotNegative),
        new("T5", Time), new("T6", Time), new("TD", Time), new("TMAX", NotBelow: "TMIN"), new("TMIN"), new("DROOP", NotNegative), new("TE", Time),
    ];

    public static Characteristic Describe(ConstantValues c) => Characteristic.OfDroop(c["DROOP"], c["TMIN"], c["TMAX"]) with
    {
        FloorPerSpeed = c["TMIN"],
        CeilingPerSpeed = c["TMAX"],
        PumpedNoLoadPower = 0,
        UnregulatedShare = 1 - c["Flag"],
        FeelsSpeed = true,
    };

    public static Degov1 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        reference = power;
        throttleLimits.Admit(power);
        actuator.Start(power);
        deadTime.Start(power);
        transducer.Start(power);
    }

    public void SetStops(Signal down, Signal up) => throttleLimits.Narrow(reference - down, reference + up);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Signal Step(GovernorInput input)
    {
        var foreseenRate = loop * Rate(input.Error - Droop(actuator.Peek(0, throttleLimits), input));
        var error = input.Error - Droop(actuator.Peek(foreseenRate, throttleLimits), input);
        var throttle = actuator.Step(gain * actuatorLag.Step(compensator.Step(controlBox.Step(error))), throttleLimits);
        var power = deadTime.Step(throttle) * (1 + input.Speed);
        transducer.Step(power + input.RotorPower);
        return power;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Signal Rate(Signal error) => gain * actuatorLag.Peek(compensator.Peek(controlBox.Peek(error)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Signal Droop(Signal throttle, GovernorInput input)
    {
        var measured = transducer.Peek((deadTime.Peek(throttle) * (1 + input.Speed)) + input.RotorPower);
        return (throttleDroop * (throttle - reference)) + (powerDroop * (measured - reference));
    }
}
