using Headroom.Grid.Frequency;
using Headroom.V1;
using Headroom.Verification;
using Headroom.Verification.Trips;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// The cheapest secure schedule that brute force finds for a <see cref="SaturatingFleet"/>. It tries every commitment with a grid of reserves and
/// services, and refines the best. It uses no LP and no cut, and whatever it counts has passed the full simulator, so the optimum is at most its cost.
/// </summary>
internal sealed class SaturatingEnumeration(CommitmentRequest request)
{
    private const double Off = -1;
    private const int VerifiedChoices = 25;
    private const double RoundingMw = 0.01;

    private readonly PowerSystem system = request.System;
    private readonly FrequencyLimits limits = request.System.Frequency;
    private readonly FrequencySimulator simulator = new(request.System);
    private readonly double loadMw = request.Day.Periods[0].LoadMw;
    private readonly Dictionary<string, double> toleratedMw = [];

    private int Units => system.Generators.Count;

    public double LeastCost()
    {
        // A choice gives each unit and each service a share of the most that is worth holding. The services start alike.
        var choices = new[] { 0, 0.5, 1 }.Select(double[] (share) => [.. system.Services.Select(_ => share)]);
        foreach (var levels in Enumerable.Repeat<double[]>([Off, 0, 0.5, 1], Units))
        {
            choices = choices.SelectMany(later => levels.Select(double[] (level) => [level, .. later]));
        }

        var cheapest = choices.Where(choice => double.IsFinite(Cost(choice))).OrderBy(Cost).Take(VerifiedChoices).ToList();
        return cheapest.Find(IsSecure) is { } best ? Cost(Refined(best)) : double.PositiveInfinity;
    }

    // A pattern search that moves one share, or trades one against another.
    private double[] Refined(double[] choice)
    {
        int[] free = [-1, .. Enumerable.Range(0, choice.Length).Where(index => choice[index] != Off)];
        for (var step = 0.25; step > 0.01; step /= 2)
        {
            foreach (var (up, down) in free.SelectMany(up => free.Where(down => down != up), (up, down) => (up, down)))
            {
                double[] tried = [.. choice.Select((share, index) => index == up ? Math.Min(share + step, 1) : index == down ? Math.Max(share - step, 0) : share)];
                choice = Cost(tried) < Cost(choice) && IsSecure(tried) ? tried : choice;
            }
        }

        return choice;
    }

    private bool IsSecure(double[] choice)
    {
        var trips = VerificationStage.TripsOf(system, request.Day, new Schedule { Periods = { Dispatched(choice) } }, period: 0);
        return trips.TrueForAll(trip => Outcome.Of(simulator, limits, [trip], 1 + limits.LossMargin)[0].IsWithinLimits
            && Outcome.Alternatives(simulator, limits, trip).All(other => other.Outcome.IsWithinLimits));
    }

    private double Cost(double[] choice) => Dispatched(choice) is not { } period
        ? double.PositiveInfinity
        : system.Generators.Zip(period.Generators).Where(unit => unit.Second.On).Sum(unit => unit.First.CostCurve[0].CostPerH
            + (PerMwh(unit.First) * (unit.Second.PowerMw - unit.First.MinMw)) + (unit.First.ReserveCostPerMwh * unit.Second.PrimaryUpMw))
            + system.Services.Zip(period.Services).Sum(service => service.First.CostPerMwh * (service.Second.PrimaryUpMw + service.Second.PrimaryDownMw));

    private static double PerMwh(Generator unit) => (unit.CostCurve[1].CostPerH - unit.CostCurve[0].CostPerH) / (unit.MaxMw - unit.MinMw);

    private PeriodSchedule Held(double[] choice) => new()
    {
        Generators =
        {
            system.Generators.Select((unit, index) => choice[index] == Off ? new Setpoint() : new Setpoint
            {
                On = true,
                PowerMw = unit.MinMw,
                DroopGain = 1,
                PrimaryUpMw = choice[index] * Math.Min(limits.ResponseMwPerHz(unit, 1) * limits.MaxNadirDeviationHz, unit.HasMaxResponseMw ? unit.MaxResponseMw : unit.MaxMw),
            }),
        },
        Services =
        {
            system.Services.Select((service, index) => (service.Direction, Mw: double.Lerp(service.MinMw, service.MaxMw, choice[Units + index])))
                .Select(held => held.Direction == ServiceDirection.Up ? new Setpoint { On = true, PrimaryUpMw = held.Mw } : new Setpoint { On = true, PrimaryDownMw = held.Mw }),
        },
    };

    // The merit order, with each unit below its reserve and the loss that the others tolerate.
    private PeriodSchedule Dispatched(double[] choice)
    {
        var period = Held(choice);
        var leftMw = loadMw - period.Generators.Sum(setpoint => setpoint.PowerMw);
        foreach (var (index, unit) in system.Generators.Index().Where(unit => choice[unit.Index] != Off).OrderBy(unit => PerMwh(unit.Item)))
        {
            var setpoint = period.Generators[index];
            var roomMw = Math.Min(unit.MaxMw - setpoint.PrimaryUpMw, (ToleratedMw(choice, period, index) / (1 + limits.LossMargin)) - RoundingMw) - unit.MinMw;
            if (roomMw < 0 || leftMw < 0)
            {
                return null;
            }

            setpoint.PowerMw += Math.Min(roomMw, leftMw);
            leftMw -= Math.Min(roomMw, leftMw);
        }

        return leftMw > 0 ? null : period;
    }

    private double ToleratedMw(double[] choice, PeriodSchedule period, int unit)
    {
        var takesService = system.Services.Any(service => service.LostWith == system.Generators[unit].Id);
        var key = string.Join(' ', choice.Select((share, index) => index == unit ? Off : share)) + takesService;
        if (!toleratedMw.TryGetValue(key, out var mw))
        {
            var state = Survivors.After(system, period, loadMw, unit);
            SwingLimit[] swingLimits = system.Shedding.Count > 0 ? [SwingLimit.Rocof, SwingLimit.Nadir, SwingLimit.Shedding] : [SwingLimit.Rocof, SwingLimit.Nadir];
            mw = swingLimits.Min(limit => simulator.ForSearch.ToleratedMw(limit, [state])[0]);
            var settled = simulator.ForSearch.SettleAtLimit(state, mw);
            mw = settled.IsReversed ? mw : Math.Min(mw, settled.ExtraMw.Sum() + settled.ShedMw + (state.DampingMwPerHz * limits.MaxSteadyDeviationHz));
            toleratedMw[key] = mw;
        }

        return mw;
    }
}
