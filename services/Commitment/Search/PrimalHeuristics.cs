using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>The ways to find a schedule near the relaxation or near the incumbent.</summary>
internal sealed class PrimalHeuristics
{
    // Long enough to move a start past a typical minimum time, and short enough to solve in about a second.
    private const int FirstWindowPeriods = 5;

    private readonly DayModel day;
    private readonly Incumbent incumbent;
    private readonly PeriodDecomposition? periods;
    private readonly CancellationToken searching;
    private readonly FixAndDispatch fixAndDispatch;
    private readonly NeighbourhoodSearch neighbourhoods;

    public PrimalHeuristics(DayModel day, DayRelaxation dayRelaxation, PeriodDecomposition? periods, Incumbent incumbent, Deadline deadline, FractionalCommitment first)
    {
        (this.day, this.incumbent, this.periods, searching) = (day, incumbent, periods, deadline.Searching);
        fixAndDispatch = new FixAndDispatch(day, dayRelaxation, periods, deadline);
        neighbourhoods = new NeighbourhoodSearch(day, fixAndDispatch, incumbent, searching);
        Fractional = first;
    }

    /// <summary>The latest relaxation.</summary>
    public FractionalCommitment Fractional { get; set; }

    /// <summary>The wider searches around the relaxation are slow, and only worth their time until one rounding has succeeded.</summary>
    public bool HasRounded { get; set; }

    public void StartFromPrevious()
    {
        var previous = day.Problem.PreviousPeriods;
        if (previous.Count == 0)
        {
            return;
        }

        incumbent.Announce("starting from the previous schedule");
        double[][] shares = [.. Fractional.On.Select((relaxedOn, t) =>
            t < previous.Count ? [.. previous[t].Generators.Select(setpoint => setpoint.On ? 1.0 : 0)] : relaxedOn)];
        if (MinimumTimeRounding.Nearest(day.Problem, shares, searching) is { } on)
        {
            incumbent.Offer(fixAndDispatch.Secure(on, [.. previous.Select(Discharging)]));
        }
    }

    public void Round()
    {
        incumbent.Announce("rounding the relaxation");
        var dived = day.HasFewKindsOfUnit() ? periods?.Dive(searching) : periods?.DiveOnLargeUnits(searching);
        if (day.HasFewKindsOfUnit() && fixAndDispatch.Secure(dived) is { } direct)
        {
            incumbent.Offer(direct);
            return;
        }

        var from = dived is null ? Fractional : FractionalCommitment.Of(periods!, dived);

        var batches = Neighbourhoods.Around(from, unit => periods?.IsLarge(unit) ?? true, day.IsSmall()).Take(HasRounded ? 1 : int.MaxValue);
        foreach (var batch in batches.TakeWhile(_ => !searching.IsCancellationRequested))
        {
            if (neighbourhoods.Run(batch))
            {
                HasRounded = true;
                return;
            }
        }
    }

    /// <summary>One pass of searches near the incumbent, the cheapest first. Later passes search wider.</summary>
    public IEnumerable<Action> Improvements(int pass)
    {
        int[] reaches = periods is null ? [1, 3] : pass == 0 ? [0] : [0, 1];
        yield return () => neighbourhoods.Run([.. reaches.Select(reach => Neighbourhoods.RelaxationInduced(day, incumbent.Dispatch!, Fractional, reach))]);

        // Windows overlap by a third, and those of one batch lie half a horizon apart.
        var count = day.Periods.Length;
        var length = Math.Min(FirstWindowPeriods + pass, count);
        int[] firsts = [.. Enumerable.Range(0, count).Where(t => t % Math.Max(length * 2 / 3, 1) == 0 && t + (length / 3) < count)];
        foreach (var batch in firsts.Index().GroupBy(first => first.Index % ((firsts.Length + 1) / 2), first => first.Item))
        {
            yield return () => neighbourhoods.Run([.. batch.Select(first => Neighbourhoods.Window(day, incumbent.Dispatch!, first, length))]);
        }
    }

    private bool[] Discharging(PeriodSchedule period) =>
        [.. period.Flexible.Where((_, index) => day.Problem.System.Flexible[index].Storage is not null).Select(setpoint => setpoint.PowerMw > 0)];
}
