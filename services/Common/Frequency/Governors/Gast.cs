using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>GAST: a gas turbine whose fuel demand is the lesser of the droop's and of what its exhaust temperature allows.</summary>
internal struct Gast(ConstantValues c, double stepS) : IGovernor<Gast>
{
    private readonly Signal gain = 1 / c["R"];
    private readonly Signal temperatureGain = c["KT"];
    private Signal loadLimit = c["AT"];
    private Limiter valveLimits = new(c["VMIN"], c["VMAX"]);
    private Lag valve = new(c["T1"], stepS);
    private Lag fuelSystem = new(c["T2"], stepS);
    private Lag exhaust = new(c["T3"], stepS);
    private Signal reference;
    private Signal fuel;

    public static PrimeMover PrimeMover => PrimeMover.Gas;

    public static Constant[] Constants =>
    [
        new("R", NotNegative), new("T1", Time), new("T2", Time), new("T3", Time), new("AT", NotBelow: "VMIN"), new("KT", NotNegative),
        new("VMAX", NotBelow: "VMIN"), new("VMIN"), new("Dturb", NotNegative),
    ];

    public static Characteristic Describe(ConstantValues c) =>
        Characteristic.OfDroop(c["R"], c["VMIN"], Math.Min(c["VMAX"], c["AT"])) with { Damping = c["Dturb"] };

    public static Gast Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        reference = power;
        fuel = power;
        loadLimit = Signal.Max(loadLimit, power);
        valveLimits.Admit(power);
        valve.Start(power);
        fuelSystem.Start(power);
        exhaust.Start(power);
    }

    public void SetStops(Signal down, Signal up) => valveLimits.Narrow(reference - down, reference + up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input)
    {
        var allowed = loadLimit + (temperatureGain * (loadLimit - exhaust.Peek(fuel)));
        var demand = Signal.Min(reference + (gain * input.Error), allowed);
        fuel = fuelSystem.Step(valve.Step(demand, valveLimits));
        exhaust.Step(fuel);
        return fuel;
    }
}
