using Headroom.Commitment.Formulation;
using Headroom.Commitment.Modelling;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Problem;
using Headroom.Grid.Frequency;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Remedies;

/// <summary>Moves a remedy's values far enough to cover one dispatch's shortfalls, and on to round figures.</summary>
/// <param name="remedy">The one with which the day was modelled. It is changed.</param>
/// <param name="day">A model with slacks.</param>
/// <param name="dispatch">A solution of it.</param>
internal sealed class Easing(Remedy remedy, DayModel day, Solution dispatch)
{
    // A day that is only just possible is hard to solve.
    private const double RoomShare = 0.02;

    // A loss this near the tolerated one takes a part of what a looser limit allows.
    private const double NearToleratedShare = 0.8;

    private CommitmentProblem Problem => day.Problem;

    public void Cover(string kind, List<Shortfall> shortfalls)
    {
        var (limits, network) = (Problem.System.Frequency, Problem.System.Network);
        Action cover = kind switch
        {
            "energy" => () => shortfalls.ForEach(each => SetLoad(each.Period, Below(LoadMw(each) - each.Mw, 3))),
            "surplus" => () => shortfalls.ForEach(each => SetLoad(each.Period, Above(LoadMw(each) + each.Mw, 3))),
            "secondary_up" => () => GivenReserve().UpMw = HeldSecondaryMw(shortfalls),
            "secondary_down" => () => GivenReserve().DownMw = HeldSecondaryMw(shortfalls),
            "operating_up" or "operating_down" => () => LowerOperatingShare(shortfalls),
            "rocof" => () => remedy.MaxRocofHzPerS = Loosened(limits.MaxRocofHzPerS, shortfalls),
            "nadir" when limits.HasMaxRiseDeviationHz && IsRise(shortfalls) => () => remedy.MaxRiseDeviationHz = Loosened(limits.MaxRiseDeviationHz, shortfalls),
            "steady" when limits.HasMaxSteadyRiseHz && IsRise(shortfalls) => () => remedy.MaxSteadyRiseHz = Loosened(limits.MaxSteadyRiseHz, shortfalls),
            "shedding" => AllowNextStage,
            "nadir" => () => remedy.MaxNadirDeviationHz = Loosened(limits.MaxNadirDeviationHz, shortfalls),
            "steady" => () => remedy.MaxSteadyDeviationHz = Loosened(limits.MaxSteadyDeviationHz, shortfalls),
            "line_outage" => () => remedy.LineOutageRatingFactor = Raised(network.OutageRatingFactor, shortfalls, " without "),
            "line_after_trip" => () => remedy.GeneratorOutageRatingFactor = Raised(network.GeneratorOutageRatingFactor, shortfalls, " after "),
            "line" => () => Worst(shortfalls).ForEach(RaiseRating),
            "interface" => () => Worst(shortfalls).ForEach(WidenInterface),
            "final_charge" => () => shortfalls.ForEach(LowerFinalCharge),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "No remedy eases this kind of shortfall."),
        };
        cover();
        if (!remedy.Kinds.Contains(kind))
        {
            remedy.Kinds.Add(kind);
        }
    }

    private static double Below(double value, int digits) => value > 0 ? Rounded((1 - RoomShare) * value, digits, Math.Floor) : 0;

    private static double Above(double value, int digits) => Rounded((1 + RoomShare) * value, digits, Math.Ceiling);

    private static double Rounded(double value, int digits, Func<double, double> round)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits);
        return Math.Round(round(value / step) * step, 9);
    }

    private static List<Shortfall> Worst(List<Shortfall> shortfalls) =>
        [.. shortfalls.OrderByDescending(shortfall => shortfall.Mw).DistinctBy(shortfall => shortfall.Resource)];

    private double LoadMw(Shortfall shortfall) => Problem.Day.Periods[shortfall.Period].LoadMw;

    private void SetLoad(int period, double loadMw)
    {
        var start = Problem.Day.Periods[period].Start;
        var load = remedy.Loads.FirstOrDefault(load => load.Start.Equals(start));
        if (load is null)
        {
            remedy.Loads.Add(load = new PeriodLoad { Start = start });
        }

        load.LoadMw = loadMw;
    }

    // A given requirement is level and has both directions, so it starts from the most that any period needs.
    private ReservePair GivenReserve() => remedy.Secondary ??= new ReservePair
    {
        UpMw = Problem.Request.Reserve.Periods.Max(period => period.UpMw),
        DownMw = Problem.Request.Reserve.Periods.Max(period => period.DownMw),
    };

    private double HeldMw(Shortfall shortfall) => Problem.RequiredMw(shortfall.Period, product => product.Name == shortfall.Kind) - shortfall.Mw;

    private double HeldSecondaryMw(List<Shortfall> shortfalls) => Math.Floor(Below(shortfalls.Min(HeldMw), 3));

    private void LowerOperatingShare(List<Shortfall> shortfalls)
    {
        var heldShare = Below(shortfalls.Min(each => LoadMw(each) > 0 ? HeldMw(each) / LoadMw(each) : 0), 2);
        remedy.OperatingReserveShare = Math.Min(heldShare, remedy.HasOperatingReserveShare ? remedy.OperatingReserveShare : 1);
    }

    private bool IsRise(List<Shortfall> shortfalls)
    {
        var worst = shortfalls.MaxBy(shortfall => shortfall.Mw)!;
        var rows = day.Periods[worst.Period].Frequency!;
        return Problem.Contingencies.Where(trip => trip.Id == worst.Resource).MaxBy(trip => dispatch[rows.CountedLossMw(trip)])!.Direction == Direction.Down;
    }

    private void AllowNextStage()
    {
        var stages = Problem.System.Shedding.OrderBy(stage => stage.DeviationHz).Take(Problem.System.AllowedStages().Count + 1);
        remedy.MaxShedShare = Math.Round(stages.Sum(stage => stage.LoadShare), 9);
    }

    /// <summary>The tolerated loss grows about in step with a limit, and a period's excess can be spread over its large losses.</summary>
    private double Loosened(double limit, List<Shortfall> shortfalls)
    {
        var growth = shortfalls.GroupBy(shortfall => shortfall.Period).Max(period =>
        {
            var rows = day.Periods[period.Key].Frequency!;
            var lossesMw = Problem.Contingencies.ToLookup(trip => trip.Id, trip => dispatch[rows.CountedLossMw(trip)]);
            var toleratedMw = period.Min(shortfall => lossesMw[shortfall.Resource].Max() - shortfall.Mw);
            var large = lossesMw.Count(trip => trip.Max() >= NearToleratedShare * toleratedMw);
            return toleratedMw > 0 ? period.Sum(shortfall => shortfall.Mw) / (large * toleratedMw) : 1;
        });
        return Above(limit * (1 + Math.Min(growth, 1)), 2);
    }

    /// <param name="factor">Of the ratings, at present.</param>
    /// <param name="shortfalls">Overloads.</param>
    /// <param name="separator">Follows the line in an overload's name.</param>
    private double Raised(double factor, List<Shortfall> shortfalls, string separator)
    {
        var branches = Problem.System.Network.Branches;
        double RatingMw(Shortfall overload) => branches.First(branch => overload.Resource.StartsWith(branch.Id + separator, StringComparison.Ordinal)).RatingMw;
        return Above(factor + Worst(shortfalls).Max(overload => overload.Mw / RatingMw(overload)), 3);
    }

    private void RaiseRating(Shortfall overload) =>
        remedy.RatingMw[overload.Resource] = Above(Problem.System.Network.Branches.First(branch => branch.Id == overload.Resource).RatingMw + overload.Mw, 3);

    private void WidenInterface(Shortfall overload)
    {
        var network = Problem.System.Network;
        var (index, limits) = network.Interfaces.Index().First(entry => entry.Item.Id == overload.Resource);
        var flowMw = dispatch[day.Periods[overload.Period].Lines!.FlowMw(new LineLimit(network.Branches.Count + index))];
        if (limits.HasMaxMw && flowMw > limits.MaxMw)
        {
            remedy.InterfaceMaxMw[limits.Id] = flowMw > 0 ? Above(flowMw, 3) : 0 - Below(-flowMw, 3);
        }
        else
        {
            remedy.InterfaceMinMw[limits.Id] = flowMw < 0 ? -Above(-flowMw, 3) : Below(flowMw, 3);
        }
    }

    private void LowerFinalCharge(Shortfall shortfall)
    {
        var store = Problem.System.Flexible.First(resource => resource.Id == shortfall.Resource).Storage;
        remedy.FinalMwh[shortfall.Resource] = Below(store.FinalMwh - (Problem.PeriodHours * shortfall.Mw), 3);
    }
}
