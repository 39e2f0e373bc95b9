using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Resources;

/// <summary>What the rules of a resource may need beside the resource.</summary>
/// <param name="Path">Its name if it came from no file, such as "generators[G10]".</param>
internal sealed record RuleContext(Origins Origins, string Path, bool HasDynamics, FrequencyLimits? Frequency)
{
    /// <summary>How long frequency is simulated.</summary>
    public double SimulatedS { get; init; } = FrequencySides.SimulatedS;

    public string WithinSimulation(string otherwise) => $"must be below the {Wording.Show(SimulatedS)} s that are simulated, {otherwise}";

    /// <summary>A wider deadband is most likely one in mHz.</summary>
    public void CheckOwnDeadband(double deadbandHz, Place at)
    {
        if (Frequency is { MaxNadirDeviationHz: > 0 } limits && deadbandHz >= limits.MaxNadirDeviationHz)
        {
            at.Require("deadband_hz", deadbandHz, holds: false, "must be below max_nadir_deviation_hz");
        }
    }

    public void CheckTrigger(ResponseTrigger? trigger, Place at)
    {
        if (trigger?.DeviationHz is not { } deviationHz || Frequency is not { } limits)
        {
            return;
        }

        at.Require(
            "trigger_deviation_hz", deviationHz, !(deviationHz > limits.NominalHz / 2),
            "must be a distance below the nominal frequency, such as 0.3");
        if (deviationHz >= limits.MaxNadirDeviationHz)
        {
            at.Warn("trigger_deviation_hz", "is not within max_nadir_deviation_hz, so the resource fires too late to help");
        }
    }
}
