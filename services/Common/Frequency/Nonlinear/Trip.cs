using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The survivors of one loss, as the swing equation sees them. A deviation is positive in the direction of the loss.</summary>
/// <param name="Inertia">2E/f0, in MW for each Hz/s.</param>
/// <param name="DampingMwPerHz">Of the load and the machines.</param>
/// <param name="Settings">The machines that respond.</param>
/// <param name="Triggers">Those that are armed.</param>
/// <param name="Followers">Those that are held.</param>
/// <param name="Rise">Whether the loss is one of load.</param>
internal sealed record Trip(double Inertia, double DampingMwPerHz, Setting[] Settings, Trigger[] Triggers, Follower[] Followers, bool Rise)
{
    private const double StepsPerInertiaTime = 4;
    private const double LongestStepWithServicesS = 1.0 / 32;

    // A steep service or a short window wants short steps, but these must still reach the end of a swing.
    private const double ShortestWantedStepS = 1.0 / 256;
    private const double StepsPerWindow = 4;

    // A service that takes longer to deliver is held back by its rate, and not by its slope.
    private const double PromptDeliveryS = 0.25;

    public required FrequencyLimits Limits { get; init; }

    /// <summary>For each of the settings, its place among the fleet's machines.</summary>
    public required int[] Machines { get; init; }

    /// <summary>Null if there is next to no inertia, or a figure is not finite.</summary>
    public TimeStep? Step { get; init; }

    /// <summary>The limit whose use a trajectory reports.</summary>
    public SwingLimit Watched { get; private init; }

    /// <summary>The deviation at which it starts in balance. Only a recorded event has one.</summary>
    public double StartHz { get; init; }

    /// <summary>Turns a deviation into a fall, and extra output into what is given towards the loss.</summary>
    public double Sign => Rise ? -1 : 1;

    /// <summary>The settled deviation that would reach the watched limit. Infinite if none would.</summary>
    public double CreepLimitHz => Watched switch
    {
        SwingLimit.Nadir => Limits.PeakLimitHz(Rise),
        SwingLimit.Shedding => Triggers.Where(stage => stage is { IsForbidden: true, RocofHzPerS: null, Side: > 0 })
            .Select(stage => Trigger.ClearShare * stage.ThresholdHz).Append(double.PositiveInfinity).Min(),
        _ => double.PositiveInfinity,
    };

    /// <param name="fleet">The system.</param>
    /// <param name="state">Its survivors.</param>
    /// <param name="longestDurationS">A service that ends later is withdrawn then.</param>
    public static Trip Of(Fleet fleet, FleetState state, double longestDurationS = FrequencySides.SimulatedS)
    {
        ThrowIfMalformed(fleet, state);
        var damping = Math.Max(state.DampingMwPerHz, 0);
        var (settings, machines) = (new List<Setting>(fleet.Machines.Length), new List<int>(fleet.Machines.Length));
        var stiffness = damping;
        var totalMw = 0.0;
        for (var machine = 0; machine < fleet.Machines.Length; machine++)
        {
            var setting = fleet.SettingOf(machine, state);
            var responds = setting is { Gain: not 0 } and not { StopUpMw: 0, StopDownMw: 0 };
            if (responds || (setting.Coupling > 0 && setting.Machine.FeelsSpeed))
            {
                settings.Add(setting);
                machines.Add(machine);
                stiffness += setting.ResponseMwPerHz;
                totalMw += setting.OutputMw;
            }
        }

        var (triggers, followers) = (Armed(fleet, state, longestDurationS), Held(fleet, state));
        var inertia = 2 * state.StoredEnergyMws / fleet.Limits.NominalHz;
        var isFinite = double.IsFinite(inertia + totalMw + triggers.Sum(trigger => trigger.ArmedMw) + followers.Sum(follower => follower.HeldMw));
        var stepS = Math.Min(inertia / stiffness / StepsPerInertiaTime, LongestStepS(fleet, inertia, followers));
        return new Trip(inertia, damping, [.. settings], triggers, followers, state.Rise)
        {
            Limits = fleet.Limits,
            Machines = [.. machines],
            Step = isFinite && inertia > 0 ? TimeStep.Within(stepS) : null,
        };
    }

    /// <summary>As a schedule must see it: a forbidden stage is a limit, and no help. One that may or may not fire does what is worse for the limit.</summary>
    public Trip Watching(SwingLimit limit)
    {
        // A fall that just misses a depth has stopped by itself. One that just misses a rate goes on, with no second chance.
        Trigger Seen(Trigger trigger) =>
            trigger.IsForbidden ? trigger with { Acts = false }
            : limit == SwingLimit.Rebound ? trigger.Moved(-Trigger.PlannedDoubts)
            : trigger.Moved(Trigger.PlannedDoubts) with { ThresholdHz = trigger.ThresholdHz };
        return this with { Watched = limit, Triggers = Array.ConvertAll(Triggers, Seen) };
    }

    /// <inheritdoc cref="Trigger.Moved"/>
    public Trip Moved(double doubts) => this with { Triggers = Array.ConvertAll(Triggers, trigger => trigger.Moved(doubts)) };

    /// <summary>What the load, the governors and the followers give when they have settled at this deviation.</summary>
    public double SettledMw(double deviationHz)
    {
        var totalMw = DampingMwPerHz * (deviationHz - StartHz);
        foreach (var setting in Settings)
        {
            totalMw += Sign * setting.SettledExtraMw(Sign * deviationHz);
        }

        foreach (var follower in Followers)
        {
            totalMw += follower.GivenMw(follower.OrderShare(deviationHz) - follower.OrderShare(StartHz));
        }

        return totalMw;
    }

    /// <summary>What the triggers that have fired give for good.</summary>
    public double LastingMw(bool[] fired) => Triggers.Where((_, index) => fired[index]).Sum(trigger => trigger.LastingMw);

    private static void ThrowIfMalformed(Fleet fleet, FleetState state)
    {
        bool IsWholeOrEmpty(int count) => count == 0 || count == fleet.Responders;
        if (state.ResponseMwPerHz.Count != fleet.Responders || !IsWholeOrEmpty(state.OutputMw.Count) || !IsWholeOrEmpty(state.RunningShare.Count)
            || !IsWholeOrEmpty(state.PumpedMw.Count) || !IsWholeOrEmpty(state.StopUpMw.Count) || state.StopDownMw.Count != state.StopUpMw.Count)
        {
            throw new ArgumentException($"A state needs {fleet.Responders} responses, one for each resource, and in each other list as many or none.", nameof(state));
        }
    }

    private static double HeldMw(Fleet fleet, FleetState state, int responder) => state.ResponseMwPerHz[responder] * fleet.Limits.MaxNadirDeviationHz;

    private static Trigger[] Armed(Fleet fleet, FleetState state, double longestDurationS) =>
    [
        .. fleet.Triggers
            .Select(trigger => trigger.In(state.Rise, longestDurationS) with
            {
                ArmedMw = trigger.Responder is not { } responder ? trigger.ArmedMw * state.LoadMw
                    : trigger.IsPump ? state.PumpedMw.ElementAtOrDefault(responder)
                    : HeldMw(fleet, state, responder),
            })
            .Where(trigger => !(trigger.ArmedMw <= 0)),
    ];

    private static Follower[] Held(Fleet fleet, FleetState state) =>
    [
        .. fleet.Followers
            .Select(follower => follower with { HeldMw = HeldMw(fleet, state, follower.Responder), Side = state.Rise ? -follower.Side : follower.Side })
            .Where(follower => !(follower.HeldMw <= 0)),
    ];

    private static double LongestStepS(Fleet fleet, double inertia, Follower[] followers)
    {
        var promptMwPerHz = followers.Where(follower => follower.Service.DeliveryS < PromptDeliveryS).Sum(follower => follower.MwPerHz);
        var windowS = fleet.Limits.RocofWindowS > 0 ? fleet.Limits.RocofWindowS : double.PositiveInfinity;
        var wantedS = Math.Min(inertia / promptMwPerHz / StepsPerInertiaTime, windowS / StepsPerWindow);
        return Math.Min(Math.Max(wantedS, ShortestWantedStepS), fleet.Triggers.Length + fleet.Followers.Length > 0 ? LongestStepWithServicesS : 1);
    }
}
