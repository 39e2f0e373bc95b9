using System.Runtime.CompilerServices;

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
    private readonly double[] crossedS;
    private double earlierSlope;
    private double firedMws;

    /// <param name="trip">The survivors.</param>
    /// <param name="banks">Loaded with the trip's settings.</param>
    public Trajectory(Trip trip, Banks banks)
    {
        this.trip = trip;
        this.banks = banks;
        StepS = trip.Step!.Value.Seconds;
        crossedS = new double[trip.Triggers.Length];
        Array.Fill(crossedS, double.PositiveInfinity);
        banks.Restart();
    }

    public double StepS { get; }

    public int Steps { get; private set; }

    public double TimeS => Steps * StepS;

    public double DeviationHz { get; private set; }

    /// <summary>The mean over the last step, in Hz/s.</summary>
    public double Slope { get; private set; }

    /// <summary>What the governors were given in the last step.</summary>
    public (double FallHz, double FallHzPerS) Input { get; private set; }

    /// <summary>Whether the deviation stopped growing in the last step.</summary>
    public bool Turned => earlierSlope > 0 && Slope <= 0;

    /// <summary>The greatest deviation so far, between the steps too.</summary>
    public double PeakHz { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(double lossMw)
    {
        if (Steps == 0)
        {
            earlierSlope = Slope = lossMw / trip.Inertia;
        }

        var startHz = DeviationHz;
        Input = (trip.Sign * (startHz + (Slope * StepS / 2)), trip.Sign * (Slope + (Slope - earlierSlope)));
        var responseMw = trip.Sign * banks.Step(Input.FallHz, Input.FallHzPerS);
        var slope = (lossMw - responseMw - (trip.DampingMwPerHz * startHz)) / (trip.Inertia + (trip.DampingMwPerHz * StepS / 2));
        earlierSlope = Slope;
        Slope = trip.Triggers.Length > 0 ? WithTriggers(slope) : slope;
        DeviationHz += Slope * StepS;
        Steps++;
        if (DeviationHz > PeakHz)
        {
            PeakHz = DeviationHz;
        }

        if (Turned && !trip.MayKink)
        {
            // The top of the parabola through the last three points.
            var sum = earlierSlope + Slope;
            PeakHz = Math.Max(PeakHz, startHz + (StepS * sum * sum / (8 * (earlierSlope - Slope))));
        }
    }

    /// <summary>The step's mean slope, given what it would be without triggered response. Firing times are not rounded to steps.</summary>
    private double WithTriggers(double freeSlope)
    {
        var endHz = DeviationAfter(StepS, freeSlope);
        for (var i = 0; i < crossedS.Length; i++)
        {
            if (double.IsInfinity(crossedS[i]) && endHz >= trip.Triggers[i].ThresholdHz && endHz > DeviationHz)
            {
                crossedS[i] = TimeS + (StepS * Math.Max(trip.Triggers[i].ThresholdHz - DeviationHz, 0) / (endHz - DeviationHz));
            }
        }

        if (DeviationHz + (freeSlope * StepS) > PeakHz)
        {
            SeekKink(freeSlope);
        }

        var earlierMws = firedMws;
        firedMws = FiredMws(TimeS + StepS);
        return freeSlope - ((firedMws - earlierMws) / trip.Inertia / StepS);
    }

    private void SeekKink(double freeSlope)
    {
        for (var i = 0; i < crossedS.Length; i++)
        {
            var firesInS = crossedS[i] + trip.Triggers[i].DelayS - TimeS;
            if (firesInS > 0 && firesInS < StepS)
            {
                PeakHz = Math.Max(PeakHz, DeviationAfter(firesInS, freeSlope));
            }
        }

        for (var sample = 1; sample < KinkSamples && crossedS.Any(double.IsFinite); sample++)
        {
            PeakHz = Math.Max(PeakHz, DeviationAfter(sample * StepS / KinkSamples, freeSlope));
        }
    }

    private double DeviationAfter(double seconds, double freeSlope) =>
        DeviationHz + (freeSlope * seconds) - ((FiredMws(TimeS + seconds) - firedMws) / trip.Inertia);

    private double FiredMws(double timeS)
    {
        var totalMws = 0.0;
        for (var i = 0; i < crossedS.Length; i++)
        {
            totalMws += trip.Triggers[i].EnergyMws(timeS - crossedS[i]);
        }

        return totalMws;
    }
}
