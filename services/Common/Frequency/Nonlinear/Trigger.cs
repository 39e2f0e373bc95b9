using Headroom.Grid.Resources;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Power that is given in full, a fixed time after frequency first passes a threshold: triggered response, a pump that stops, a service, or a shedding stage.</summary>
/// <param name="Responder">Null for a shedding stage.</param>
/// <param name="ThresholdHz">A size.</param>
/// <param name="DelayS">From the crossing to the first power.</param>
internal readonly record struct Trigger(int? Responder, double ThresholdHz, double DelayS)
{
    /// <summary>A schedule keeps within this share of a forbidden stage's thresholds, since to touch them is to fire it.</summary>
    public const double ClearShare = 0.999;

    /// <summary>A schedule keeps twice as clear of a doubtful firing as a verdict demands, so that rounding cannot undo it.</summary>
    public const double PlannedDoubts = 2;

    // This near to a threshold, the simulation cannot tell whether it is passed. A rate is the less exact figure.
    private const double DoubtfulDepthShare = 0.001;
    private const double DoubtfulRocofShare = 0.01;

    /// <summary>1 if it answers a deviation in the direction that counts as positive, and -1 if it answers the other.</summary>
    public double Side { get; init; } = 1;

    /// <summary>It fires only while frequency moves this fast.</summary>
    public double? RocofHzPerS { get; init; }

    /// <summary>It comes through a lag, or else at an even rate.</summary>
    public double LagS { get; init; }

    public double RampS { get; init; }

    public double DurationS { get; init; } = double.PositiveInfinity;

    public double ArmedMw { get; init; }

    /// <summary>It gives what its responder pumps, whatever that one's response.</summary>
    public bool IsPump { get; init; }

    /// <summary>False for a stage that is only watched.</summary>
    public bool Acts { get; init; } = true;

    /// <summary>A stage that a schedule must keep clear of.</summary>
    public bool IsForbidden { get; init; }

    /// <summary>What it gives for good once it has fired, towards a deviation that is positive.</summary>
    public double LastingMw => Acts && double.IsInfinity(DurationS) ? Side * ArmedMw : 0;

    /// <summary>From the crossing until it has gone again; 0 if it stays.</summary>
    public double WithdrawnAfterS => double.IsInfinity(DurationS) ? 0 : DelayS + DurationS + Math.Min(RampS, DurationS);

    /// <summary>From the crossing until its power changes no more. A lag never quite arrives.</summary>
    public double ConstantAfterS => LagS > 0 ? double.PositiveInfinity : Math.Max(DelayS + RampS, WithdrawnAfterS);

    /// <summary>As it acts in a trip.</summary>
    /// <param name="rise">Whether a rise counts as positive.</param>
    /// <param name="longestDurationS">One that ends later is withdrawn then, when the first swing has long settled.</param>
    public Trigger In(bool rise, double longestDurationS = FrequencySides.SimulatedS) => this with
    {
        Side = rise ? -Side : Side,
        DurationS = double.IsFinite(DurationS) ? Math.Min(DurationS, Math.Max(longestDurationS, RampS)) : DurationS,
    };

    /// <summary>With its thresholds moved by a multiple of what is doubtful. Above 0 it is slower to fire. A forbidden stage is a limit, and stays.</summary>
    public Trigger Moved(double doubts) => IsForbidden ? this : this with
    {
        ThresholdHz = (1 + (doubts * DoubtfulDepthShare)) * ThresholdHz,
        RocofHzPerS = (1 + (doubts * DoubtfulRocofShare)) * RocofHzPerS,
    };

    /// <summary>The share that it gives this long after the threshold was crossed.</summary>
    public double Share(double sinceCrossingS)
    {
        var timeS = sinceCrossingS - DelayS;
        return timeS <= 0 ? 0 : LagS > 0 ? 1 - Math.Exp(-timeS / LagS) : Ramp(timeS) - Ramp(timeS - DurationS);
    }

    /// <summary>All that it has given by then.</summary>
    public double EnergyMws(double sinceCrossingS)
    {
        var timeS = sinceCrossingS - DelayS;
        return timeS <= 0 || !Acts ? 0 : ArmedMw * (LagS > 0 ? timeS - (LagS * Share(sinceCrossingS)) : RampArea(timeS) - RampArea(timeS - DurationS));
    }

    // It leaves as it came: the same ramp, later and downwards.
    private double Ramp(double timeS) => timeS <= 0 ? 0 : RampS > 0 ? Math.Min(timeS, Math.Min(RampS, DurationS)) / RampS : 1;

    private double RampArea(double timeS) => timeS <= 0 ? 0 : Ramp(timeS) * (timeS - (Math.Min(timeS, Math.Min(RampS, DurationS)) / 2));
}
