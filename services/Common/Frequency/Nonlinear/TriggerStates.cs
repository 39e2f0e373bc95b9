using System.Runtime.CompilerServices;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>Which triggers of one trajectory have fired, and when. Firing times are not rounded to steps.</summary>
internal sealed class TriggerStates(Trigger[] triggers)
{
    private readonly double[] crossedS = [.. triggers.Select(_ => double.PositiveInfinity)];

    // Between these deviations, no step can change anything.
    private (double LeastHz, double MostHz) quiet = Quiet(triggers);

    // From this time on, all that have fired give a constant power.
    private (double FromS, double Mw, double EnergyMws) constant;

    public bool HaveAllFired { get; private set; }

    public bool[] Fired => Array.ConvertAll(crossedS, double.IsFinite);

    /// <summary>Whether one has fired that acts, so that the slope may jump.</summary>
    public bool IsAnyActing { get; private set; }

    /// <summary>When the last of those that have fired for a limited time has gone again.</summary>
    public double WithdrawnS { get; private set; }

    /// <summary>How near a forbidden stage has come to firing, where 1 fires it.</summary>
    public double ForbiddenUse { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsQuietAt(double deviationHz) => deviationHz > quiet.LeastHz && deviationHz < quiet.MostHz;

    /// <summary>Fires those whose conditions hold at some instant of a step. The deviation and its slope each run straight from start to end.</summary>
    public void Cross(double startS, double stepS, (double Start, double End) deviationHz, (double Start, double End) slopeHzPerS)
    {
        for (var i = 0; i < triggers.Length; i++)
        {
            ref readonly var trigger = ref triggers[i];
            var depth = new Line(trigger.Side * deviationHz.Start, trigger.Side * deviationHz.End, trigger.ThresholdHz);
            var speed = trigger.RocofHzPerS is { } rocof ? new Line(trigger.Side * slopeHzPerS.Start, trigger.Side * slopeHzPerS.End, rocof) : depth;
            if (trigger.IsForbidden)
            {
                ForbiddenUse = Math.Max(ForbiddenUse, Line.HighestOfLesser(depth, speed));
            }

            var firstShare = Math.Max(depth.FirstShare, speed.FirstShare);
            if (double.IsInfinity(crossedS[i]) && firstShare <= Math.Min(depth.LastShare, speed.LastShare))
            {
                crossedS[i] = startS + (stepS * firstShare);
                IsAnyActing |= trigger.Acts;
                WithdrawnS = Math.Max(WithdrawnS, trigger.WithdrawnAfterS > 0 ? crossedS[i] + trigger.WithdrawnAfterS : 0);
                NoteFiring();
            }
        }
    }

    /// <summary>What they have given by then, towards a deviation that is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EnergyMws(double timeS) => timeS >= constant.FromS ? constant.EnergyMws + (constant.Mw * (timeS - constant.FromS)) : SummedEnergyMws(timeS);

    public double GivenMw(int trigger, double timeS) =>
        triggers[trigger] is { Acts: true } acting ? acting.Side * acting.ArmedMw * acting.Share(timeS - crossedS[trigger]) : 0;

    /// <summary>When a trigger's first power comes. Infinite until it has fired.</summary>
    public double StartS(int trigger) => crossedS[trigger] + triggers[trigger].DelayS;

    private static (double LeastHz, double MostHz) Quiet(IEnumerable<Trigger> waiting)
    {
        var (leastHz, mostHz) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var trigger in waiting)
        {
            // How near a forbidden stage comes to firing is wanted at any depth.
            var thresholdHz = trigger.IsForbidden ? double.NegativeInfinity : trigger.ThresholdHz;
            (leastHz, mostHz) = trigger.Side > 0 ? (leastHz, Math.Min(mostHz, thresholdHz)) : (Math.Max(leastHz, -thresholdHz), mostHz);
        }

        return (leastHz, mostHz);
    }

    private void NoteFiring()
    {
        var fired = Enumerable.Range(0, triggers.Length).Where(i => double.IsFinite(crossedS[i])).ToList();
        HaveAllFired = fired.Count == triggers.Length;
        quiet = Quiet(triggers.Where((trigger, i) => trigger.IsForbidden || !fired.Contains(i)));
        var fromS = fired.Max(i => crossedS[i] + triggers[i].ConstantAfterS);
        constant = (fromS, fired.Sum(i => triggers[i].LastingMw), double.IsFinite(fromS) ? SummedEnergyMws(fromS) : 0);
    }

    private double SummedEnergyMws(double timeS)
    {
        var totalMws = 0.0;
        for (var i = 0; i < triggers.Length; i++)
        {
            totalMws += triggers[i].Side * triggers[i].EnergyMws(timeS - crossedS[i]);
        }

        return totalMws;
    }

    /// <summary>A quantity over one step, against its threshold. A share is one of the step.</summary>
    private readonly record struct Line(double Start, double End, double Threshold)
    {
        public double FirstShare => Start > Threshold ? 0 : End > Threshold ? Crossing : double.PositiveInfinity;

        public double LastShare => End > Threshold ? 1 : Start > Threshold ? Crossing : double.NegativeInfinity;

        private double Crossing => (Threshold - Start) / (End - Start);

        public static double HighestOfLesser(Line one, Line other)
        {
            var (startGap, endGap) = (one.Use(0) - other.Use(0), one.Use(1) - other.Use(1));
            var atEnds = Math.Max(Math.Min(one.Use(0), other.Use(0)), Math.Min(one.Use(1), other.Use(1)));
            return startGap * endGap < 0 ? Math.Max(atEnds, one.Use(startGap / (startGap - endGap))) : atEnds;
        }

        private double Use(double share) => double.Lerp(Start, End, share) / Threshold;
    }
}
