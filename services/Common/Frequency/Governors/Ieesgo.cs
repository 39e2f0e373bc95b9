using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>IEESGO: the IEEE standard governor of 1973, with a limit on power and three turbine stages.</summary>
internal struct Ieesgo(ConstantValues c, double stepS) : IGovernor<Ieesgo>
{
    private readonly Signal gain = c["K1"];
    private readonly Signal highShare = 1 - c["K2"];
    private readonly Signal middleShare = c["K2"] * (1 - c["K3"]);
    private readonly Signal lowShare = c["K2"] * c["K3"];
    private Limiter powerLimits = new(c["PMIN"], c["PMAX"]);
    private Lag controller = new(c["T1"], stepS, leadS: c["T2"]);
    private Lag servo = new(c["T3"], stepS);
    private Lag steamChest = new(c["T4"], stepS);
    private Lag reheater = new(c["T5"], stepS);
    private Lag crossover = new(c["T6"], stepS);
    private Signal reference;

    public static Constant[] Constants =>
    [
        new("T1", Time), new("T2", Time), new("T3", Time), new("T4", Time), new("T5", Time), new("T6", Time),
        new("K1", NotNegative), new("K2"), new("K3"), new("PMAX", NotBelow: "PMIN"), new("PMIN"),
    ];

    public static Characteristic Describe(ConstantValues c) => new(c["K1"], c["PMIN"], c["PMAX"]);

    public static Ieesgo Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        reference = power;
        powerLimits.Admit(power);
        steamChest.Start(power);
        reheater.Start(power);
        crossover.Start(power);
    }

    public void SetStops(Signal down, Signal up) => powerLimits.Narrow(reference - down, reference + up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input)
    {
        var demand = reference + servo.Step(controller.Step(gain * input.Error));
        var high = steamChest.Step(powerLimits.Clamp(demand));
        var middle = reheater.Step(high);
        var low = crossover.Step(middle);
        return (highShare * high) + (middleShare * middle) + (lowShare * low);
    }
}
