namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A machine with its droop gain and its operating point.</summary>
internal readonly record struct Setting(Machine Machine, double Gain, double OutputMw)
{
    public double DeadbandHz { get; init; } = Machine.DeadbandHz;

    /// <summary>How much of the speed's direct effect on the turbine is counted: 1 for a machine that runs, whatever its gain.</summary>
    public double Coupling { get; init; } = 1;

    /// <summary>How far its valve may move, where response saturates.</summary>
    public double StopUpMw { get; init; } = double.PositiveInfinity;

    public double StopDownMw { get; init; } = double.PositiveInfinity;

    public double ResponseMwPerHz => Gain * Machine.MwPerHz;

    public Setting WithStop(bool rise, double stopMw) => rise ? this with { StopDownMw = stopMw } : this with { StopUpMw = stopMw };

    /// <summary>What it settles at, for a deviation that is positive in a fall.</summary>
    public double SettledExtraMw(double fallHz)
    {
        var errorHz = fallHz - Math.Clamp(fallHz, -DeadbandHz, DeadbandHz);
        var speed = -Coupling * fallHz / Machine.NominalHz;
        var turbine = Machine.Characteristic;
        var dampedMw = -turbine.RegulatedDamping * speed * turbine.BaseMw;
        var leastMw = dampedMw + Math.Max((turbine.FloorPerSpeed * speed * turbine.BaseMw) - OwnRoomMw(rise: true), WithPumpMw(-ValveRoomMw(rise: true), speed));
        var mostMw = dampedMw + Math.Min((turbine.CeilingPerSpeed * speed * turbine.BaseMw) + OwnRoomMw(rise: false), WithPumpMw(ValveRoomMw(rise: false), speed));
        if (turbine.SoftCeiling is var (limit, share))
        {
            mostMw = Math.Min(mostMw, dampedMw + (share * Math.Max((limit * turbine.BaseMw) - OutputMw, 0)) + ((1 - share) * WithPumpMw(0, speed)));
        }

        var orderedMw = ResponseMwPerHz * errorHz;
        orderedMw = turbine.Curve is { } curve ? turbine.BaseMw * curve.Change(OutputMw / turbine.BaseMw, orderedMw / turbine.BaseMw) : orderedMw;
        var freeMw = orderedMw + (turbine.UnregulatedShare * (dampedMw + WithPumpMw(orderedMw, speed) - orderedMw));
        var extraMw = Math.Min(Math.Max(freeMw, leastMw), mostMw);
        return extraMw - (turbine.DampingPerPower * Math.Max(OutputMw + extraMw, 0) * speed);
    }

    public double RoomMw(bool rise) => Math.Min(OwnRoomMw(rise), rise ? StopDownMw : StopUpMw);

    private double OwnRoomMw(bool rise) => Math.Max(rise ? OutputMw - Machine.FloorMw : Machine.CeilingMw - OutputMw, 0);

    private double ValveRoomMw(bool rise) => Math.Min(
        rise ? StopDownMw : StopUpMw,
        Machine.Characteristic is { Reach: var (down, up), BaseMw: var baseMw } ? baseMw * (rise ? down : up) : double.PositiveInfinity);

    // What a move of the valve gives at this speed, where that sets the fuel flow.
    private double WithPumpMw(double movedMw, double speed) => Machine.Characteristic is { PumpedNoLoadPower: { } noLoad, BaseMw: var baseMw } && double.IsFinite(movedMw)
        ? movedMw + (speed * (OutputMw + movedMw + (noLoad * baseMw)))
        : movedMw;
}
