using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The survivors of one loss, as the swing equation sees them. A deviation is positive in the direction of the loss.</summary>
/// <param name="Inertia">2E/f0, in MW for each Hz/s.</param>
/// <param name="DampingMwPerHz">Of the load and the machines.</param>
/// <param name="Settings">The machines that respond.</param>
/// <param name="Triggers">Those that are armed.</param>
/// <param name="Rise">Whether the loss is one of load.</param>
internal sealed record Trip(double Inertia, double DampingMwPerHz, Setting[] Settings, Trigger[] Triggers, bool Rise)
{
    private const double StepsPerInertiaTime = 4;
    private const double LongestStepWithTriggersS = 1.0 / 32;

    /// <summary>Null if there is next to no inertia, or a figure is not finite.</summary>
    public TimeStep? Step { get; private init; }

    /// <summary>Whether the slope may jump, so that no smooth curve finds the peak.</summary>
    public bool MayKink { get; private init; }

    /// <summary>Turns a deviation into a fall, and extra output into what is given towards the loss.</summary>
    public double Sign => Rise ? -1 : 1;

    public static Trip Of(Fleet fleet, FleetState state)
    {
        if (state.ResponseMwPerHz.Count != fleet.Responders || (state.OutputMw.Count != 0 && state.OutputMw.Count != fleet.Responders))
        {
            throw new ArgumentException($"A state needs {fleet.Responders} responses, one for each resource, and as many outputs or none.", nameof(state));
        }

        var damping = Math.Max(state.DampingMwPerHz, 0);
        var settings = new List<Setting>(fleet.Machines.Length);
        var stiffness = damping;
        var totalMw = 0.0;
        for (var machine = 0; machine < fleet.Machines.Length; machine++)
        {
            if (fleet.SettingOf(machine, state) is { Gain: not 0 } setting)
            {
                settings.Add(setting);
                stiffness += setting.Gain * setting.Machine.MwPerHz;
                totalMw += setting.OutputMw;
            }
        }

        var mayKink = fleet.Triggers.Length > 0 && !state.Rise;
        Trigger[] armed = !mayKink ? [] :
        [
            .. fleet.Triggers.Where(trigger => !(state.ResponseMwPerHz[trigger.Responder] <= 0))
                .Select(trigger => trigger with { ArmedMw = state.ResponseMwPerHz[trigger.Responder] * fleet.Limits.MaxNadirDeviationHz }),
        ];
        var inertia = 2 * state.StoredEnergyMws / fleet.Limits.NominalHz;
        var isFinite = double.IsFinite(inertia + totalMw + armed.Sum(trigger => trigger.ArmedMw));
        var stepS = Math.Min(inertia / stiffness / StepsPerInertiaTime, mayKink ? LongestStepWithTriggersS : 1);
        return new Trip(inertia, damping, [.. settings], armed, state.Rise) { Step = isFinite ? TimeStep.Within(stepS) : null, MayKink = mayKink };
    }

    /// <summary>What the load and the governors give when they have settled at this deviation.</summary>
    public double SettledMw(double deviationHz)
    {
        var totalMw = DampingMwPerHz * deviationHz;
        foreach (var setting in Settings)
        {
            totalMw += Sign * setting.SettledExtraMw(Sign * deviationHz);
        }

        return totalMw;
    }

    /// <summary>What the triggers give once the deviation has been this deep.</summary>
    public double FiredMw(double deepestHz) => Triggers.Sum(trigger => trigger.ThresholdHz <= deepestHz ? trigger.ArmedMw : 0);
}
