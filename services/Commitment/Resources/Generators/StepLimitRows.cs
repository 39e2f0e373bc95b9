using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>PyPSA's ramps. They are written in starts and stops, which allows the same schedules and gives a tighter LP.</summary>
internal static class StepLimitRows
{
    public static void Add(UnitTimeline timeline, int t)
    {
        var (model, unit) = (timeline.Model, timeline.Unit.Generator);
        if (unit.StepLimits is not { } limits || (t == 0 && timeline.Unit.WasOn != false && !(unit.HasInitialH && unit.HasInitialMw)))
        {
            return;
        }

        var beforeMw = t > 0 ? timeline.Links[t - 1].GeneratedMw : timeline.Unit.WasOn == true ? unit.InitialMw : 0;
        var riseMw = timeline.Links[t].GeneratedMw - beforeMw;
        var (start, stop, staysOn) = (timeline.Start[t], timeline.Stop[t], timeline.On[t] - (Linear)timeline.Start[t]);
        if (limits.HasRiseMw)
        {
            // A stop is a fall of at least the least output, but for the first period's.
            model.Require(riseMw <= (limits.RiseMw * staysOn) + (limits.StartMw * start) + (Math.Min(limits.RiseMw - limits.StartMw, t > 0 ? -unit.MinMw : 0) * stop));
        }

        if (limits.HasFallMw)
        {
            model.Require(0 - riseMw <= (limits.FallMw * staysOn) + (limits.StopMw * stop) + (Math.Min(limits.FallMw - limits.StopMw, -unit.MinMw) * start));
        }
    }
}
