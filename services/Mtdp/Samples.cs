using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Mtdp;

internal sealed record Sample(FleetState State, double MtdpMw);

internal static class Samples
{
    /// <summary>Sampled trips with their simulated MTDP, less those that no secure schedule could hold.</summary>
    public static Sample[] Draw(PowerSystem system, int count, int seed)
    {
        var simulator = new FrequencySimulator(system);
        return Draw(system, simulator, new ResponseShapes(system, simulator), count, seed);
    }

    public static Sample[] Draw(PowerSystem system, FrequencySimulator simulator, ResponseShapes shapes, int count, int seed)
    {
        if (system.Generators.Count == 0)
        {
            return [];
        }

        var sampler = new ScheduleSampler(system, shapes.ReheatForms, seed);
        var trips = Enumerable.Range(0, count).Select(_ => sampler.Next()).ToArray();
        var mtdp = simulator.MtdpMw([.. trips.Select(trip => trip.State)]);

        // An unstable loop tolerates only what the load takes up within the deadband.
        var stable = Enumerable.Range(0, count).Where(i => mtdp[i] > trips[i].State.DampingMwPerHz * system.Frequency.DeadbandHz).ToList();
        var survivable = stable.FindAll(i => mtdp[i] >= trips[i].LeastLossMw);
        return [.. (survivable.Count >= count / 10 ? survivable : stable).Select(i => new Sample(trips[i].State, mtdp[i]))];
    }

    public static MtdpError ErrorOf(IReadOnlyList<MtdpPlane> planes, IReadOnlyList<Sample> samples)
    {
        var errors = samples.Select(sample => (planes.Min(plane => plane.At(sample.State)) / sample.MtdpMw) - 1).ToList();
        return new MtdpError
        {
            Samples = errors.Count,
            MeanUnderEstimate = errors.Average(error => Math.Max(-error, 0)),
            MaxUnderEstimate = Math.Max(-errors.Min(), 0),
            MaxOverEstimate = Math.Max(errors.Max(), 0),
            ShareOverEstimated = errors.Average(error => error > 1e-9 ? 1 : 0),
        };
    }

    public static FleetState Mean(IReadOnlyList<FleetState> states) => new()
    {
        StoredEnergyMws = states.Average(state => state.StoredEnergyMws),
        DampingMwPerHz = states.Average(state => state.DampingMwPerHz),
        ResponseMwPerHz = { states[0].ResponseMwPerHz.Select((_, i) => states.Average(state => state.ResponseMwPerHz[i])) },
    };
}
