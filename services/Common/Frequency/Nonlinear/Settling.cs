using MathNet.Numerics.RootFinding;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Where a trip comes to rest.</summary>
/// <param name="DeviationHz">Negative where triggered response gives more than was lost.</param>
/// <param name="DeepestHz">The deepest deviation on the way there, which says what has fired.</param>
internal readonly record struct Settling(double DeviationHz, double DeepestHz)
{
    private const double FirstTryHz = 0.25;
    private const double FurthestHz = 1e9;

    /// <param name="trip">The survivors.</param>
    /// <param name="lossMw">The loss.</param>
    /// <param name="peakHz">The deepest that a simulation went.</param>
    public static Settling Of(Trip trip, double lossMw, double peakHz)
    {
        var deviationHz = Balance(trip, lossMw - trip.FiredMw(peakHz));

        // On its way to rest, the frequency may yet creep past further thresholds.
        foreach (var trigger in trip.Triggers.OrderBy(trigger => trigger.ThresholdHz))
        {
            if (trigger.ThresholdHz > peakHz && trigger.ThresholdHz < deviationHz)
            {
                peakHz = trigger.ThresholdHz;
                deviationHz = Balance(trip, lossMw - trip.FiredMw(peakHz));
            }
        }

        return new Settling(deviationHz, Math.Max(peakHz, deviationHz));
    }

    private static double Balance(Trip trip, double lossMw)
    {
        if (lossMw == 0)
        {
            return 0;
        }

        var sign = lossMw < 0 ? -1 : 1;
        var (nearHz, farHz) = (0.0, FirstTryHz);
        while (!(Surplus(farHz) >= 0))
        {
            (nearHz, farHz) = (farHz, 4 * farHz);
            if (farHz > FurthestHz)
            {
                return sign * double.PositiveInfinity;
            }
        }

        const double Accuracy = 1e-13;
        const int MostIterations = 200;
        Brent.TryFindRoot(Surplus, nearHz, farHz, Accuracy, MostIterations, out var sizeHz);
        return sign * sizeHz;

        double Surplus(double sizeHz) => (trip.SettledMw(sign * sizeHz) / lossMw) - 1;
    }
}
