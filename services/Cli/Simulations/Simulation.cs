using Headroom.Grid;
using Headroom.Grid.Events;
using Headroom.Grid.Frequency;
using Headroom.Grid.Input;
using Headroom.Grid.Psse;
using Headroom.Reporting;
using Headroom.V1;
using Headroom.Verification;

namespace Headroom.Cli.Simulations;

/// <summary>Simulates a trip of a snapshot, a trip of a schedule, or a recorded event.</summary>
/// <param name="DurationS">Of the trace. Null for the usual one.</param>
/// <param name="Recording">Reads what to compare with, given the nominal frequency. It gives null if there is nothing.</param>
internal sealed record Simulation(double? DurationS, Func<double, FrequencyRecording?> Recording)
{
    private const double UsualDurationS = 60;

    public SimulatedTrip OfSnapshot(Snapshot snapshot, string id)
    {
        var (survivors, lossMw) = snapshot.Trip(id);
        var name = id.Trim().ToUpperInvariant();
        ThrowIfNothingToSimulate(name, survivors, lossMw, "in this snapshot");

        // Stability is judged at the steady limit, for which the point where this trip settles stands in.
        var steadyHz = new FrequencySimulator(snapshot.System).Settle(survivors, lossMw).DeviationHz;
        snapshot.System.Frequency.MaxSteadyDeviationHz = double.IsFinite(steadyHz) ? steadyHz : 0;
        return OfTrip(snapshot.System, name, "", survivors, lossMw, snapshot.Warnings);
    }

    public SimulatedTrip OfSchedule(Case source, Day day, Schedule schedule, int period, string id)
    {
        var trips = VerificationStage.TripsOf(source.System, day, schedule, period);
        var time = $"at {day.Clock(period)}";
        if (trips.Find(trip => trip.Loss.Id == id.Trim()) is not { } chosen)
        {
            var largest = trips.OrderByDescending(trip => trip.SizeMw).Select(trip => trip.Loss.Id);
            throw new InputException("--trip", $"{Wording.Quote(id)} is nothing that runs {time}; the largest losses then are {Wording.List(largest, most: 5)}");
        }

        ThrowIfNothingToSimulate(chosen.Loss.Id, chosen.Survivors(), chosen.SizeMw, time);
        return OfTrip(source.System, chosen.Loss.Id, $" {time}", chosen.Survivors(), chosen.SizeMw, [.. source.Warnings, .. source.DataNotes]);
    }

    public SimulatedTrip OfEvent(RecordedEvent recorded, string file)
    {
        var (simulator, nominalHz) = (new FrequencySimulator(recorded.System), recorded.System.Frequency.NominalHz);
        Trace Run(double factor) => simulator.Trace(
            recorded.State, [.. recorded.Losses.Select(loss => loss with { Mw = factor * loss.Mw })], DurationS ?? recorded.DurationS, nominalHz - recorded.InitialHz);
        var (name, lossMw) = (Path.GetFileNameWithoutExtension(file), recorded.Losses.Sum(loss => loss.Mw));
        var title = $"Simulated frequency of {name}, which loses {Figures.Grouped(Math.Abs(lossMw), 1)} MW of {(lossMw < 0 ? "load" : "supply")} in all";
        var simulated = new SimulatedTrip(name, title, recorded.System, recorded.State, Math.Abs(lossMw), Run(1)) { IsEvent = true };
        if (simulated.Trace.Samples.Count == 0)
        {
            throw new InputException(file, "inertia_mws is too small beside the load's damping to be simulated; it is the stored energy in MW·s");
        }

        double NadirHz(double factor) => (simulated with { Trace = Run(factor) }).NadirDeviationHz;
        var fit = Recording(nominalHz) is { } recording ? RecordingFit.Of(recording, nominalHz, simulated.NadirIsAbove, NadirHz) : null;
        return Compared(simulated, fit, recorded.Warnings);
    }

    private static SimulatedTrip Compared(SimulatedTrip trip, RecordingFit? fit, IEnumerable<string> warnings)
    {
        const string SetByRelay = "load is shed, so a relay sets the nadir and the suggested loss_margin says little; compare the traces before the shedding";
        var sheds = trip is { Limits.MaxShedShare: > 0, Excursion.ShedMw: > 0 };
        string[] ofMargin = fit is not null && sheds ? [SetByRelay] : [];
        return trip with { Fit = fit, Warnings = [.. warnings, .. fit?.Warnings ?? [], .. ofMargin] };
    }

    private static void ThrowIfNothingToSimulate(string id, FleetState survivors, double lossMw, string when)
    {
        if (lossMw == 0 || survivors.StoredEnergyMws <= 0)
        {
            throw new InputException("--trip", lossMw == 0 ? $"{id} gives no power {when}" : $"no inertia is left without {id}");
        }
    }

    private SimulatedTrip OfTrip(PowerSystem system, string id, string time, FleetState survivors, double lossMw, IReadOnlyList<string> warnings)
    {
        var (simulator, margin) = (new FrequencySimulator(system), system.Frequency.LossMargin);
        var countedMw = (1 + margin) * lossMw;
        var trace = simulator.Trace(survivors, [new TimedLoss(0, countedMw)], DurationS ?? UsualDurationS) with { Excursion = simulator.Simulate([survivors], [countedMw])[0] };
        var title = $"Simulated frequency after {id} trips {(survivors.Rise ? "while it takes" : "with")} {Figures.Grouped(lossMw, 1)} MW{time}"
            + (margin > 0 ? $", with {Figures.Percent(margin)} added to the loss" : "");
        double NadirHz(double factor) => simulator.NadirDeviationsHz([survivors], [factor * lossMw])[0];
        var fit = Recording(system.Frequency.NominalHz) is { } recording ? RecordingFit.Of(recording, recording.BeforeHz, survivors.Rise, NadirHz) : null;
        return Compared(new SimulatedTrip(id, title, system, survivors, lossMw, trace), fit, warnings);
    }
}
