using Headroom.V1;

namespace Headroom.Grid.Frequency.Reheat;

/// <summary>A fleet's distinct kinds of dynamics, and their exact steps for each step length that is a power of two.</summary>
internal sealed class FleetDynamics
{
    private const int ShortestLevel = -24;
    private const int LongestLevel = 24;
    private const double StepsPerInertiaTime = 4;

    private readonly double nominalHz;
    private readonly Lazy<LagStep[]>[] steps;

    public FleetDynamics(PowerSystem system)
    {
        nominalHz = system.Frequency.NominalHz;
        var resources = ResponseDynamics.Of(system);
        var kinds = resources.Distinct().ToList();
        Kinds = kinds;
        KindOfResource = [.. resources.Select(dynamics => kinds.IndexOf(dynamics))];
        steps =
        [
            .. Enumerable.Range(ShortestLevel, LongestLevel - ShortestLevel + 1)
                .Select(level => new Lazy<LagStep[]>(() => [.. kinds.Select(kind => new LagStep(kind, Math.ScaleB(1, level)))])),
        ];
    }

    public IReadOnlyList<ResponseDynamics> Kinds { get; }

    public int[] KindOfResource { get; }

    public static int Bounded(int level) => Math.Clamp(level, ShortestLevel, LongestLevel);

    public LagStep[] Steps(int level) => steps[level - ShortestLevel].Value;

    /// <returns>Null if nothing would hold the frequency: no inertia, no stiffness, or a figure that is not finite.</returns>
    public Swing? SwingOf(FleetState state)
    {
        if (state.ResponseMwPerHz.Count != KindOfResource.Length)
        {
            throw new ArgumentException($"A state needs {KindOfResource.Length} responses, one for each resource.", nameof(state));
        }

        // A solver's zero may be a hair below it.
        var damping = Math.Max(state.DampingMwPerHz, 0);
        var responses = new double[Kinds.Count];
        var stiffness = damping;
        for (var i = 0; i < KindOfResource.Length; i++)
        {
            var response = Math.Max(state.ResponseMwPerHz[i], 0);
            responses[KindOfResource[i]] += response;
            stiffness += response;
        }

        var inertiaS = 2 * state.StoredEnergyMws / nominalHz / stiffness;
        var stepS = inertiaS / StepsPerInertiaTime;
        if (!double.IsFinite(stepS) || stepS < Math.ScaleB(1, ShortestLevel))
        {
            return null;
        }

        for (var kind = 0; kind < responses.Length; kind++)
        {
            responses[kind] /= stiffness;
        }

        return new Swing(stiffness, inertiaS, damping / stiffness, responses, Bounded(Math.ILogB(stepS)));
    }
}
