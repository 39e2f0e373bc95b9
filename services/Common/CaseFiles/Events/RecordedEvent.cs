using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Grid.Events;

/// <summary>A disturbance as a report describes it: a system in balance, what was lost and when, and what stood ready.</summary>
/// <param name="System">Its services and shedding stages, which always act. It has no generators.</param>
/// <param name="State">What held the frequency before the first loss.</param>
/// <param name="Losses">Positive where they lower the frequency.</param>
/// <param name="InitialHz">The frequency before the first loss.</param>
/// <param name="Warnings">What was left out.</param>
internal sealed record RecordedEvent(PowerSystem System, FleetState State, IReadOnlyList<TimedLoss> Losses, double InitialHz, IReadOnlyList<string> Warnings)
{
    public const double AfterLastLossS = 60;

    public double DurationS => Losses.Max(loss => loss.TimeS) + AfterLastLossS;
}
