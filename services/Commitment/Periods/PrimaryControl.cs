using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Periods;

/// <summary>
/// A droop gain is 0 or within its range (6)-(7). Primary reserve backs the response at the nadir limit (11),
/// and virtual inertia at the RoCoF limit. Lists go by responder.
/// </summary>
internal sealed class PrimaryControl
{
    // A governor's limits bind from any gain above 0. A disjunction needs a gap, so such a gain is at least this share of its greatest.
    private const double LeastGainShare = 1e-3;

    private readonly PeriodContext context;
    private readonly Variable[] on;

    /// <param name="context">The period.</param>
    /// <param name="on">The generators' states.</param>
    /// <param name="generatorMw">The generators' outputs.</param>
    /// <param name="withBinaries">False where the caller branches on the gains themselves.</param>
    public PrimaryControl(PeriodContext context, Variable[] on, Linear[] generatorMw, bool withBinaries)
    {
        (this.context, this.on) = (context, on);
        var responders = context.Problem.Responders;
        Gain = new Linear[responders.Length];
        ResponseMwPerHz = new Linear[responders.Length];
        UpMw = new Linear[responders.Length];
        DownMw = new Linear[responders.Length];
        InertiaShare = new Linear[responders.Length];
        foreach (var (index, responder) in responders.Index())
        {
            if (responder.MaxGain > 0)
            {
                AddGain(index, responder, generatorMw.ElementAtOrDefault(index), withBinaries);
            }

            InertiaShare[index] = index < on.Length ? on[index] : AddVirtualInertia(index, responder);
        }
    }

    public Linear[] Gain { get; }

    public Linear[] ResponseMwPerHz { get; }

    /// <summary>How much of its stored energy each gives: a generator's state, or a converter's choice from 0 to 1.</summary>
    public Linear[] InertiaShare { get; }

    public Linear[] UpMw { get; }

    public Linear[] DownMw { get; }

    public List<GainChoice> Choices { get; } = [];

    private FrequencyLimits Limits => context.Problem.System.Frequency;

    private void AddGain(int index, Responder responder, Linear outputMw, bool withBinaries)
    {
        var model = context.Model;
        var upMwPerGain = Limits.MaxNadirDeviationHz * responder.MwPerHzPerGain;
        var downMwPerGain = responder.TriggerHz is null ? upMwPerGain : 0;
        var gain = model.Continuous(0, responder.MaxGain, context.Cost(responder.ReserveCostPerMwh * (upMwPerGain + downMwPerGain)));
        Gain[index] = gain;
        ResponseMwPerHz[index] = responder.MwPerHzPerGain * gain;
        UpMw[index] = upMwPerGain * gain;
        DownMw[index] = downMwPerGain * gain;

        Linear available = index < on.Length ? on[index] : 1;
        var governorLimits = index < on.Length ? GovernorLimits(index, outputMw) : [];
        var minGain = governorLimits.Length > 0 ? Math.Max(responder.MinGain, LeastGainShare * responder.MaxGain) : responder.MinGain;
        Variable? participates = minGain > 0 && withBinaries ? model.Binary() : null;
        if (participates is { } chosen)
        {
            model.Require(chosen <= available);
            model.Require(gain >= minGain * chosen);
        }

        model.Require(gain <= responder.MaxGain * (participates ?? available));
        var idle = available - (participates ?? (1 / responder.MaxGain * gain));
        foreach (var limit in governorLimits)
        {
            model.Require(limit.BeyondMw <= limit.MostMw * idle);
        }

        if (minGain > 0)
        {
            Choices.Add(new GainChoice(gain, minGain, responder.MaxGain, participates, governorLimits));
        }
    }

    // Only a ceiling or floor inside the unit's range needs a row.
    private GovernorLimit[] GovernorLimits(int index, Linear outputMw)
    {
        var unit = context.Problem.Units[index].Generator;
        var limits = new List<GovernorLimit>();
        if (unit.CeilingMw() < unit.MaxMw)
        {
            var aboveMw = context.Model.Define(outputMw + UpMw[index] - (unit.CeilingMw() * on[index]));
            limits.Add(new GovernorLimit(aboveMw, unit.MaxMw - unit.CeilingMw()));
        }

        if (unit.FloorMw() > unit.MinMw)
        {
            var belowMw = context.Model.Define((unit.FloorMw() * on[index]) + DownMw[index] - outputMw);
            limits.Add(new GovernorLimit(belowMw, unit.FloorMw() - unit.MinMw));
        }

        return [.. limits];
    }

    // A converter must have room for the power that its inertia gives at the RoCoF limit, in both directions.
    private Linear AddVirtualInertia(int index, Responder responder)
    {
        if (responder.StoredEnergyMws <= 0)
        {
            return 0;
        }

        var headroomMw = 2 * responder.StoredEnergyMws * Limits.MaxRocofHzPerS / Limits.NominalHz;
        var share = context.Model.Continuous(0, 1, context.Cost(responder.ReserveCostPerMwh * 2 * headroomMw));
        UpMw[index] += headroomMw * share;
        DownMw[index] += headroomMw * share;
        return share;
    }
}
