using System.Numerics.Tensors;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.Problem;
using Headroom.V1;

namespace Headroom.Commitment.Requirements.Frequency;

internal enum LimitKind
{
    Rocof,
    Steady,
    Nadir,
}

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
        PerShare = Array.ConvertAll(problem.Responders, responder => (PerStoredEnergy * responder.StoredEnergyMws) + (PerDamping * responder.DampingMwPerHz));

        // An operating point matters only while its unit is on, so its term is written as a change from the anchor's.
        foreach (var (unit, anchorMw) in (plane.Anchor?.OutputMw ?? []).Index().Where(output => problem.Responders[output.Index].IsMachine))
        {
            InterceptMw += PerOutput[unit] * anchorMw;
            PerShare[unit] -= PerOutput[unit] * anchorMw;
        }
    }

    public LimitKind Kind { get; }

    public string LimitName => Name(Kind);

    public double InterceptMw { get; set; }

    /// <summary>Already part of <see cref="PerShare"/>; kept for pricing inertia.</summary>
    public double PerStoredEnergy { get; }

    public double PerDamping { get; }

    public double[] PerShare { get; }

    public double[] PerResponse { get; }

    public double[] PerOutput { get; }

    /// <summary>It holds only for the trips that lose nothing or at least this much.</summary>
    public double LeastLossMw { get; init; }

    public static string Name(LimitKind kind) => kind.ToString().ToLowerInvariant();

    public bool Covers(Contingency trip) => (direction is null || direction == trip.Direction) && trip.LeastLossMw >= LeastLossMw;

    public Lift LiftFor(Contingency trip) => lifts.TryGetValue(trip, out var lift) ? lift : lifts[trip] = new Lift();

    public double LiftMw(Contingency trip) => lifts.GetValueOrDefault(trip)?.Mw ?? 0;

    public double HeightMw(FleetPoint point) =>
        InterceptMw
        + (PerDamping * point.LoadDampingMwPerHz)
        + TensorPrimitives.Dot<double>(PerShare, point.InertiaShare)
        + TensorPrimitives.Dot<double>(PerResponse, point.ResponseMwPerHz)
        + TensorPrimitives.Dot<double>(PerOutput, point.OutputMw);

    /// <summary>The largest loss that the cut allows for a trip, given the whole fleet.</summary>
    public double ToleratedMw(FleetPoint fleet, Contingency trip) => ToleratedMw(fleet, trip, HeightMw(fleet));

    /// <summary>The same where the height over the whole fleet is already known.</summary>
    public double ToleratedMw(FleetPoint fleet, Contingency trip, double heightMw)
    {
        var mw = heightMw + LiftMw(trip) - (PerDamping * trip.LostLoadShare * fleet.LoadDampingMwPerHz);
        foreach (var lost in trip.Responders)
        {
            mw -= PartMw(fleet, lost);
        }

        return mw;
    }

    private double PartMw(FleetPoint point, int responder) =>
        (PerShare[responder] * point.InertiaShare[responder])
        + (PerResponse[responder] * point.ResponseMwPerHz[responder])
        + (PerOutput[responder] * point.OutputMw[responder]);
}
