using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>
/// A unit that starts stays on for its minimum time, and one that stops stays off for its own (27)-(30).
/// This is the three-binary form of Rajan and Takriti, in which no false start-up can buy ramp.
/// </summary>
internal static class MinimumTimes
{
    public static void Add(UnitTimeline timeline, int t)
    {
        var (model, unit) = (timeline.Model, timeline.Unit);
        var on = timeline.On[t];
        if (t > 0 || unit.WasOn is not null)
        {
            Linear wasOn = t > 0 ? timeline.On[t - 1] : unit.WasOn == true ? 1 : 0;
            model.Require((on - wasOn).EqualTo(timeline.Start[t] - timeline.Stop[t]));
        }

        // An outage ends a spell, and with it the obligation of the start before it.
        var recentStarts = Back(t, unit.MinUpPeriods).TakeWhile(earlier => earlier == t || !unit.IsOut(earlier + 1));
        model.Require(Linear.Sum(recentStarts.Select(earlier => timeline.Start[earlier])) <= on);
        model.Require(Linear.Sum(Back(t, unit.MinDownPeriods).Select(earlier => timeline.Stop[earlier])) <= 1 - on);
        if (timeline.Links[t].Ready is { } ready && unit.RestPeriods > 0)
        {
            model.Require(ready + Linear.Sum(Back(t, unit.RestPeriods).Select(earlier => timeline.Stop[earlier])) <= 1 - on);
        }
    }

    private static IEnumerable<int> Back(int t, int periods) => Enumerable.Range(0, Math.Min(periods, t + 1)).Select(lag => t - lag);
}
