using static Headroom.Reporting.Figures;

namespace Headroom.Cli.Simulations;

/// <summary>A simulated trip as the terminal and the report both state it.</summary>
internal static class TripWords
{
    public static IEnumerable<(string Label, string Text)> Figures(SimulatedTrip trip)
    {
        static string Side(bool isAbove) => isAbove ? "above" : "below";
        static string Deviation(double hz, bool isAbove, string otherwise) => double.IsFinite(hz) ? $"{Fixed(Math.Abs(hz), 4)} Hz {Side(isAbove)} nominal" : otherwise;
        var (excursion, windowS) = (trip.Excursion, trip.Limits.RocofWindowS);
        if (trip is { IsEvent: true, FirstArrest: { } arrest })
        {
            yield return ("Arrest", $"first at {Fixed(trip.FrequencyHz(arrest), 3)} Hz, after {Fixed(arrest.TimeS, 1)} s");
        }

        yield return ("Nadir", Deviation(trip.NadirDeviationHz, trip.NadirIsAbove, "none, since the frequency runs away or keeps swinging"));
        yield return ("RoCoF", $"{Fixed(excursion.RocofHzPerS, 4)} Hz/s{(windowS > 0 ? FormattableString.Invariant($" over {windowS} s") : "")}");
        yield return ("Steady", Deviation(excursion.SettledHz, trip.SettlesAbove, "none, since the governors cannot make up the loss"));
        if (excursion.ShedMw > 0)
        {
            yield return ("Shed", $"{Grouped(excursion.ShedMw, 1)} MW{(trip.Limits.MaxShedShare > 0 ? "" : " would be shed, which the trace leaves out")}");
        }

        if (trip.Fit is { } fit)
        {
            var from = trip.IsEvent ? $"{Side(trip.NadirIsAbove)} nominal" : $"{Side(trip.Survivors.Rise)} its start";
            yield return ("Recorded", $"{Fixed(fit.DeviationHz, 4)} Hz {from}, in {Path.GetFileName(fit.Recording.Name)}");
            yield return ("Margin", fit.SuggestedLossMargin switch
            {
                0 => "none is needed for this trip",
                { } margin => $"a loss_margin of {Fixed(margin, 2)} covers this trip",
                _ => $"no loss_margin up to 1 fits; check the {(trip.IsEvent ? "event's figures" : "snapshot and its models")}",
            });
        }
    }
}
