using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>How far frequency moves after a loss, in sizes.</summary>
internal readonly record struct Excursion(double RocofHzPerS, double NadirDeviationHz, double SteadyDeviationHz)
{
    // Enough to keep the simulator's threads busy, and few enough for their states to take little memory.
    private const int TripsAtOnce = 128;

    public static Excursion[] Of(FrequencySimulator simulator, FrequencyLimits limits, IEnumerable<(FleetState Survivors, double LossMw)> trips) =>
    [
        .. trips.Chunk(TripsAtOnce).SelectMany(batch =>
        {
            var nadirsHz = simulator.NadirDeviationsHz(Array.ConvertAll(batch, trip => trip.Survivors), Array.ConvertAll(batch, trip => trip.LossMw));
            return batch.Select((trip, i) => trip.LossMw <= 0 ? default : new Excursion(
                trip.LossMw * limits.NominalHz / (2 * trip.Survivors.StoredEnergyMws), nadirsHz[i], simulator.Settle(trip.Survivors, trip.LossMw).DeviationHz));
        }),
    ];

    /// <summary>The greatest share of any limit that it takes.</summary>
    public double Use(FrequencyLimits limits) => Math.Max(
        RocofHzPerS / limits.MaxRocofHzPerS,
        Math.Max(NadirDeviationHz / limits.MaxNadirDeviationHz, SteadyDeviationHz / limits.MaxSteadyDeviationHz));

    public bool IsWithin(FrequencyLimits limits) =>
        RocofHzPerS <= limits.MaxRocofHzPerS + Tolerance.Frequency
        && NadirDeviationHz <= limits.MaxNadirDeviationHz + Tolerance.Frequency
        && SteadyDeviationHz <= limits.MaxSteadyDeviationHz + Tolerance.Frequency;
}
