using MathNet.Numerics.RootFinding;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Where a trip comes to rest.</summary>
/// <param name="DeviationHz">Negative where triggered response gives more than was lost.</param>
/// <param name="PassedHz">The deepest threshold that it creeps past on the way there; 0 if none.</param>
/// <param name="Fired">By trigger.</param>
internal readonly record struct Settling(double DeviationHz, double PassedHz, bool[] Fired)
{
    private const double FirstTryHz = 0.25;
    private const double FurthestHz = 1e9;

    public double DeepestHz => Math.Max(PassedHz, DeviationHz);

    /// <param name="trip">The survivors.</param>
    /// <param name="lossMw">The loss.</param>
    /// <param name="fired">The triggers that a simulation saw fire. The frequency may yet creep past further thresholds.</param>
    public static Settling Of(Trip trip, double lossMw, bool[] fired)
    {
        var settling = new Settling(Balance(trip, lossMw - trip.LastingMw(fired)), 0, [.. fired]);
        while (settling.NextPassed(trip) is { } next)
        {
            settling.Fired[next] = true;
            var passedHz = Math.Max(settling.PassedHz, trip.Triggers[next].Side * trip.Triggers[next].ThresholdHz);
            settling = new Settling(Balance(trip, lossMw - trip.LastingMw(settling.Fired)), passedHz, settling.Fired);
        }

        return settling;
    }

    /// <summary>What the stages that have fired drop, or would have dropped.</summary>
    public double ShedMw(Trip trip)
    {
        var fired = Fired;
        return trip.Triggers.Where((trigger, index) => fired[index] && trigger.Responder is null).Sum(stage => stage.ArmedMw);
    }

    private static double Balance(Trip trip, double lossMw)
    {
        if (lossMw == 0)
        {
            return trip.StartHz;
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
        return trip.StartHz + (sign * sizeHz);

        double Surplus(double sizeHz) => (trip.SettledMw(trip.StartHz + (sign * sizeHz)) / lossMw) - 1;
    }

    private int? NextPassed(Trip trip)
    {
        var (deviationHz, fired) = (DeviationHz, Fired);
        return trip.Triggers.Index()
            .Where(entry => !fired[entry.Index] && entry.Item.RocofHzPerS is null && entry.Item.ThresholdHz < entry.Item.Side * deviationHz)
            .OrderBy(entry => entry.Item.ThresholdHz)
            .Select(entry => (int?)entry.Index)
            .FirstOrDefault();
    }
}
