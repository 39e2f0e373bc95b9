using Headroom.V1;

namespace Headroom.Grid.Frequency.Nonlinear;

/// <summary>The slopes of the tolerable loss at one state.</summary>
/// <param name="fleet">The fleet.</param>
/// <param name="anchor">A regular state.</param>
/// <param name="trip">That state's survivors.</param>
/// <param name="banks">Loaded with the trip's settings.</param>
/// <param name="stopsHz">The stops whose worth is wanted, by responder; null for none.</param>
internal sealed class TangentPlane(Fleet fleet, FleetState anchor, Trip trip, Banks banks, double[][]? stopsHz)
{
    private const double Nudge = 1e-6;

    // A rebound is far from linear, so its cut aims inside the limit and is not needed again and again.
    private const double AimedReboundUse = 0.98;

    private readonly MtdpPlane plane = new() { Anchor = anchor, PerResponse = { new double[fleet.Responders] }, PerOutput = { new double[anchor.OutputMw.Count] } };
    private readonly double[] perPumped = new double[anchor.PumpedMw.Count];

    public Linearisation At(ToleratedLoss tolerated)
    {
        var sensitivity = tolerated.PeakSteps > 0 ? new Sensitivity(trip, banks, tolerated) : null;
        return Through(tolerated.LossMw, sensitivity is { IsDefined: true } ? OfSwing(sensitivity, tolerated.LossMw, trip.Rise) : OfSettled());
    }

    /// <summary>The room that the rebound of one loss leaves, as a plane that must stay above 0. Its stops are those against the rebound.</summary>
    public Linearisation OfRebound(double lossMw, Followed followed)
    {
        var scaleMw = lossMw + trip.Triggers.Sum(trigger => trigger.ArmedMw);
        var sensitivity = new Sensitivity(trip, banks, new ToleratedLoss(lossMw, followed.UseSteps), mwPerUse: scaleMw);
        return Through((AimedReboundUse - followed.Path.Use) * scaleMw, OfSwing(sensitivity, lossMw, !trip.Rise));
    }

    private Linearisation Through(double heightMw, Linearisation slopes)
    {
        plane.InterceptMw = heightMw - plane.At(anchor);
        return slopes with { PerPumped = perPumped, FurtherMw = slopes.FurtherMw + perPumped.Zip(anchor.PumpedMw, (worth, mw) => worth * mw).Sum() };
    }

    private void SetWorth(Trigger trigger, double perArmedMw)
    {
        if (trigger.IsPump)
        {
            perPumped[trigger.Responder!.Value] = perArmedMw;
        }
        else
        {
            plane.PerResponse[trigger.Responder!.Value] = perArmedMw * fleet.Limits.MaxNadirDeviationHz;
        }
    }

    /// <summary>Where the deviation creeps to its limit, the tolerable loss is what everything gives when settled there.</summary>
    private Linearisation OfSettled()
    {
        var limitHz = double.IsFinite(trip.CreepLimitHz) ? trip.CreepLimitHz : 0;
        var mwPerResponse = fleet.Limits.MaxNadirDeviationHz;
        plane.PerDamping = limitHz;
        foreach (var trigger in OfferedTriggers().Where(trigger => trigger.Side > 0 && trigger.ThresholdHz <= limitHz))
        {
            SetWorth(trigger, (trigger with { ArmedMw = 1 }).LastingMw);
        }

        foreach (var follower in OfferedFollowers())
        {
            plane.PerResponse[follower.Responder] = (follower with { HeldMw = mwPerResponse }).GivenMw(follower.OrderShare(limitHz));
        }

        double[] WorthMw(Setting[] settings) => Array.ConvertAll(settings, setting => trip.Sign * setting.SettledExtraMw(trip.Sign * limitHz));
        return new MachineSlopes(fleet, plane, trip.Rise, WorthMw).Complete(stopsHz);
    }

    private Linearisation OfSwing(Sensitivity sensitivity, double lossMw, bool rise)
    {
        var nudgeMw = Nudge * lossMw;
        var nudge = nudgeMw / fleet.Limits.MaxNadirDeviationHz;
        plane.PerStoredEnergy = sensitivity.GainMw(trip with { Inertia = trip.Inertia * (1 + Nudge) }) / (Nudge * anchor.StoredEnergyMws);
        plane.PerDamping = sensitivity.GainMw(trip with { DampingMwPerHz = trip.DampingMwPerHz + nudge }) / nudge;
        foreach (var trigger in OfferedTriggers())
        {
            // A first trigger changes how the peak is found between the steps, so both trials have it.
            double GainMw(double moreMw) => sensitivity.GainMw(trip with { Triggers = [.. trip.Triggers, trigger with { ArmedMw = moreMw }] });
            SetWorth(trigger, (GainMw(nudgeMw) - GainMw(0)) / nudgeMw);
        }

        foreach (var follower in OfferedFollowers())
        {
            plane.PerResponse[follower.Responder] = sensitivity.GainMw(trip with { Followers = [.. trip.Followers, follower with { HeldMw = nudgeMw }] }) / nudge;
        }

        return new MachineSlopes(fleet, plane, rise, settings => sensitivity.WorthMw(settings, trip.Step!.Value)).Complete(stopsHz);
    }

    private IEnumerable<Trigger> OfferedTriggers() =>
        fleet.Triggers.Where(trigger => trigger.Responder is not null && (!trigger.IsPump || perPumped.Length > 0)).Select(trigger => trigger.In(trip.Rise));

    private IEnumerable<Follower> OfferedFollowers() => fleet.Followers.Select(follower => follower with { Side = trip.Sign * follower.Side });
}
