using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Commitment.Problem;

internal enum LimitKind
{
    Rocof,
    Steady,
    Nadir,
}

/// <summary>No loss may exceed this plane, taken over the survivors. One holds for every contingency alike.</summary>
internal sealed class FrequencyCut(LimitKind kind, MtdpPlane plane)
{
    private readonly Dictionary<Contingency, double> liftsMw = new(ReferenceEqualityComparer.Instance);

    public LimitKind Kind { get; } = kind;

    public MtdpPlane Plane { get; } = plane;

    /// <summary>How far the plane has been lifted for a trip in its period, having been found below the simulator.</summary>
    public double LiftMw(Contingency trip) => liftsMw.GetValueOrDefault(trip);

    public void Lift(Contingency trip, double mw)
    {
        if (mw > 0)
        {
            liftsMw[trip] = LiftMw(trip) + mw;
        }
    }
}

/// <summary>Something whose loss frequency must survive: a generator or a plant, by its index, or else an infeed.</summary>
internal sealed record Contingency(string Id, double MostLossMw, int Generator = -1, int Plant = -1);

internal static class LossLimits
{
    public static string Name(this LimitKind kind) => kind.ToString().ToLowerInvariant();

    public static Contingency[] Contingencies(PowerSystem system) =>
    [
        .. system.Generators.Select((unit, index) => new Contingency(unit.Id, unit.MaxMw, Generator: index)),
        .. system.Plants.Index().Where(plant => plant.Item.Contingency)
            .Select(plant => new Contingency(plant.Item.Id, plant.Item.CapacityMw, Plant: plant.Index)),
        .. system.Infeeds.Select(infeed => new Contingency(infeed.Id, infeed.LossMw)),
    ];

    /// <summary>The limits known before any schedule is: (9), (10) and one for each learned plane (8).</summary>
    public static FrequencyCut[] Initial(CommitmentRequest request, FrequencySimulator simulator, NadirBound nadirBound)
    {
        var limits = request.System.Frequency;
        var responders = request.System.Generators.Count + request.System.Flexible.Count;
        var rocof = new MtdpPlane
        {
            PerStoredEnergy = 2 * limits.MaxRocofHzPerS / limits.NominalHz,
            PerResponse = { new double[responders] },
        };
        var steady = new MtdpPlane
        {
            PerDamping = limits.MaxSteadyDeviationHz,
            PerResponse = { Enumerable.Repeat(Math.Max(limits.MaxSteadyDeviationHz - limits.DeadbandHz, 0), responders) },
        };
        IEnumerable<MtdpPlane> learned = request.Mtdp?.Planes ?? [];
        var nadir = nadirBound == NadirBound.Planes
            ? learned
            : learned.Where(plane => plane.Anchor is not null).Select(plane => simulator.Tangent(plane.Anchor));
        return [new(LimitKind.Rocof, rocof), new(LimitKind.Steady, steady), .. nadir.Select(plane => new FrequencyCut(LimitKind.Nadir, plane))];
    }
}
