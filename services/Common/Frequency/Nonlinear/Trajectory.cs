using System.Runtime.CompilerServices;
using Headroom.Grid.Resources;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>
/// Steps the swing equation from rest. The governors get the mean deviation that the last slope predicts for the step, and give
/// their mean power over it. That is of second order, and it keeps the balance of energy exactly.
/// </summary>
internal sealed class Trajectory
{
    private const int KinkSamples = 8;

    private readonly Trip trip;
    private readonly Banks banks;
    private readonly History? history;
    private readonly double[] followerShares;
    private readonly double[] followersSeenHz;
    private double earlierSlope;
    private double firedMws;

    /// <param name="trip">The survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    public Trajectory(Trip trip, Banks banks)
    {
        (this.trip, this.banks) = (trip, banks);
        (StepS, Inertia, DeviationHz) = (trip.Step!.Value.Seconds, trip.Inertia, trip.StartHz);
        Triggers = new TriggerStates(trip.Triggers);
        history = trip.Followers.Length > 0 || trip.Limits.RocofWindowS > 0 ? new History(trip.StartHz, StepS, trip.Limits.RocofWindowS) : null;
        followerShares = Array.ConvertAll(trip.Followers, follower => follower.OrderShare(trip.StartHz));
        followersSeenHz = Array.ConvertAll(trip.Followers, _ => trip.StartHz);
        banks.Restart();
    }

    public double StepS { get; }

    public int Steps { get; private set; }

    public double TimeS => Steps * StepS;

    /// <summary>A later loss may take some away.</summary>
    public double Inertia { get; set; }

    public double DeviationHz { get; private set; }

    /// <summary>The mean over the last step, in Hz/s.</summary>
    public double Slope { get; private set; }

    /// <summary>What the governors were given in the last step.</summary>
    public (double FallHz, double FallHzPerS) Input { get; private set; }

    public TriggerStates Triggers { get; }

    /// <summary>Whether the deviation stopped growing in the last step.</summary>
    public bool Turned => earlierSlope > 0 && Slope <= 0;

    /// <summary>The greatest deviation so far, between the steps too.</summary>
    public double PeakHz { get; private set; }

    /// <summary>The size of the greatest deviation the other way.</summary>
    public double ReboundHz { get; private set; }

    /// <summary>Over the window; 0 without one.</summary>
    public double SteepestHzPerS => history?.SteepestHzPerS ?? 0;

    /// <summary>The greatest share of the watched limit so far.</summary>
    public double Use => trip.Watched switch
    {
        SwingLimit.Nadir => PeakHz / trip.Limits.PeakLimitHz(trip.Rise),
        SwingLimit.Rocof => SteepestHzPerS / trip.Limits.MaxRocofHzPerS,
        SwingLimit.Shedding => Triggers.ForbiddenUse / Trigger.ClearShare,
        _ => ReboundHz / trip.Limits.PeakLimitHz(!trip.Rise),
    };

    public double FollowerMw(int follower) => trip.Followers[follower].GivenMw(followerShares[follower] - trip.Followers[follower].OrderShare(trip.StartHz));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double lossMw)
    {
        if (Steps == 0)
        {
            earlierSlope = Slope = lossMw / Inertia;
            history?.FirstSlope = Slope;
        }

        var startHz = DeviationHz;
        Input = (trip.Sign * (startHz + (Slope * StepS / 2)), trip.Sign * (Slope + (Slope - earlierSlope)));
        var responseMw = (trip.Sign * banks.Step(Input.FallHz, Input.FallHzPerS)) + StepFollowers();
        var slope = (lossMw - responseMw - (trip.DampingMwPerHz * (startHz - trip.StartHz))) * (1 / (Inertia + (trip.DampingMwPerHz * StepS / 2)));
        earlierSlope = Slope;
        Slope = trip.Triggers.Length > 0 ? WithTriggers(slope) : slope;
        DeviationHz += Slope * StepS;
        Steps++;
        history?.Add(DeviationHz);
        Pass(DeviationHz);
        if (Turned && !Triggers.IsAnyActing)
        {
            // The top of the parabola through the last three points.
            var sum = earlierSlope + Slope;
            Pass(startHz + (StepS * sum * sum / (8 * (earlierSlope - Slope))));
        }
    }

    private void Pass(double deviationHz)
    {
        PeakHz = deviationHz > PeakHz ? deviationHz : PeakHz;
        ReboundHz = -deviationHz > ReboundHz ? -deviationHz : ReboundHz;
    }

    /// <summary>The followers' mean MW over the step.</summary>
    private double StepFollowers()
    {
        var totalMw = 0.0;
        for (var i = 0; i < followerShares.Length; i++)
        {
            var follower = trip.Followers[i];
            var aheadS = StepS - follower.Service.DelayS;
            var seenHz = aheadS >= 0 ? DeviationHz + (Slope * aheadS) : history!.At(TimeS + aheadS);
            (followerShares[i], var meanShare) = follower.Step(followerShares[i], followersSeenHz[i], seenHz, StepS);
            followersSeenHz[i] = seenHz;
            totalMw += follower.GivenMw(meanShare - follower.OrderShare(trip.StartHz));
        }

        return totalMw;
    }

    /// <summary>The step's mean slope, given what it would be without the triggers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WithTriggers(double freeSlope)
    {
        var endHz = Triggers.IsAnyActing ? DeviationAfter(StepS, freeSlope) : DeviationHz + (freeSlope * StepS);
        if (!Triggers.IsQuietAt(DeviationHz) || !Triggers.IsQuietAt(endHz))
        {
            Cross(endHz);
        }

        if (!Triggers.IsAnyActing)
        {
            return freeSlope;
        }

        SeekKink(freeSlope, Math.Abs(endHz - DeviationHz) + Math.Abs(earlierSlope * StepS));
        var earlierMws = firedMws;
        firedMws = Triggers.EnergyMws(TimeS + StepS);
        return freeSlope - ((firedMws - earlierMws) / (Inertia * StepS));
    }

    private void Cross(double endHz)
    {
        // The slope at the step's ends follows from its change since the last. Where it has jumped up, it does not go on rising.
        var meanSlope = (endHz - DeviationHz) / StepS;
        var startSlope = Steps == 0 ? earlierSlope : (earlierSlope + meanSlope) / 2;
        var endSlope = Math.Abs(meanSlope) < Math.Abs(startSlope) ? (2 * meanSlope) - startSlope : meanSlope;
        Triggers.Cross(TimeS, StepS, (DeviationHz, endHz), (startSlope, endSlope));
    }

    // Where the slope may jump, no smooth curve finds a peak between the steps.
    private void SeekKink(double freeSlope, double reachHz)
    {
        if (DeviationHz + reachHz <= PeakHz && reachHz - DeviationHz <= ReboundHz)
        {
            return;
        }

        for (var trigger = 0; trigger < trip.Triggers.Length; trigger++)
        {
            var firesInS = Triggers.StartS(trigger) - TimeS;
            if (firesInS > 0 && firesInS < StepS)
            {
                Pass(DeviationAfter(firesInS, freeSlope));
            }
        }

        for (var sample = 1; sample < KinkSamples; sample++)
        {
            Pass(DeviationAfter(sample * StepS / KinkSamples, freeSlope));
        }
    }

    private double DeviationAfter(double seconds, double freeSlope) =>
        DeviationHz + (freeSlope * seconds) - ((Triggers.EnergyMws(TimeS + seconds) - firedMws) / Inertia);
}
