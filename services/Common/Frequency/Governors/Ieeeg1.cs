using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>
/// IEEEG1: a steam turbine of four stages behind a valve with position and rate limits. The stages' shares are used as they stand,
/// so their sum scales the gain and the limits. K2, K4, K6 and K8 drive the second shaft of a cross-compound set, which is left out.
/// </summary>
internal struct Ieeeg1(ConstantValues c, double stepS) : IGovernor<Ieeeg1>
{
    private readonly Signal gain = c["K"];
    private readonly Signal firstShare = c["K1"];
    private readonly Signal secondShare = c["K3"];
    private readonly Signal thirdShare = c["K5"];
    private readonly Signal fourthShare = c["K7"];
    private readonly Limiter travel = new(-Math.Abs(c["Uc"]) * stepS, c["Uo"] * stepS);
    private Limiter valveLimits = new(c["PMIN"], c["PMAX"]);
    private Lag controller = new(c["T1"], stepS, leadS: c["T2"]);
    private Lag servo = new(c["T3"], stepS);
    private Lag steamChest = new(c["T4"], stepS);
    private Lag reheater = new(c["T5"], stepS);
    private Lag secondReheater = new(c["T6"], stepS);
    private Lag crossover = new(c["T7"], stepS);
    private Signal reference;

    public static Constant[] Constants =>
    [
        new("JBUS", Unused), new("M", Unused), new("K", NotNegative), new("T1", Time), new("T2", Time), new("T3", Time),
        new("Uo", Positive), new("Uc"), new("PMAX", NotBelow: "PMIN"), new("PMIN"), new("T4", Time), new("K1"), new("K2"),
        new("T5", Time), new("K3"), new("K4"), new("T6", Time), new("K5"), new("K6"), new("T7", Time), new("K7"), new("K8"),
    ];

    public readonly Signal Shares => firstShare + secondShare + thirdShare + fourthShare;

    public static Characteristic Describe(ConstantValues c)
    {
        var shares = Math.Max(c["K1"] + c["K3"] + c["K5"] + c["K7"], 0);
        var hasSecondShaft = c["K2"] != 0 || c["K4"] != 0 || c["K6"] != 0 || c["K8"] != 0;
        return new Characteristic(c["K"] * shares, c["PMIN"] * shares, c["PMAX"] * shares)
        {
            Remark = hasSecondShaft ? "the power of the second shaft (K2, K4, K6 and K8) is given no response" : null,
        };
    }

    public static Ieeeg1 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power) => Start(power / Shares, power / Shares);

    public void Start(Signal valve, Signal flow)
    {
        reference = valve;
        valveLimits.Admit(valve);
        servo.Start(valve);
        steamChest.Start(flow);
        reheater.Start(flow);
        secondReheater.Start(flow);
        crossover.Start(flow);
    }

    public void SetStops(Signal down, Signal up) => NarrowValve(reference - (down / Shares), reference + (up / Shares));

    public void NarrowValve(Signal least, Signal most) => valveLimits.Narrow(least, most);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input) => StepTurbine(StepValve(input));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal StepValve(GovernorInput input) => servo.Step(reference + controller.Step(gain * input.Error), valveLimits, travel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal StepTurbine(Signal flow)
    {
        var first = steamChest.Step(flow);
        var second = reheater.Step(first);
        var third = secondReheater.Step(second);
        var fourth = crossover.Step(third);
        return (firstShare * first) + (secondShare * second) + (thirdShare * third) + (fourthShare * fourth);
    }
}
