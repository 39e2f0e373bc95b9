using Headroom.Commitment.Modelling;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A running unit pays the highest line of its convex cost curve (24). Each line's constant applies only while the unit is on.</summary>
internal static class GenerationCost
{
    public static void Add(PeriodScope scope, UnitLink link, UnitTimeline? timeline)
    {
        var (unit, on, aboveMinMw) = (link.Unit, link.Generating, link.AboveMinMw);
        var (model, segments) = (scope.Model, unit.PricesIn(scope.Index).Segments);
        model.AddCost(on, scope.Cost(unit.PricesIn(scope.Index).Curve[0].CostPerH));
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
            var lift = (link.Pump is null ? timeline : null)?.AtTransition(scope.Index, Distance(segment, unit.StartRoomMw), Distance(segment, unit.StopRoomMw));
            model.Require(extraPerH >= line + (lift ?? 0));
        }

        double Distance(CostSegment segment, double mostMw)
        {
            var nearestMw = Math.Clamp(mostMw, 0, segment.FromMw);
            return nearestMw < segment.FromMw ? segments.Max(other => other.At(nearestMw)) - segment.At(nearestMw) : 0;
        }
    }

    /// <summary>In tonnes an hour, with those of a start spread over its period. On a bent curve of fuel, it is exact only where less is better.</summary>
    public static Linear EmissionsTPerH(PeriodScope scope, UnitLink link)
    {
        var prices = link.Unit.PricesIn(scope.Index);
        Linear[] lines = [.. CostCurve.Segments(prices.FuelCurve).Select(segment => (segment.At(0) * link.Generating) + (segment.CostPerMwh * link.AboveMinMw))];
        var aboveMinGjPerH = lines.Length > 1 ? scope.Model.Continuous(double.NegativeInfinity) : lines.FirstOrDefault();
        foreach (var line in lines.Length > 1 ? lines : [])
        {
            scope.Model.Require(aboveMinGjPerH >= line);
        }

        var startGjPerH = prices.Generator.StartupFuelGj / scope.Horizon.PeriodHours * link.Start!.Value;
        return prices.Co2TPerGj * ((prices.FuelCurve[0].CostPerH * link.Generating) + aboveMinGjPerH + startGjPerH);
    }

    /// <summary>On the curve as given, which rounding may have dented. A unit that pumps pays none of it.</summary>
    public static void AddTo(Cost cost, Unit unit, IEnumerable<Setpoint> setpoints)
    {
        var hours = unit.Horizon.PeriodHours;
        foreach (var (t, setpoint) in setpoints.Index().Where(entry => entry.Item is { On: true, PowerMw: >= 0 }))
        {
            var prices = unit.PricesIn(t);
            cost.Generation += hours * (CostCurve.CostPerH(unit.Generator.CostCurve, setpoint.PowerMw) + (prices.Generator.CostPerMwh * setpoint.PowerMw));
            prices.AddFuel(cost, hours * CostCurve.CostPerH(prices.FuelCurve, setpoint.PowerMw));
        }
    }
}
