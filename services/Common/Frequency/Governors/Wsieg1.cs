using System.Runtime.CompilerServices;
using Headroom.Grid.Frequency.Blocks;
using static Headroom.Grid.Frequency.Governors.ConstantKind;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>
/// WSIEG1: <see cref="Ieeeg1"/> with deadbands, a bent curve of flow against valve position, and limits that can block the valve.
/// The valve's backlash is taken as the further deadband that it makes for a move in one direction.
/// </summary>
internal struct Wsieg1(ConstantValues c, double stepS) : IGovernor<Wsieg1>
{
    // In per unit of speed this would be 0.3 Hz, so it is far more likely in Hz.
    private const double WidestUsualDeadband = 0.005;

    private readonly Lookup flowAtValve = new(CurveOf(c));
    private readonly Lookup valveAtFlow = new(CurveOf(c).Inverse);
    private Ieeeg1 unit = new(WithLimits(c), stepS);
    private Signal startingFlow;

    public static Constant[] Constants =>
    [
        .. Ieeeg1.Constants.Select(constant => constant with { NotBelow = null }), new("db1", NotNegative), new("err", Unused), new("db2", NotNegative),
        .. Enumerable.Range(1, 5).SelectMany(point => new Constant[] { new($"GV{point}"), new($"PGV{point}") }), new("IBLOCK") { Choices = [0, 1, 2, 3] },
    ];

    public static Characteristic Describe(ConstantValues c)
    {
        var (curve, limited) = (CurveOf(c), WithLimits(c));
        var straight = Ieeeg1.Describe(limited.With("PMAX", curve.At(limited["PMAX"])).With("PMIN", curve.At(limited["PMIN"])));
        var shares = c["K"] > 0 ? straight.Gain / c["K"] : 0;
        var described = straight with
        {
            Gain = straight.Gain * curve.SteepestSlope,
            Curve = curve.IsStated && shares > 0 ? new GateCurve(curve.Points.Select(point => (point.Gate, shares * point.Power))) : null,
            Deadband = c["db1"] + (c["K"] > 0 ? c["db2"] / c["K"] : 0),
        };
        return limited["PMAX"] <= limited["PMIN"] ? described with { Gain = 0, Remark = "the valve is blocked in at least one direction, so no response is counted" }
            : c["db1"] > WidestUsualDeadband ? described with { Remark = "db1 is read in per unit of speed, but is large enough to be in Hz" }
            : described;
    }

    public static Wsieg1 Create(ConstantValues c, double stepS) => new(c, stepS);

    public void Start(Signal power)
    {
        startingFlow = power / unit.Shares;
        unit.Start(valveAtFlow.At(startingFlow), startingFlow);
    }

    public void SetStops(Signal down, Signal up) =>
        unit.NarrowValve(valveAtFlow.At(startingFlow - (down / unit.Shares)), valveAtFlow.At(startingFlow + (up / unit.Shares)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signal Step(GovernorInput input) => unit.StepTurbine(flowAtValve.At(unit.StepValve(input)));

    private static GateCurve CurveOf(ConstantValues c) =>
        new(Enumerable.Range(1, 5).Select(point => (c[$"GV{point}"], c[$"PGV{point}"])).Prepend((0, 0)).Skip(c["GV1"] > 0 ? 0 : 1));

    // IBLOCK 1 and 3 hold a PMIN of 0 at the starting position, and 2 and 3 a PMAX of 0. The flow rises no further than the curve's last point.
    private static ConstantValues WithLimits(ConstantValues c)
    {
        var most = CurveOf(c) is { IsStated: true } curve ? Math.Min(c["PMAX"], curve.Points[^1].Gate) : c["PMAX"];
        return c.With("PMAX", most).With("PMIN", c["IBLOCK"] is 1 or 3 && c["PMIN"] == 0 ? most : c["PMIN"]);
    }
}
