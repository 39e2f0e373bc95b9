using Headroom.Grid.Frequency;
using Headroom.Grid.Psse;
using Headroom.V1;

namespace Headroom.Cli.Simulations;

/// <summary>One trip of a snapshot, and how it compares with a recording. Deviations are sizes.</summary>
internal sealed class SimulatedTrip
{
    private const int MostMarginPercent = 100;

    public SimulatedTrip(Snapshot snapshot, string id, double durationS, FrequencyRecording? recording)
    {
        var (survivors, lossMw) = snapshot.Trip(id);
        Id = id.Trim().ToUpperInvariant();
        if (lossMw == 0 || survivors.StoredEnergyMws <= 0)
        {
            throw new InputException("--trip", lossMw == 0 ? $"{Id} gives no power in this snapshot" : $"no inertia is left without {Id}");
        }

        Limits = snapshot.System.Frequency;
        Survivors = survivors;
        LossMw = lossMw;
        Recording = recording;
        SteadyDeviationHz = new FrequencySimulator(snapshot.System).Settle(survivors, lossMw).DeviationHz;

        // Stability is judged at the steady limit, for which the point where this trip settles stands in.
        Limits.MaxSteadyDeviationHz = double.IsFinite(SteadyDeviationHz) ? SteadyDeviationHz : 0;
        var simulator = new FrequencySimulator(snapshot.System);
        NadirDeviationHz = simulator.NadirDeviationsHz([survivors], [lossMw])[0];
        Trace = [.. simulator.Curve(survivors, lossMw, durationS).Select(sample => (sample.TimeS, Limits.NominalHz + (Sign * sample.DeviationHz)))];
        Warnings = [.. snapshot.Warnings, .. recording?.Warnings ?? []];
        if (recording is null)
        {
            return;
        }

        RecordedDeviationHz = recording.Samples.Max(sample => Sign * (sample.FrequencyHz - recording.BeforeHz));
        if (RecordedDeviationHz <= 0)
        {
            var moves = survivors.Rise ? "rises above" : "falls below";
            throw new InputException(recording.Name, $"its frequency never {moves} that at time 0, as it must after this trip");
        }

        if (Sign * (recording.Samples[^1].FrequencyHz - recording.BeforeHz) == RecordedDeviationHz)
        {
            Warnings.Add($"{recording.Name}: ends at its greatest deviation, so the nadir may lie beyond it and the margin be too small");
        }

        SuggestedLossMargin = Enumerable.Range(0, double.IsFinite(NadirDeviationHz) ? MostMarginPercent + 1 : 0)
            .Select(percent => (double?)percent / 100)
            .FirstOrDefault(margin => simulator.NadirDeviationsHz([survivors], [lossMw * (1 + margin!.Value)])[0] >= RecordedDeviationHz);
    }

    public string Id { get; }

    public FrequencyLimits Limits { get; }

    public FleetState Survivors { get; }

    public double LossMw { get; }

    public double RocofHzPerS => LossMw * Limits.NominalHz / (2 * Survivors.StoredEnergyMws);

    /// <summary>Over all time. Infinite if the frequency never settles.</summary>
    public double NadirDeviationHz { get; }

    public double SteadyDeviationHz { get; }

    public IReadOnlyList<(double TimeS, double FrequencyHz)> Trace { get; }

    public FrequencyRecording? Recording { get; }

    /// <summary>From the recording's own frequency before the trip.</summary>
    public double RecordedDeviationHz { get; }

    /// <summary>The least whole percentage at which the simulated nadir is as deep as the recorded one. Null if none is.</summary>
    public double? SuggestedLossMargin { get; }

    public List<string> Warnings { get; }

    private int Sign => Survivors.Rise ? 1 : -1;
}
