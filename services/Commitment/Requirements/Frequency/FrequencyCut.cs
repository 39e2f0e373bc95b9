using System.Numerics.Tensors;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

/// <summary>No loss may exceed this plane, taken over the survivors. Lists go by responder.</summary>
internal sealed class FrequencyCut
{
    private readonly Dictionary<Contingency, Lift> lifts = [];
    private readonly Direction? direction;

    /// <param name="kind">The limit that it stands for.</param>
    /// <param name="plane">Its height over a fleet's state.</param>
    /// <param name="problem">The fleet.</param>
    /// <param name="direction">Null where it holds for falls and rises alike.</param>
    public FrequencyCut(LimitKind kind, MtdpPlane plane, CommitmentProblem problem, Direction? direction)
    {
        (Kind, this.direction) = (kind, direction);
        (InterceptMw, PerStoredEnergy, PerDamping) = (plane.InterceptMw, plane.PerStoredEnergy, plane.PerDamping);
        PerResponse = [.. plane.PerResponse];
        PerOutput = plane.PerOutput.Count > 0 ? [.. plane.PerOutput] : new double[PerResponse.Length];
        PerPumped = new double[PerResponse.Length];
        PerShare = Array.ConvertAll(problem.Responders, responder => (PerStoredEnergy * responder.StoredEnergyMws) + (PerDamping * responder.DampingMwPerHz));

        PerStopped = problem.Saturates ? Array.ConvertAll(problem.Responders, responder => new double[responder.Stops.Length]) : [];

        // An operating point matters only while its unit is on, so its term is written as a change from the anchor's.
        foreach (var (unit, anchorMw) in (plane.Anchor?.OutputMw ?? []).Index().Where(output => problem.Responders[output.Index].IsMachine))
        {
            InterceptMw += PerOutput[unit] * anchorMw;
            PerShare[unit] -= PerOutput[unit] * anchorMw;
        }
    }

    public LimitKind Kind { get; }

    /// <summary>The limit to whose tolerable loss it is a tangent; null if it is none.</summary>
    public SwingLimit? TangentTo { get; init; }

    /// <summary>Null for a cut that does not rest on what one trip fired.</summary>
    public FiringScope? OnlyFor { get; init; }

    /// <summary>It may exclude a secure schedule, and so can be lifted.</summary>
    public bool IsEstimate => TangentTo is not null || OnlyFor is not null;

    public string LimitName => Kind.Name();

    public double InterceptMw { get; set; }

    /// <summary>Already part of <see cref="PerShare"/>; kept for pricing inertia.</summary>
    public double PerStoredEnergy { get; }

    public double PerDamping { get; }

    public double[] PerShare { get; }

    public double[] PerResponse { get; }

    public double[] PerOutput { get; }

    public double[] PerPumped { get; }

    /// <summary>By responder and stop. Empty where response is linear.</summary>
    public double[][] PerStopped { get; }

    /// <summary>It holds only for the trips that lose nothing or at least this much.</summary>
    public double LeastLossMw { get; init; }

    /// <param name="limit">The limit that was linearised.</param>
    /// <param name="slopes">Its stops are those in the direction of the trip or, for a rebound, those against it.</param>
    /// <param name="problem">The fleet.</param>
    /// <param name="direction">Of the trip.</param>
    /// <param name="onlyFor">For a rebound.</param>
    public static FrequencyCut Of(SwingLimit limit, Linearisation slopes, CommitmentProblem problem, Direction direction, FiringScope? onlyFor = null)
    {
        var isRebound = limit == SwingLimit.Rebound;
        var cut = new FrequencyCut(limit.Kind(), slopes.Plane, problem, problem.Simulator!.IsLinear ? null : direction)
        {
            TangentTo = isRebound ? null : limit,
            OnlyFor = onlyFor,
        };
        cut.InterceptMw -= slopes.FurtherMw;
        slopes.PerPumped.CopyTo(cut.PerPumped, 0);
        foreach (var (responder, perShare) in slopes.PerRunningShare.Index())
        {
            cut.PerShare[responder] += perShare;
        }

        foreach (var (responder, perStopped) in slopes.PerStopped.Index().Where(entry => entry.Item.Length > 0))
        {
            var first = Array.FindIndex(problem.Responders[responder].Stops, stop => (stop.Direction != direction) == isRebound);
            perStopped.CopyTo(cut.PerStopped[responder], first);
        }

        return cut;
    }

    public bool Covers(Contingency trip) =>
        (direction is null || direction == trip.Direction) && trip.LeastLossMw >= LeastLossMw && (OnlyFor is null || OnlyFor.Trip == trip);

    public Lift LiftFor(Contingency trip) => lifts.TryGetValue(trip, out var lift) ? lift : lifts[trip] = new Lift();

    public double LiftMw(Contingency trip) => lifts.GetValueOrDefault(trip)?.Mw ?? 0;

    public double HeightMw(FleetPoint point) =>
        InterceptMw
        + (PerDamping * point.LoadDampingMwPerHz)
        + TensorPrimitives.Dot<double>(PerShare, point.InertiaShare)
        + TensorPrimitives.Dot<double>(PerResponse, point.ResponseMwPerHz)
        + TensorPrimitives.Dot<double>(PerOutput, point.OutputMw)
        + (point.PumpedMw.Length > 0 ? TensorPrimitives.Dot<double>(PerPumped, point.PumpedMw) : 0)
        + StoppedMw(point);

    /// <summary>The largest loss that the cut allows for a trip, given the whole fleet.</summary>
    public double ToleratedMw(FleetPoint fleet, Contingency trip) => ToleratedMw(fleet, trip, HeightMw(fleet));

    /// <summary>The same where the height over the whole fleet is already known.</summary>
    public double ToleratedMw(FleetPoint fleet, Contingency trip, double heightMw)
    {
        var mw = heightMw + LiftMw(trip) + (OnlyFor?.ReleasedMw(fleet) ?? 0) - (PerDamping * trip.LostLoadShare(fleet.Period) * fleet.LoadDampingMwPerHz);
        foreach (var lost in trip.Responders)
        {
            mw -= PartMw(fleet, lost);
        }

        return mw;
    }

    /// <summary>What one responder adds to the height.</summary>
    public double PartMw(FleetPoint point, int responder) =>
        (PerShare[responder] * point.InertiaShare[responder])
        + (PerResponse[responder] * point.ResponseMwPerHz[responder])
        + (PerOutput[responder] * point.OutputMw[responder])
        + (point.PumpedMw.Length > 0 ? PerPumped[responder] * point.PumpedMw[responder] : 0)
        + (PerStopped.Length > 0 ? StoppedMw(point, responder) : 0);

    private double StoppedMw(FleetPoint point)
    {
        var mw = 0.0;
        for (var responder = 0; responder < PerStopped.Length; responder++)
        {
            mw += StoppedMw(point, responder);
        }

        return mw;
    }

    private double StoppedMw(FleetPoint point, int responder) => TensorPrimitives.Dot<double>(PerStopped[responder], point.StoppedMwPerHz[responder]);
}
