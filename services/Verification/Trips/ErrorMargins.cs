using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Trips;

/// <summary>How much error in loss, inertia and governor speed a schedule survives, each on its own.</summary>
internal sealed class ErrorMargins
{
    private const double MostLossShare = 10;
    private const double MostInertiaShare = 0.9;
    private const double MostGovernorShare = 4;
    private const int Decimals = 3;

    // The search bisects on this many trips, and then tries the share that it found on all.
    private const int Suspects = 8;

    // A trip that comes less than half as near to a limit as the worst does not set a margin.
    private const double LeastShareOfWorstUse = 0.5;

    private readonly PowerSystem system;
    private readonly FrequencySimulator simulator;
    private readonly List<Trip> trips;

    private ErrorMargins(PowerSystem system, FrequencySimulator simulator, List<Trip> trips) =>
        (this.system, this.simulator, this.trips) = (system, simulator, trips);

    /// <param name="system">The fleet and its limits.</param>
    /// <param name="simulator">Of that system.</param>
    /// <param name="simulated">The trips of the published periods, each with the greatest share of a limit that it takes.</param>
    public static Robustness Of(PowerSystem system, FrequencySimulator simulator, List<(Trip Trip, double Use)> simulated)
    {
        var leastUse = LeastShareOfWorstUse * Math.Min(simulated.Select(entry => entry.Use).DefaultIfEmpty().Max(), 1);
        var nearest = simulated.Where(entry => entry.Trip.SizeMw > 0 && !(entry.Use < leastUse)).OrderByDescending(entry => entry.Use);
        var margins = new ErrorMargins(system, simulator, [.. nearest.Select(entry => entry.Trip)]);

        // A smaller loss may fail where the whole one holds, since it may not fire a trigger. So the search starts from the loss itself.
        var (least, most) = margins.FailingWithLargerLosses(margins.trips, 0).Count == 0 ? (0, MostLossShare) : (-1, 0);
        var lossShare = margins.Greatest(least, most, margins.FailingWithLargerLosses);
        return lossShare < 0 ? new Robustness { LossShare = lossShare } : new Robustness
        {
            LossShare = lossShare,
            InertiaShare = margins.Greatest(0, MostInertiaShare, margins.FailingWithLessInertia),
            GovernorShare = margins.Greatest(0, MostGovernorShare, margins.FailingWithSlowerGovernors),
        };
    }

    private double Greatest(double least, double most, Func<List<Trip>, double, List<Trip>> failing)
    {
        var precision = Math.Pow(10, -Decimals - 1);
        var share = most;
        var suspects = trips.Take(Suspects).ToList();
        while (suspects.Count > 0 && share > least)
        {
            share = Bisection.Greatest(least, share, precision, tried => failing(suspects, tried).Count == 0);
            suspects = [.. failing(trips, share).Take(Suspects)];
        }

        // Downwards, once the bisection's own shortfall has been allowed for.
        return Math.Round(share + precision, Decimals, MidpointRounding.ToNegativeInfinity) + 0.0;
    }

    private List<Trip> FailingWithLargerLosses(List<Trip> tried, double share) => Failing(tried, simulator, lossFactor: 1 + share);

    private List<Trip> FailingWithSlowerGovernors(List<Trip> tried, double share) =>
        Failing(tried, new FrequencySimulator(system.WithTimeConstantsScaled(1 + share)));

    private List<Trip> FailingWithLessInertia(List<Trip> tried, double share) => Failing(tried, simulator, inertiaFactor: 1 - share);

    /// <summary>The worst first.</summary>
    private List<Trip> Failing(List<Trip> tried, FrequencySimulator model, double lossFactor = 1, double inertiaFactor = 1)
    {
        var failing = tried.Zip(Outcome.Of(model, system.Frequency, tried, lossFactor, inertiaFactor)).Where(pair => !pair.Second.IsWithinLimits);
        return [.. failing.OrderByDescending(pair => pair.Second.Use).Select(pair => pair.First)];
    }
}
