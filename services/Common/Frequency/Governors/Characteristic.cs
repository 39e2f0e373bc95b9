using Headroom.Grid.Frequency.Blocks;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>Where a governor settles, in per unit of <see cref="BaseMw"/>.</summary>
/// <param name="Gain">Power for each per unit of speed error. 0: it gives no response.</param>
/// <param name="Floor">The least power that its limits allow.</param>
/// <param name="Ceiling">The most.</param>
internal readonly record struct Characteristic(double Gain, double Floor, double Ceiling)
{
    /// <summary>A model leaves this at 0 to mean the machine's rating.</summary>
    public double BaseMw { get; init; }

    /// <summary>The turbine's damping at no load. The simulator counts it with the machine's own.</summary>
    public double Damping { get; init; }

    /// <summary>Further damping for each per unit of power.</summary>
    public double DampingPerPower { get; init; }

    /// <summary>How far the floor moves for each per unit of speed, as where a shaft-driven pump sets the fuel flow.</summary>
    public double FloorPerSpeed { get; init; }

    public double CeilingPerSpeed { get; init; }

    /// <summary>Where a pump sets the fuel flow: the power that the fuel at no load stands for. Null for any other turbine.</summary>
    public double? PumpedNoLoadPower { get; init; }

    /// <summary>Damping that the model's own steps give, and that a droop on electrical power takes back until a limit is met.</summary>
    public double RegulatedDamping { get; init; }

    /// <summary>How much of that damping, and of a pump's effect, is left once the governor has settled. It is 1 for a droop on the valve.</summary>
    public double UnregulatedShare { get; init; }

    /// <summary>A load limiter that does not integrate lets power settle only this share of the way to its setting.</summary>
    public (double Power, double Share)? SoftCeiling { get; init; }

    /// <summary>How far power can settle from where it started, if a limit on the speed error bounds that.</summary>
    public (double Down, double Up)? Reach { get; init; }

    /// <summary>Where power does not follow the gate in a straight line. <see cref="Gain"/> is then that on the steepest stretch.</summary>
    public GateCurve? Curve { get; init; }

    /// <summary>Whether speed acts on its power even at a droop gain of 0.</summary>
    public bool FeelsSpeed { get; init; }

    /// <summary>The governor's own, in per unit of speed. It holds where it is wider than the system's.</summary>
    public double Deadband { get; init; }

    /// <summary>What the user should know about how these constants are treated.</summary>
    public string? Remark { get; init; }

    public static Characteristic OfDroop(double droop, double floor, double ceiling) => droop > 0
        ? new Characteristic(1 / droop, floor, ceiling)
        : new Characteristic(0, floor, ceiling) { Remark = "a droop of 0 is isochronous control, which is given no response" };
}
