using Headroom.Commitment.Coupling;
using Headroom.Commitment.Problem;
using Headroom.Solver;

namespace Headroom.Commitment.Periods;

/// <summary>A running unit pays the highest line of its convex cost curve (24). Each line's constant applies only while the unit is on.</summary>
internal static class GenerationCost
{
    public static void Add(PeriodContext context, Unit unit, Variable on, Variable aboveMin, Timeline? timeline)
    {
        var (model, segments) = (context.Model, unit.Segments);
        model.AddCost(on, context.Cost(unit.MinCostPerH));
        model.AddCost(aboveMin, context.Cost(segments.FirstOrDefault().CostPerMwh));
        if (segments.Length < 2)
        {
            return;
        }

        // The first segment is in the objective; the rows hold what dearer ones add to it.
        var extraPerH = model.Continuous(cost: context.Cost(1));
        foreach (var segment in segments.Skip(1))
        {
            var line = (segment.At(0) * on) + ((segment.CostPerMwh - segments[0].CostPerMwh) * aboveMin);

            // A unit that starts or stops cannot reach this segment, so its cost lies a known distance above the line.
            var lift = timeline?.AtTransition(unit, context.Index, Distance(segment, unit.StartRoomMw), Distance(segment, unit.StopRoomMw));
            model.Require(extraPerH >= line + (lift ?? 0));
        }

        double Distance(CostSegment segment, double mostMw)
        {
            var nearestMw = Math.Clamp(mostMw, 0, segment.FromMw);
            return nearestMw < segment.FromMw ? segments.Max(other => other.At(nearestMw)) - segment.At(nearestMw) : 0;
        }
    }
}
