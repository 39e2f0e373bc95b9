using Headroom.Grid.Frequency.Governors;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>What fills one lane of the simulator: a unit with a governor model, or the responders of one kind in the reheat form.</summary>
internal sealed class Machine
{
    private const double TypicalLoading = 0.7;

    private readonly ConstantValues constants;
    private readonly double[]?[] coefficients = new double[TimeStep.Levels][];
    private readonly FrequencyResponse?[] frequencyResponses = new FrequencyResponse[TimeStep.Levels];
    private readonly Lazy<bool> feelsSpeed;

    public Machine(Generator unit, FrequencyLimits limits)
        : this(unit.Model()!, new ConstantValues(unit.Governor.Constants.Clone()), unit.Characteristic()!.Value, limits)
    {
        DeadbandHz = limits.DeadbandHzOf(unit);
        var share = unit.BaseMva() / Characteristic.BaseMw;
        RotorInertiaS = 2 * unit.InertiaS * share;
        RotorDamping = unit.Damping * share;
        var mostMw = Math.Min(unit.MaxMw, CeilingMw);
        TypicalMw = Math.Min(Math.Max(TypicalLoading * mostMw, Math.Max(unit.MinMw, FloorMw)), mostMw);
    }

    /// <summary>Its base makes its gain equal to its response in MW/Hz.</summary>
    public Machine(ResponseDynamics lags, double deadbandHz, FrequencyLimits limits)
        : this(ReheatForm.Model, ReheatForm.ValuesOf(lags), ReheatForm.Describe(default) with { BaseMw = limits.NominalHz }, limits) =>
        DeadbandHz = deadbandHz;

    private Machine(GovernorModel model, ConstantValues constants, Characteristic characteristic, FrequencyLimits limits)
    {
        this.constants = constants;
        feelsSpeed = new(() => characteristic.FeelsSpeed && !Nonlinear.FrequencyResponse.Hunts(this));
        Model = model;
        Characteristic = characteristic;
        NominalHz = limits.NominalHz;
        MwPerHz = characteristic.Gain * characteristic.BaseMw / limits.NominalHz;
        FloorMw = characteristic.Floor * characteristic.BaseMw;
        CeilingMw = characteristic.Ceiling * characteristic.BaseMw;
    }

    public GovernorModel Model { get; }

    public Characteristic Characteristic { get; }

    public bool IsLinear => Model == ReheatForm.Model;

    public double NominalHz { get; }

    /// <summary>The settled response at a gain of 1.</summary>
    public double MwPerHz { get; }

    public double DeadbandHz { get; }

    public double FloorMw { get; }

    public double CeilingMw { get; }

    /// <summary>The operating point where a state gives none.</summary>
    public double TypicalMw { get; }

    /// <summary>2H, on the governor's base.</summary>
    public double RotorInertiaS { get; }

    public double RotorDamping { get; }

    /// <summary>Whether it must be simulated even at a gain of 0. A governor that hunts by itself is then taken to be blocked.</summary>
    public bool FeelsSpeed => feelsSpeed.Value;

    // Two threads may both fill a cache, with the same figures.
    public double[] Coefficients(TimeStep step) => coefficients[step.Level] ??= Model.Coefficients(constants, step.Seconds);

    public FrequencyResponse FrequencyResponse(TimeStep step) => frequencyResponses[step.Level] ??= new FrequencyResponse(this, step);
}
