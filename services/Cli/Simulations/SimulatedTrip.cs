using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Cli.Simulations;

/// <summary>A trip or a recorded event, as it was simulated.</summary>
/// <param name="Id">What trips, or the event's file.</param>
/// <param name="Title">A sentence without its full stop.</param>
/// <param name="System">It names the responders.</param>
/// <param name="Survivors">The state that was simulated. Deviations are positive in its direction.</param>
/// <param name="LossMw">As scheduled. Of an event, all its losses together.</param>
/// <param name="Trace">Its excursion is over all time for a trip, and over the trace for an event.</param>
internal sealed record SimulatedTrip(string Id, string Title, PowerSystem System, FleetState Survivors, double LossMw, Trace Trace)
{
    public bool IsEvent { get; init; }

    public RecordingFit? Fit { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public FrequencyLimits Limits => System.Frequency;

    public Excursion Excursion => Trace.Excursion;

    /// <summary>A size. Infinite if the frequency never settles.</summary>
    public double NadirDeviationHz => Math.Max(Excursion.PeakHz, Excursion.ReboundHz);

    public bool NadirIsAbove => Survivors.Rise != Excursion.ReboundHz > Excursion.PeakHz;

    public bool SettlesAbove => Survivors.Rise != Excursion.SettledHz < 0;

    /// <summary>Where the frequency first stops moving away from nominal. Null if it never does within the trace.</summary>
    public TraceSample? FirstArrest => Enumerable.Range(1, Math.Max(Trace.Samples.Count - 2, 0))
        .Where(index => Size(index) > Size(index - 1) && Size(index) > Size(index + 1))
        .Select(index => (TraceSample?)Trace.Samples[index])
        .FirstOrDefault();

    public double FrequencyHz(TraceSample sample) => Limits.NominalHz + (Survivors.Rise ? sample.DeviationHz : -sample.DeviationHz);

    private double Size(int sample) => Math.Abs(Trace.Samples[sample].DeviationHz);
}
