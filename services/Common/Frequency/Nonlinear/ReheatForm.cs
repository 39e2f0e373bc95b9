using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using Headroom.Grid.Frequency.Governors;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The reheat form and the converter, for a fleet that is not linear. Without stops, like units share one lane.</summary>
internal struct ReheatForm(ConstantValues c, double stepS) : IGovernor<ReheatForm>
{
    private Limiter valveLimits = new(double.NegativeInfinity, double.PositiveInfinity);
    private Lag governor = new(c["Tg"], stepS);
    private Lag turbine = new(c["Tt"], stepS);
    private Lag reheater = new(c["Tr"], stepS, leadS: c["Fhp"] * c["Tr"]);
    private Signal reference;

    public static GovernorModel Model { get; } = new GovernorModel<ReheatForm>("reheat");

    public static Constant[] Constants => [new("Tg", Time), new("Tt", Time), new("Tr", Time), new("Fhp")];

    public static ConstantValues ValuesOf(ResponseDynamics lags) => new(
        new Dictionary<string, double> { ["Tg"] = lags.GovernorS, ["Tt"] = lags.TurbineS, ["Tr"] = lags.ReheatS, ["Fhp"] = lags.HpFraction });

    public static Characteristic Describe(ConstantValues c) => new(1, double.NegativeInfinity, double.PositiveInfinity);

    public static ReheatForm Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power) => reference = power;

    public void SetStops(Signal down, Signal up) => valveLimits.Narrow(-down, up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input) => reference + reheater.Step(turbine.Step(governor.Step(input.Error, valveLimits)));
}
