using Headroom.Commitment.Modelling;
using Headroom.Grid.Resources;

namespace Headroom.Commitment.Resources;

/// <summary>A deviation beyond the deadband at which a part of a droop response runs into its reserve.</summary>
internal readonly record struct Stop(Direction Direction, double Hz);

/// <summary>
/// What saturating response is worth is a concave function of its reserve. The model takes that function as piecewise linear: it splits a resource's
/// response into parts, each of which holds just the reserve to stop at one of a few deviations. A cut then prices every part, and is right for any reserve.
/// </summary>
internal static class Stops
{
    // Over the fleet. One unit is a large part of a small fleet, and its worth must be known more exactly.
    private const int StopsOfFleet = 240;
    private const int UsualStops = 4;
    private const int MostStops = 24;

    // In a fleet that is too large for more, stops need lie no closer than this share of the largest resource.
    private const double LeastStepShare = 0.06;

    /// <summary>The upward ones first. None where response is linear.</summary>
    public static Stop[] Of(Responder responder, double rangeMw, Horizon horizon)
    {
        if (!horizon.Limits.Saturates() || responder.MaxGain <= 0 || responder.TriggerHz is not null)
        {
            return [];
        }

        var stepsOfReserve = Math.Min(rangeMw, responder.MostReserveMw) / (LeastStepShare * horizon.Resources.Max(resource => resource.MostMw));
        var count = StopsOfFleet / horizon.UnitCount >= UsualStops ? Math.Min(StopsOfFleet / horizon.UnitCount, MostStops)
            : stepsOfReserve < UsualStops ? (int)Math.Max(Math.Ceiling(stepsOfReserve), 1)
            : UsualStops;
        var downCount = horizon.MayRise ? count : horizon.MayRebound ? 1 : 0;
        return [.. In(Direction.Up, count), .. downCount > 0 ? In(Direction.Down, downCount) : []];

        IEnumerable<Stop> In(Direction direction, int evenCount)
        {
            var isRise = direction == Direction.Down;
            var reachHz = horizon.Limits!.PeakLimitHz(isRise) - responder.DeadbandHz;
            var steadyHz = horizon.Limits!.SteadyLimitHz(isRise) - responder.DeadbandHz;
            var topHz = Math.Min(reachHz, Math.Min(rangeMw, responder.MostReserveMw) / (responder.MaxGain * responder.MwPerHzPerGain));

            // With a stop at the steady limit, that limit is exact. A lower gain can be held further than the highest.
            double[] further = responder.MinGain < responder.MaxGain ? [Math.Min(steadyHz, reachHz), reachHz] : [Math.Min(steadyHz, topHz)];
            var even = Enumerable.Range(1, evenCount).Select(step => topHz * ((double)step / evenCount));
            return even.Concat(further).Where(hz => hz > 0).Distinct().Order().Select(hz => new Stop(direction, hz));
        }
    }
}
