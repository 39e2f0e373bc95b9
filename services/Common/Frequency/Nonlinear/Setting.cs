namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A machine with its droop gain and its operating point.</summary>
internal readonly record struct Setting(Machine Machine, double Gain, double OutputMw)
{
    public double DeadbandHz { get; init; } = Machine.DeadbandHz;

    /// <summary>
    /// How much of the speed's direct effect on the turbine is counted. It fades with the gain, so that a machine's part goes
    /// smoothly to nothing.
    /// </summary>
    public double Coupling { get; init; } = Math.Min(Gain, 1);

    /// <summary>What it settles at, for a deviation that is positive in a fall.</summary>
    public double SettledExtraMw(double fallHz)
    {
        var errorHz = fallHz - Math.Clamp(fallHz, -DeadbandHz, DeadbandHz);
        var speed = -Coupling * fallHz / Machine.NominalHz;
        var turbine = Machine.Characteristic;
        var leastMw = (turbine.FloorPerSpeed * speed * turbine.BaseMw) - RoomMw(rise: true);
        var mostMw = (turbine.CeilingPerSpeed * speed * turbine.BaseMw) + RoomMw(rise: false);
        var extraMw = Math.Min(Math.Max(Gain * Machine.MwPerHz * errorHz, leastMw), mostMw);
        return extraMw - (turbine.DampingPerPower * Math.Max(OutputMw + extraMw, 0) * speed);
    }

    public double RoomMw(bool rise) => Math.Max(rise ? OutputMw - Machine.FloorMw : Machine.CeilingMw - OutputMw, 0);
}
