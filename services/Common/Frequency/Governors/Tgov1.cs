using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>TGOV1: a steam turbine with a limited valve and one reheater.</summary>
internal struct Tgov1(ConstantValues c, double stepS) : IGovernor<Tgov1>
{
    private readonly Signal gain = 1 / c["R"];
    private Limiter valveLimits = new(c["VMIN"], c["VMAX"]);
    private Lag valve = new(c["T1"], stepS);
    private Lag reheater = new(c["T3"], stepS, leadS: c["T2"]);
    private Signal reference;

    public static Constant[] Constants =>
    [
        new("R", NotNegative), new("T1", Time), new("VMAX", NotBelow: "VMIN"), new("VMIN"), new("T2", Time), new("T3", Time),
        new("Dt", NotNegative),
    ];

    public static Characteristic Describe(ConstantValues c) => Characteristic.OfDroop(c["R"], c["VMIN"], c["VMAX"]) with { Damping = c["Dt"] };

    public static Tgov1 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        reference = power;
        valveLimits.Admit(power);
        valve.Start(power);
        reheater.Start(power);
    }

    public void SetStops(Signal down, Signal up) => valveLimits.Narrow(reference - down, reference + up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input) => reheater.Step(valve.Step(reference + (gain * input.Error), valveLimits));
}
