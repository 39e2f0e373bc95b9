using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Checks;

/// <summary>(8)-(10): every contingency of every period, simulated.</summary>
internal static class FrequencyCheck
{
    private const int NoGenerator = -1;

    private static readonly Rule Rocof = new("rocof", "RoCoF after its loss", "Hz/s");
    private static readonly Rule Nadir = new("nadir", "the nadir deviation after its loss", "Hz");
    private static readonly Rule Steady = new("steady", "the steady deviation after its loss", "Hz");

    public static void Run(Audit audit)
    {
        if (audit.System.Frequency is not { } limits)
        {
            audit.Result.Warnings.Add("The system states no frequency limits, so frequency was not checked.");
            return;
        }

        var simulator = new FrequencySimulator(audit.System);
        foreach (var (t, period) in audit.Periods.Index())
        {
            audit.Cancellation.ThrowIfCancellationRequested();
            var losses = Contingencies(audit.System, period).ToList();
            var states = losses.ConvertAll(loss => Survivors.After(audit.System, period, audit.Day.Periods[t].LoadMw, loss.Generator));
            var nadirs = simulator.NadirDeviationsHz(states, losses.ConvertAll(loss => loss.Mw));
            foreach (var (i, (id, lossMw, _)) in losses.Index())
            {
                var trip = new TripResult { Period = t, Tripped = id, LossMw = lossMw, NadirDeviationHz = nadirs[i] };
                if (!(lossMw <= 0))
                {
                    trip.RocofHzPerS = lossMw * limits.NominalHz / (2 * states[i].StoredEnergyMws);
                    trip.SteadyDeviationHz = SteadyDeviationHz(states[i], lossMw, limits.DeadbandHz);
                }

                audit.Result.Trips.Add(trip);
                audit.At(t, id).AtMost(Rocof, trip.RocofHzPerS, limits.MaxRocofHzPerS, Tolerance.Frequency);
                audit.At(t, id).AtMost(Nadir, trip.NadirDeviationHz, limits.MaxNadirDeviationHz, Tolerance.Frequency);
                audit.At(t, id).AtMost(Steady, trip.SteadyDeviationHz, limits.MaxSteadyDeviationHz, Tolerance.Frequency);
            }
        }
    }

    private static IEnumerable<(string Id, double Mw, int Generator)> Contingencies(PowerSystem system, PeriodSchedule period) =>
    [
        .. system.Generators.Index().Where(unit => period.Generators[unit.Index].On)
            .Select(unit => (unit.Item.Id, period.Generators[unit.Index].PowerMw, unit.Index)),
        .. system.Plants.Index().Where(plant => plant.Item.Contingency)
            .Select(plant => (plant.Item.Id, period.Plants[plant.Index].PowerMw, NoGenerator)),
        .. system.Infeeds.Select(infeed => (infeed.Id, infeed.LossMw, NoGenerator)),
    ];

    private static double SteadyDeviationHz(FleetState state, double lossMw, double deadbandHz)
    {
        var response = state.ResponseMwPerHz.Sum();
        return lossMw <= state.DampingMwPerHz * deadbandHz
            ? lossMw / state.DampingMwPerHz
            : (lossMw + (response * deadbandHz)) / (state.DampingMwPerHz + response);
    }
}
