using Headroom.V1;

namespace Headroom.Commitment.Tests.Fleets;

/// <summary>
/// The exact least cost of a <see cref="CoupledFleet"/>, from every sequence of its periods' choices. A sequence is given up only
/// once its first periods, with the cheapest choice of each later one, cost more than a whole day that is already known.
/// </summary>
internal sealed class CoupledEnumeration
{
    // Parts of a day pay this for the charge that they use, and get back the most that a whole day can use. Any price of 0 or more
    // gives a valid floor. One near the units' costs gives a high floor, and so saves time.
    private const double ChargePerMwh = 35;

    private readonly CommitmentRequest request;
    private readonly List<(PeriodChoice Choice, double Cost)>[] alone;
    private readonly double refund;
    private double leastCost = double.PositiveInfinity;

    public CoupledEnumeration(CommitmentRequest request)
    {
        this.request = request;
        alone = [.. request.Day.Periods.Select((_, period) => PeriodChoice.All(request, period)
            .Select(choice => (Choice: choice, Cost: NaiveDispatch.LeastCost(request, [choice], ChargePerMwh)))
            .Where(entry => double.IsFinite(entry.Cost))
            .OrderBy(entry => entry.Cost)
            .ToList())];
        var storage = request.System.Flexible[0].Storage;
        var leastLastMwh = request.Day.PublishedPeriods == alone.Length ? storage.FinalMwh : 0;
        refund = ChargePerMwh * (storage.InitialMwh - leastLastMwh);
    }

    public double LeastCost()
    {
        if (Array.TrueForAll(alone, choices => choices.Count > 0))
        {
            Extend([], dispatchCost: 0);
        }

        return leastCost;
    }

    private void Extend(PeriodChoice[] earlier, double dispatchCost)
    {
        var laterFloor = alone.Skip(earlier.Length + 1).Sum(choices => choices[0].Cost) - refund;
        foreach (var (choice, costAlone) in alone[earlier.Length])
        {
            PeriodChoice[] sequence = [.. earlier, choice];
            var startupCost = request.System.Generators.Select((unit, index) => StartupCost(unit, [.. sequence.Select(each => each.On[index])])).Sum();
            if (startupCost + dispatchCost + costAlone + laterFloor >= leastCost)
            {
                continue;
            }

            if (sequence.Length == alone.Length)
            {
                leastCost = Math.Min(leastCost, startupCost + NaiveDispatch.LeastCost(request, sequence, chargePerMwh: 0));
            }
            else
            {
                Extend(sequence, NaiveDispatch.LeastCost(request, sequence, ChargePerMwh));
            }
        }
    }

    // Infinite if a spell is too short. The state before the day is free, so the first spell may have any length.
    private double StartupCost(Generator unit, bool[] on)
    {
        var switches = Enumerable.Range(1, on.Length - 1).Where(t => on[t] != on[t - 1]).ToList();
        var isTooShort = switches.Zip(switches.Skip(1))
            .Any(spell => (spell.Second - spell.First) * request.Day.PeriodMinutes / 60.0 < (on[spell.First] ? unit.MinUpH : unit.MinDownH));
        return isTooShort ? double.PositiveInfinity : unit.StartupCost * switches.Count(t => on[t]);
    }
}
