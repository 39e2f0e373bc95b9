using Headroom.Commitment.Modelling;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources;

/// <summary>
/// What a resource does for frequency in one period. Its droop gain is 0 or within its range (6)-(7). Primary reserve backs
/// the response at the nadir limit (11), and virtual inertia at the RoCoF limit.
/// </summary>
internal sealed class PrimaryResponse
{
    // A governor's limits bind from any gain above 0. A disjunction needs a gap, so such a gain is at least this share of its greatest.
    private const double LeastGainShare = 1e-3;

    private readonly PeriodScope scope;
    private readonly Responder responder;
    private readonly Variable? gain;

    private PrimaryResponse(PeriodScope scope, Responder responder)
    {
        (this.scope, this.responder) = (scope, responder);
        if (responder.MaxGain <= 0)
        {
            return;
        }

        var upMwPerGain = scope.Horizon.Limits!.MaxNadirDeviationHz * responder.MwPerHzPerGain;
        var downMwPerGain = responder.TriggerHz is null ? upMwPerGain : 0;
        gain = scope.Model.Continuous(0, responder.MaxGain, scope.Cost(responder.ReserveCostPerMwh * (upMwPerGain + downMwPerGain)));
        UpMw = upMwPerGain * gain.Value;
        DownMw = downMwPerGain * gain.Value;
    }

    public Linear Gain => gain ?? (Linear)0;

    public Linear ResponseMwPerHz => responder.MwPerHzPerGain * Gain;

    /// <summary>How much of its stored energy it gives: a machine's state, or a converter's choice from 0 to 1.</summary>
    public Linear InertiaShare { get; private set; }

    public Linear UpMw { get; private set; }

    public Linear DownMw { get; private set; }

    /// <summary>Null where any gain from 0 up is allowed.</summary>
    public GainChoice? Choice { get; private set; }

    /// <summary>A machine responds only while it is on, and only within the limits that its governor sets to that response.</summary>
    public static PrimaryResponse OfMachine(PeriodScope scope, Responder responder, Variable on, Func<PrimaryResponse, GovernorLimit[]> governorLimits)
    {
        var response = new PrimaryResponse(scope, responder) { InertiaShare = on };
        if (response.gain is { } gain)
        {
            response.RestrictGain(gain, on, governorLimits(response));
        }

        return response;
    }

    public static PrimaryResponse OfConverter(PeriodScope scope, Responder responder)
    {
        var response = new PrimaryResponse(scope, responder);
        if (response.gain is { } gain)
        {
            response.RestrictGain(gain, available: 1, governorLimits: []);
        }

        if (responder.StoredEnergyMws > 0)
        {
            response.AddVirtualInertia(scope.Horizon.Limits!);
        }

        return response;
    }

    public Linear ReserveMw(Direction direction) => direction == Direction.Up ? UpMw : DownMw;

    private void RestrictGain(Variable variable, Linear available, GovernorLimit[] governorLimits)
    {
        var model = scope.Model;
        var minGain = governorLimits.Length > 0 ? Math.Max(responder.MinGain, LeastGainShare * responder.MaxGain) : responder.MinGain;
        Variable? participates = minGain > 0 && !scope.IsAlone ? model.Binary() : null;
        if (participates is { } chosen)
        {
            model.Require(chosen <= available);
            model.Require(variable >= minGain * chosen);
        }

        model.Require(variable <= responder.MaxGain * (participates ?? available));
        var idle = available - (participates ?? (1 / responder.MaxGain * variable));
        foreach (var limit in governorLimits)
        {
            model.Require(limit.BeyondMw <= limit.MostMw * idle);
        }

        Choice = minGain > 0 ? new GainChoice(variable, minGain, responder.MaxGain, participates, governorLimits) : null;
    }

    // A converter must have room for the power that its inertia gives at the RoCoF limit, in both directions.
    private void AddVirtualInertia(FrequencyLimits limits)
    {
        var headroomMw = 2 * responder.StoredEnergyMws * limits.MaxRocofHzPerS / limits.NominalHz;
        var share = scope.Model.Continuous(0, 1, scope.Cost(responder.ReserveCostPerMwh * 2 * headroomMw));
        UpMw += headroomMw * share;
        DownMw += headroomMw * share;
        InertiaShare = share;
    }
}
