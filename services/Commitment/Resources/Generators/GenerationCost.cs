using Headroom.Commitment.Modelling;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A running unit pays the highest line of its convex cost curve (24). Each line's constant applies only while the unit is on.</summary>
internal static class GenerationCost
{
    public static void Add(PeriodScope scope, UnitLink link, UnitTimeline? timeline)
    {
        var (unit, on, aboveMinMw, _) = link;
        var (model, segments) = (scope.Model, unit.Segments);
        model.AddCost(on, scope.Cost(unit.MinCostPerH));
        model.AddCost(aboveMinMw, scope.Cost(segments.FirstOrDefault().CostPerMwh));
        if (segments.Length < 2)
        {
            return;
        }

        // The first segment is in the objective; the rows hold what dearer ones add to it.
        var extraPerH = model.Continuous(cost: scope.Cost(1));
        foreach (var segment in segments.Skip(1))
        {
            var line = (segment.At(0) * on) + ((segment.CostPerMwh - segments[0].CostPerMwh) * aboveMinMw);

            // A unit that starts or stops cannot reach this segment, so its cost lies a known distance above the line.
            var lift = timeline?.AtTransition(scope.Index, Distance(segment, unit.StartRoomMw), Distance(segment, unit.StopRoomMw));
            model.Require(extraPerH >= line + (lift ?? 0));
        }

        double Distance(CostSegment segment, double mostMw)
        {
            var nearestMw = Math.Clamp(mostMw, 0, segment.FromMw);
            return nearestMw < segment.FromMw ? segments.Max(other => other.At(nearestMw)) - segment.At(nearestMw) : 0;
        }
    }

    /// <summary>On the curve as given, which rounding may have dented.</summary>
    public static double Of(Unit unit, IEnumerable<Setpoint> setpoints) =>
        unit.Horizon.PeriodHours * setpoints.Where(setpoint => setpoint.On).Sum(setpoint => CostCurve.CostPerH(unit.Generator, setpoint.PowerMw));
}
