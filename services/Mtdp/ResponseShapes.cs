using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Mtdp;

/// <summary>Describes each responder by figures that do not depend on its size.</summary>
internal sealed class ResponseShapes
{
    // For the second-order formula, a governor model stands as a reheat unit that gives promptly what it has given by this time.
    private const double PromptS = 2;
    private const double UsualReheatS = 8;

    private static readonly double[] TimesS = [0.5, 1, 2, 4, 8, 16];

    // Of the nadir limit. A large step shows the rate limits, the ceilings and the triggers.
    private static readonly double[] StepShares = [0.01, 1];

    public ResponseShapes(PowerSystem system, FrequencySimulator simulator)
    {
        var lags = ResponseDynamics.Of(system);
        var limitHz = system.Frequency.MaxNadirDeviationHz;
        IsLinear = simulator.IsLinear;
        Parameters = IsLinear
            ? [.. lags.Select(double[] (own) => [own.GovernorS, own.TurbineS, own.ReheatS, own.HpFraction])]
            : [.. lags.Select((_, i) => StepShares.SelectMany(share => simulator.StepResponse(i, share * limitHz, TimesS)).ToArray())];
        ReheatForms =
        [
            .. lags.Select((own, i) => IsLinear || i >= system.Generators.Count || system.Generators[i].Governor is null
                ? own
                : new ResponseDynamics(0, 0, UsualReheatS, Math.Clamp(simulator.StepResponse(i, StepShares[0] * limitHz, [PromptS])[0], 0, 1))),
        ];
    }

    /// <summary>Whether MTDP is in proportion to the whole state, as it is without limits.</summary>
    public bool IsLinear { get; }

    /// <summary>For each responder: its time constants and hp_fraction in a linear fleet, and otherwise samples of its step responses.</summary>
    public IReadOnlyList<double[]> Parameters { get; }

    /// <summary>Each responder's own, or the nearest to its governor model.</summary>
    public IReadOnlyList<ResponseDynamics> ReheatForms { get; }
}
