using Headroom.Commitment.Modelling;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Resources;

/// <summary>
/// What a resource does for frequency in one period. Its droop gain is 0 or within its range. Primary reserve backs virtual inertia at the RoCoF limit,
/// and either the whole response at the nadir limit or, where response saturates, as much of it as is worth holding.
/// </summary>
internal sealed class PrimaryResponse
{
    // A governor's limits bind from any gain above 0. A disjunction needs a gap, so such a gain is at least this share of its greatest.
    private const double LeastGainShare = 1e-3;
    private const double RoundingMw = 1e-9;

    private readonly PeriodScope scope;
    private readonly Responder responder;

    private PrimaryResponse(PeriodScope scope, Responder responder) => (this.scope, this.responder) = (scope, responder);

    public Linear Gain { get; private set; }

    public Linear ResponseMwPerHz { get; private set; }

    /// <summary>The part of the response that stops at each of the responder's stops.</summary>
    public Variable[] StoppedMwPerHz { get; private set; } = [];

    /// <summary>How much of its stored energy it gives: a machine's state, or a converter's choice from 0 to 1.</summary>
    public Linear InertiaShare { get; private set; }

    public Linear UpMw { get; private set; }

    public Linear DownMw { get; private set; }

    /// <summary>Null where the gain needs no decision.</summary>
    public GainChoice? Choice { get; private set; }

    private FrequencyLimits Limits => scope.Horizon.Limits!;

    /// <summary>A machine gives inertia while it is on. It responds only while it generates, and only within the limits that its governor sets to that response.</summary>
    public static PrimaryResponse OfMachine(PeriodScope scope, Responder responder, Variable on, Variable generating, Func<PrimaryResponse, GovernorLimit[]>? governorLimits)
    {
        var response = new PrimaryResponse(scope, responder) { InertiaShare = on };
        response.AddGain(generating, governorLimits);
        response.Cap(generating);
        return response;
    }

    public static PrimaryResponse OfConverter(PeriodScope scope, Responder responder)
    {
        var response = new PrimaryResponse(scope, responder);
        response.AddGain(available: 1, governorLimits: null);
        if (responder.StoredEnergyMws > 0)
        {
            response.AddVirtualInertia();
        }

        response.Cap(available: 1);
        return response;
    }

    public static PrimaryResponse OfService(PeriodScope scope, Responder responder)
    {
        var service = responder.Service!;
        var heldMw = scope.Model.Continuous(service.MinMw, service.MaxMw, scope.Cost(service.CostPerMwh));
        return new PrimaryResponse(scope, responder)
        {
            ResponseMwPerHz = (scope.Horizon.Limits?.ServiceMwPerHz(1) ?? 0) * heldMw,
            UpMw = service.Direction == ServiceDirection.Down ? 0 : heldMw,
            DownMw = service.Direction == ServiceDirection.Down ? heldMw : 0,
        };
    }

    public Linear ReserveMw(Direction direction) => direction == Direction.Up ? UpMw : DownMw;

    /// <summary>The reserve at which its response stops; 0 where that is linear.</summary>
    public Linear StopMw(Direction direction) =>
        Linear.Sum(responder.Stops.Zip(StoppedMwPerHz).Where(part => part.First.Direction == direction).Select(part => part.First.Hz * part.Second));

    private void AddGain(Linear available, Func<PrimaryResponse, GovernorLimit[]>? governorLimits)
    {
        if (responder.MaxGain <= 0)
        {
            return;
        }

        if (Limits.Saturates() && responder.TriggerHz is null)
        {
            AddSaturatingGain(available, governorLimits);
            return;
        }

        var upMwPerGain = Limits.PeakLimitHz(isRise: false) * responder.MwPerHzPerGain;
        var downMwPerGain = responder.TriggerHz is not null ? 0 : Limits.PeakLimitHz(isRise: true) * responder.MwPerHzPerGain;
        var gain = scope.Model.Continuous(0, responder.MaxGain, scope.Cost(responder.ReserveCostPerMwh * (upMwPerGain + downMwPerGain)));
        (Gain, ResponseMwPerHz, UpMw, DownMw) = (gain, responder.MwPerHzPerGain * gain, upMwPerGain * gain, downMwPerGain * gain);
        RestrictGain(gain, available, governorLimits?.Invoke(this) ?? []);
    }

    // To hold no reserve is as good as a gain of 0, so that needs no decision unless the governor has limits.
    private void AddSaturatingGain(Linear available, Func<PrimaryResponse, GovernorLimit[]>? governorLimits)
    {
        Variable? chosen = governorLimits is null && responder.MinGain == responder.MaxGain ? null : scope.Model.Continuous(0, responder.MaxGain);
        Gain = chosen ?? (responder.MaxGain * available);
        ResponseMwPerHz = responder.MwPerHzPerGain * Gain;
        AddStops();
        (UpMw, DownMw) = (StopMw(Direction.Up), StopMw(Direction.Down));
        if (chosen is not { } gain)
        {
            return;
        }

        if (governorLimits is not null)
        {
            RestrictGain(gain, available, governorLimits(this));
            return;
        }

        scope.Model.Require(gain >= responder.MinGain * available);
        scope.Model.Require(gain <= responder.MaxGain * available);
    }

    private void AddStops()
    {
        StoppedMwPerHz = Array.ConvertAll(responder.Stops, stop => scope.Model.Continuous(cost: scope.Cost(responder.ReserveCostPerMwh * stop.Hz)));
        foreach (var parts in responder.Stops.Zip(StoppedMwPerHz).GroupBy(part => part.First.Direction, part => part.Second))
        {
            scope.Model.Require(Linear.Sum(parts) <= ResponseMwPerHz);
        }
    }

    private void Cap(Linear available)
    {
        var stoppedMw = responder.Stops.Select(stop => stop.Hz * responder.MaxGain * responder.MwPerHzPerGain).DefaultIfEmpty(double.PositiveInfinity).Max();
        var mayExceed = double.IsFinite(responder.MostReserveMw) && (stoppedMw > responder.MostReserveMw + RoundingMw || !responder.IsMachine);
        foreach (var reserveMw in new[] { UpMw, DownMw }.Where(reserveMw => mayExceed && !reserveMw.Terms.IsEmpty))
        {
            scope.Model.Require(reserveMw <= responder.MostReserveMw * available);
        }
    }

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
    private void AddVirtualInertia()
    {
        var headroomMw = Limits.InertialMw(responder.StoredEnergyMws);
        var share = scope.Model.Continuous(0, 1, scope.Cost(responder.ReserveCostPerMwh * 2 * headroomMw));
        UpMw += headroomMw * share;
        DownMw += headroomMw * share;
        InertiaShare = share;
    }
}
