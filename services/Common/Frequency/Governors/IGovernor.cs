using Headroom.Grid.Frequency.Blocks;

namespace Headroom.Grid.Frequency.Governors;

/// <summary>
/// A turbine and its governor, in per unit. A model is a struct whose fields are all signals or blocks, so that the simulator
/// can fill each lane with another machine. One line in <see cref="GovernorModels"/> makes it known everywhere.
/// </summary>
internal interface IGovernor<TSelf>
    where TSelf : unmanaged, IGovernor<TSelf>
{
    /// <summary>In the order of a .dyr record.</summary>
    static abstract Constant[] Constants { get; }

    static virtual PrimeMover PrimeMover => PrimeMover.Steam;

    static abstract Characteristic Describe(ConstantValues constants);

    static abstract TSelf Create(ConstantValues constants, double stepS);

    /// <summary>Comes to rest at this mechanical power.</summary>
    void Start(Signal power);

    /// <summary>After the start: stops the valve or gate where the settled power would be this much lower, and this much higher.</summary>
    void SetStops(Signal down, Signal up);

    /// <summary>The mean mechanical power over the next step, without the part that <see cref="Characteristic.Damping"/> states.</summary>
    Signal Step(GovernorInput input);
}

/// <summary>Means over one time step.</summary>
/// <param name="Error">The fall in speed beyond the deadband, times the droop gain.</param>
/// <param name="Speed">The deviation of speed as the turbine itself feels it, negative in a fall.</param>
/// <param name="RotorPower">Electrical less mechanical power: what the machine's inertia and damping give.</param>
internal readonly record struct GovernorInput(Signal Error, Signal Speed, Signal RotorPower);
