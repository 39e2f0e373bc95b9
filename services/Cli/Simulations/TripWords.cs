using static Headroom.Reporting.Figures;

namespace Headroom.Cli.Simulations;

/// <summary>A simulated trip as the terminal and the report both state it.</summary>
internal static class TripWords
{
    public static string Title(SimulatedTrip trip) =>
        $"Simulated frequency after {trip.Id} trips {(trip.Survivors.Rise ? "while it takes" : "with")} {Grouped(trip.LossMw, 1)} MW";

    public static IEnumerable<(string Label, string Text)> Figures(SimulatedTrip trip)
    {
        var side = trip.Survivors.Rise ? "above" : "below";
        string Deviation(double hz, string otherwise) => double.IsFinite(hz) ? $"{Fixed(hz, 4)} Hz {side} nominal" : otherwise;

        yield return ("Nadir", Deviation(trip.NadirDeviationHz, "none, since the frequency runs away or keeps swinging"));
        yield return ("RoCoF", $"{Fixed(trip.RocofHzPerS, 4)} Hz/s");
        yield return ("Steady", Deviation(trip.SteadyDeviationHz, "none, since the governors cannot make up the loss"));
        if (trip.Recording is { } recording)
        {
            yield return ("Recorded", $"{Fixed(trip.RecordedDeviationHz, 4)} Hz {side} its start, in {Path.GetFileName(recording.Name)}");
            yield return ("Margin", trip.SuggestedLossMargin switch
            {
                0 => "none is needed for this trip",
                { } margin => $"a loss_margin of {Fixed(margin, 2)} covers this trip",
                _ => "no loss_margin up to 1 fits; check the snapshot and its models",
            });
        }
    }
}
