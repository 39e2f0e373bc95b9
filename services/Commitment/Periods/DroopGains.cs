using Headroom.Solver;

namespace Headroom.Commitment.Periods;

/// <summary>A gain that is either 0 or at least <paramref name="MinGain"/>, as <paramref name="Participates"/> decides.</summary>
internal readonly record struct GainChoice(Variable Gain, double MinGain, double MaxGain, Variable? Participates)
{
    /// <summary>Other gains cannot then make up the difference cheaply, so a fraction misleads as much as half a unit does.</summary>
    public bool IsAllOrNothing => MinGain == MaxGain;
}

/// <summary>(6), (7) and (11). Lists hold generators, then flexible resources.</summary>
internal sealed class DroopGains
{
    /// <param name="context">The period.</param>
    /// <param name="on">The generators' states.</param>
    /// <param name="withBinaries">False where the caller branches on the gains themselves.</param>
    public DroopGains(PeriodContext context, Variable[] on, bool withBinaries)
    {
        var (model, responders) = (context.Model, context.Problem.Responders);
        var nadirHz = context.Problem.System.Frequency?.MaxNadirDeviationHz ?? 0;
        (Gain, ResponseMwPerHz, PrimaryMw) = (new Linear[responders.Length], new Linear[responders.Length], new Linear[responders.Length]);
        foreach (var (index, responder) in responders.Index().Where(responder => responder.Item.MaxGain > 0))
        {
            var reserveBothWaysMw = 2 * nadirHz * responder.MwPerHzPerGain;
            var gain = model.Continuous(0, responder.MaxGain, context.Cost(responder.ReserveCostPerMwh * reserveBothWaysMw));
            Linear allowed = index < on.Length ? on[index] : 1;
            Variable? participates = responder.MinGain > 0 && withBinaries ? model.Binary() : null;
            if (participates is { } chosen)
            {
                model.Require(chosen <= allowed);
                model.Require(gain >= responder.MinGain * chosen);
                allowed = chosen;
            }

            model.Require(gain <= responder.MaxGain * allowed);
            if (responder.MinGain > 0)
            {
                Choices.Add(new GainChoice(gain, responder.MinGain, responder.MaxGain, participates));
            }

            Gain[index] = gain;
            ResponseMwPerHz[index] = responder.MwPerHzPerGain * gain;
            PrimaryMw[index] = nadirHz * ResponseMwPerHz[index];
        }
    }

    public Linear[] Gain { get; }

    public Linear[] ResponseMwPerHz { get; }

    /// <summary>Held in each direction.</summary>
    public Linear[] PrimaryMw { get; }

    public List<GainChoice> Choices { get; } = [];
}
