using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace Headroom.Grid.Frequency.Reheat;

/// <param name="Height">The greatest deviation over all time, in units of the steady one: at least 1.</param>
/// <param name="SwungBack">The frequency came back into the deadband, so the height may depend on its width.</param>
internal readonly record struct Peak(double Height, bool SwungBack);

/// <summary>Finds the peaks of stable swings. Each answer is the same whichever other swings share its batch.</summary>
internal static class PeakSearch
{
    // An oscillation's second peak comes at 3 to 5 times the time of its first.
    private const double WatchedPeakTimes = 6;
    private const int StepsPerLevel = 256;
    private const int MostLevels = 24;
    private const double Settled = 1e-10;
    private const int SwingsWorthThreads = 512;

    public static Peak[] Find(FleetDynamics fleet, IReadOnlyList<Swing> swings)
    {
        var peaks = new Peak[swings.Count];
        var batches = Enumerable.Range(0, swings.Count).GroupBy(i => swings[i].StepLevel).SelectMany(level => level.Chunk(Lanes.Count));
        if (swings.Count < SwingsWorthThreads)
        {
            foreach (var batch in batches)
            {
                Follow(fleet, swings, batch, peaks);
            }
        }
        else
        {
            Parallel.ForEach(batches.ToArray(), batch => Follow(fleet, swings, batch, peaks));
        }

        return peaks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Follow(FleetDynamics fleet, IReadOnlyList<Swing> swings, int[] batch, Peak[] peaks)
    {
        var lanes = new SwingLanes(fleet, batch.Select(i => swings[i]).ToArray());
        var firstLevel = swings[batch[0]].StepLevel;
        var highest = Lanes.One;
        var lowest = Lanes.Zero;
        var watchUntilS = new Lanes(double.PositiveInfinity);
        var running = Vector<long>.AllBitsSet;
        var timeS = 0.0;
        for (var step = 1; step <= StepsPerLevel * MostLevels && running != Vector<long>.Zero; step++)
        {
            var (start, startRise) = (lanes.Deviation, lanes.Slope * lanes.StepS);
            lanes.Step();
            timeS += lanes.StepS;
            var (end, endRise) = (lanes.Deviation, lanes.Slope * lanes.StepS);

            var turned = running & Vector.GreaterThan(startRise, Lanes.Zero) & Vector.LessThanOrEqual(endRise, Lanes.Zero);
            if (turned != Vector<long>.Zero)
            {
                var top = TopOfCubic(start, startRise, end, endRise);
                var record = turned & Vector.GreaterThan(top, highest);
                highest = Vector.ConditionalSelect(record, top, highest);
                watchUntilS = Vector.ConditionalSelect(record, new Lanes(WatchedPeakTimes * timeS), watchUntilS);
            }

            lowest = Vector.ConditionalSelect(running, Vector.Min(lowest, Vector.Min(end, start + startRise)), lowest);
            running &= Vector.LessThan(new Lanes(timeS), watchUntilS) | Vector.GreaterThan(end, highest);
            running &= Vector.GreaterThan(Vector.Abs(end - Lanes.One) + Vector.Abs(endRise), new Lanes(Settled));

            // A swing that is still being watched by now is a slow one.
            if (step % StepsPerLevel == 0)
            {
                lanes.SetStep(firstLevel + (step / StepsPerLevel));
            }
        }

        for (var lane = 0; lane < batch.Length; lane++)
        {
            peaks[batch[lane]] = new Peak(highest[lane], lowest[lane] < 0);
        }
    }

    /// <summary>The maximum within a step that starts rising and ends falling, so that the peak is smooth in the inputs.</summary>
    private static Lanes TopOfCubic(Lanes start, Lanes startRise, Lanes end, Lanes endRise)
    {
        var square = (3 * (end - start)) - (2 * startRise) - endRise;
        var cube = startRise + endRise - (2 * (end - start));
        var root = Vector.SquareRoot(Vector.Max((square * square) - (3 * cube * startRise), Lanes.Zero));
        var at = Vector.Clamp(startRise / (root - square), Lanes.Zero, Lanes.One);
        return start + (at * (startRise + (at * (square + (at * cube)))));
    }
}
