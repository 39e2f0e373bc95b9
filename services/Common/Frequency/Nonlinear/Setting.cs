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
        var leastMw = Math.Max((turbine.FloorPerSpeed * speed * turbine.BaseMw) - OwnRoomMw(rise: true), AtStopMw(-StopDownMw, speed));
        var mostMw = Math.Min((turbine.CeilingPerSpeed * speed * turbine.BaseMw) + OwnRoomMw(rise: false), AtStopMw(StopUpMw, speed));
        var extraMw = Math.Min(Math.Max(ResponseMwPerHz * errorHz, leastMw), mostMw);
        return extraMw - (turbine.DampingPerPower * Math.Max(OutputMw + extraMw, 0) * speed);
    }

    public double RoomMw(bool rise) => Math.Min(OwnRoomMw(rise), rise ? StopDownMw : StopUpMw);

    private double OwnRoomMw(bool rise) => Math.Max(rise ? OutputMw - Machine.FloorMw : Machine.CeilingMw - OutputMw, 0);

    private double AtStopMw(double stopMw, double speed) => Machine.Characteristic is { PumpedNoLoadPower: { } noLoad, BaseMw: var baseMw } && double.IsFinite(stopMw)
        ? stopMw + (speed * (OutputMw + stopMw + (noLoad * baseMw)))
        : stopMw;
}
