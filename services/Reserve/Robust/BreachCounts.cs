using System.Numerics.Tensors;

namespace Headroom.Reserve.Robust;

/// <summary>
/// For a ladder of reserve levels, by day and hour: the intervals that held no more than the level, and so show whether it would
/// have been enough, and those in which it would not.
/// </summary>
internal sealed class BreachCounts
{
    private const int Hours = 24;
    private const int WarmUpDays = 7;

    // Predictions are audited where they lie within a factor of two of the reference tail.
    private const double AuditedFrom = WalkForward.ReferenceTail / 2;
    private const double AuditedTo = WalkForward.ReferenceTail * 2;
    private static readonly double[] LadderShares = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98];
    private readonly int levels;

    // By age in days, then level · Hours + hour.
    private readonly double[][] trials;
    private readonly double[][] breaches;

    public BreachCounts(Need[] needs)
    {
        var sorted = needs.Select(need => need.Mw).Order().ToArray();
        var ladderMw = LadderShares.Select(share => sorted[(int)(share * sorted.Length)]).Distinct().ToArray();
        levels = ladderMw.Length;
        trials = [.. Enumerable.Range(0, needs[0].AgeDays + 1).Select(_ => new double[levels * Hours])];
        breaches = Array.ConvertAll(trials, day => new double[day.Length]);
        foreach (var need in needs)
        {
            for (var level = levels - 1; level >= 0 && need.HeldMw <= ladderMw[level]; level--)
            {
                trials[need.AgeDays][level * Hours + need.Hour]++;
                breaches[need.AgeDays][level * Hours + need.Hour] += need.Mw > ladderMw[level] ? 1 : 0;
            }
        }
    }

    /// <summary>Predicts each day's breaches from the days before it.</summary>
    public IEnumerable<DayScore> Score(Pooling pooling)
    {
        var nearness = Enumerable.Range(0, Hours)
            .Select(hour => Enumerable.Range(0, Hours).Select(other => pooling.Nearness(hour, other)).ToArray())
            .ToArray();
        var (pastTrials, pastBreaches) = (new double[levels * Hours], new double[levels * Hours]);
        for (var ageDays = trials.Length - 1; ageDays >= 0; ageDays--)
        {
            if (trials.Length - ageDays > WarmUpDays)
            {
                yield return Score(ageDays, nearness, pastTrials, pastBreaches);
            }

            TensorPrimitives.MultiplyAdd<double>(pastTrials, pooling.Recency(1), trials[ageDays], pastTrials);
            TensorPrimitives.MultiplyAdd<double>(pastBreaches, pooling.Recency(1), breaches[ageDays], pastBreaches);
        }
    }

    private DayScore Score(int ageDays, double[][] nearness, double[] pastTrials, double[] pastBreaches)
    {
        var (brier, foretold, seen) = (0.0, 0.0, 0.0);
        for (var level = 0; level < levels; level++)
        {
            ReadOnlySpan<double> tried = pastTrials.AsSpan(level * Hours, Hours);
            ReadOnlySpan<double> breached = pastBreaches.AsSpan(level * Hours, Hours);

            // One interval at the whole day's rate stands in where an hour has no trials yet.
            var allDay = (TensorPrimitives.Sum(breached) + 0.5) / (TensorPrimitives.Sum(tried) + 1);
            for (var hour = 0; hour < Hours; hour++)
            {
                var chance = (TensorPrimitives.Dot(nearness[hour], breached) + allDay) / (TensorPrimitives.Dot(nearness[hour], tried) + 1);
                var (count, events) = (trials[ageDays][level * Hours + hour], breaches[ageDays][level * Hours + hour]);
                brier += events * (1 - chance) * (1 - chance) + (count - events) * chance * chance;
                if (chance is > AuditedFrom and < AuditedTo)
                {
                    (foretold, seen) = (foretold + count * chance, seen + events);
                }
            }
        }

        return new DayScore(ageDays, brier, foretold, seen);
    }
}

internal readonly record struct DayScore(int AgeDays, double Brier, double ForetoldBreaches, double SeenBreaches);
