using System.Runtime.CompilerServices;
using Headroom.Grid.Resources;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>A trajectory that was followed to its end.</summary>
/// <param name="Path">Where it stood then.</param>
/// <param name="UseSteps">The steps that it takes to see its greatest use of the watched limit.</param>
/// <param name="IsBounded">False if it ran away or never settled.</param>
internal readonly record struct Followed(Trajectory Path, int UseSteps, bool IsBounded)
{
    public double PeakHz => IsBounded ? Path.PeakHz : double.PositiveInfinity;
}

/// <summary>How long a trajectory is followed.</summary>
/// <param name="LeastS">It is followed at least this long, since slow governors can bring a deeper second swing.</param>
/// <param name="PeakTimes">And this many times as long as it took to reach its first peak, after each peak that has hardly decayed.</param>
internal sealed record Watch(double LeastS, double PeakTimes)
{
    private const int MostSteps = 1 << 16;
    private const int MostLeastSteps = 1 << 13;

    // Slope times time, over the deviation: what is still to come of a deviation that creeps to rest is less than this share.
    private const double Creeping = 1e-2;
    private const double Still = 1e-8;
    private const double Undecayed = 0.5;
    private const double Overshoot = 1.01;

    public static Watch FirstSwing { get; } = new(0, 0);

    // An oscillation's second peak comes at 3 to 5 times the time of its first.
    public static Watch UntilSettled { get; } = new(FrequencySides.SimulatedS, 5);

    /// <summary>Only which triggers fire is wanted, so there is no more to see once they all have.</summary>
    public bool EndsWithFiring { get; init; }

    /// <param name="trip">The survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    /// <param name="lossMw">The loss.</param>
    /// <param name="givenUpHz">A deviation that counts as a runaway.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Followed Follow(Trip trip, Banks banks, double lossMw, double givenUpHz)
    {
        var path = new Trajectory(trip, banks);
        var untilS = Math.Max(Math.Min(LeastS, MostLeastSteps * path.StepS), trip.Limits.RocofWindowS);
        var (firstPeakS, use, useSteps) = (0.0, 0.0, 0);
        while (path.Steps < MostSteps && Math.Abs(path.DeviationHz) < givenUpHz)
        {
            path.Step(lossMw);
            var latestUse = path.Use;
            (use, useSteps) = latestUse > use ? (latestUse, path.Steps) : (use, useSteps);
            if (path.Turned && PeakTimes > 0 && IsUndecayed(trip, path, lossMw))
            {
                firstPeakS = firstPeakS > 0 ? firstPeakS : path.TimeS;
                untilS = Math.Max(untilS, path.TimeS + (PeakTimes * firstPeakS));
            }

            // A service that ends is a second loss.
            if ((path.TimeS >= untilS && path.TimeS > path.Triggers.WithdrawnS && HasStoppedGrowing(trip, path, lossMw)) || (EndsWithFiring && path.Triggers.HaveAllFired))
            {
                return new Followed(path, useSteps, IsBounded: true);
            }
        }

        return new Followed(path, useSteps, IsBounded: false);
    }

    private static bool IsUndecayed(Trip trip, Trajectory path, double lossMw)
    {
        var settledHz = Settling.Of(trip, lossMw, path.Triggers.Fired).DeviationHz;
        return path.PeakHz > Overshoot * settledHz && path.DeviationHz - settledHz > Undecayed * (path.PeakHz - settledHz);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasStoppedGrowing(Trip trip, Trajectory path, double lossMw)
    {
        var growth = path.Slope * path.TimeS / path.PeakHz;
        return growth <= 0 || (growth < Creeping && IsCreepingToRest(trip, path, lossMw, growth));
    }

    // Just before a true peak the slope is small too, but the deviation then lies beyond where it will settle.
    private static bool IsCreepingToRest(Trip trip, Trajectory path, double lossMw, double growth) =>
        trip.SettledMw(path.DeviationHz) + trip.LastingMw(path.Triggers.Fired) <= lossMw || growth < Still;
}
