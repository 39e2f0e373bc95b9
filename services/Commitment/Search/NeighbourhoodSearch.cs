using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>Solves neighbourhoods side by side and makes what they find secure.</summary>
internal sealed class NeighbourhoodSearch(DayModel day, Dispatcher dispatcher, Incumbent best, PeriodDecomposition? periods, Deadline deadline)
{
    private int searches;

    /// <summary>The batch is fixed beforehand and its results are taken in order, so threads do not change the outcome.</summary>
    public void Run(Neighbourhood[] batch)
    {
        best.Announce(batch[0].Name);
        foreach (var (t, period) in day.Periods.Index())
        {
            foreach (var guide in batch.SelectMany(neighbourhood => neighbourhood.Guides(t)))
            {
                period.Anticipate(guide.Period, guide.Solution);
            }
        }

        var seed = day.Problem.Seed + searches++;
        var found = Workers.Map(batch.Length, day.Problem.Threads, index => Solve(batch[index], seed));
        var before = best.Dispatch;
        foreach (var candidate in found.Where(candidate => candidate.HasValues).OrderBy(candidate => candidate.Objective))
        {
            if (candidate.Objective < best.Cost && Differs(candidate, best.Dispatch))
            {
                best.Offer(Secure(candidate));
            }
        }

        // Changes to separate parts of the day usually work together.
        if (before is not null && found.Length > 1 && found.All(candidate => candidate.Objective < before.Objective && Differs(candidate, before)) && AreApart(found, before))
        {
            best.Offer(Secure(Combined(found, before)));
        }
    }

    private Solution Solve(Neighbourhood neighbourhood, int seed)
    {
        var model = neighbourhood.Restrict(day);
        var options = new MipOptions
        {
            RelativeGap = day.Problem.Gap * (neighbourhood.Start is null ? 0.1 : 0.05),
            NodeLimit = 30,
            Light = 1 > 0,
            Start = [.. day.StartFrom(neighbourhood.Start).Where(entry => model[entry.Variable].IsInteger)],
            Seed = seed,
        };
        var found = day.Problem.Solver.Solve(model, options, deadline.Searching);
        return found;
    }

    private bool Differs(Solution candidate, Solution? other) => other is null || Changed(candidate, other).Any();

    private IEnumerable<int> Changed(Solution candidate, Solution other) =>
        Enumerable.Range(0, day.Periods.Length).Where(t => day.Periods[t].On.Any(on => Math.Abs(candidate[on] - other[on]) > 0.5));

    private bool AreApart(Solution[] found, Solution before)
    {
        int[] changed = [.. found.SelectMany(candidate => Changed(candidate, before))];
        return changed.Distinct().Count() == changed.Length;
    }

    private Solution Combined(Solution[] found, Solution before)
    {
        double[] values = [.. found[0].Values];
        foreach (var variable in day.Integers)
        {
            values[variable.Index] = Math.Clamp(before[variable] + found.Sum(candidate => candidate[variable] - before[variable]), 0, 1);
        }

        return found[0] with { Values = values };
    }

    private Solution? Secure(Solution candidate) =>
        (periods is null ? null : WithGainsByPeriod(candidate, periods)) is { } chosen
            ? dispatcher.Secure(variable => chosen[variable], deadline.Finishing) ?? WithGainsForTheDay(candidate)
            : periods is null ? dispatcher.Secure(variable => candidate[variable], deadline.Finishing) : WithGainsForTheDay(candidate);

    private Solution? WithGainsByPeriod(Solution candidate, PeriodDecomposition decomposition)
    {
        double[] values = [.. candidate.Values];
        var plans = decomposition.Complete([.. day.Periods.Select(period => Array.ConvertAll(period.On, on => candidate[on] > 0.5))], deadline.Finishing);
        foreach (var (period, pricer, plan) in day.Periods.Zip(decomposition.Pricers, plans).Where(entry => entry.Third is not null))
        {
            period.Anticipate(pricer.Problem.Period, plan!.Solution);
            foreach (var (ofDay, ofPeriod) in period.Gains.Choices.Zip(pricer.Problem.Period.Gains.Choices))
            {
                values[ofDay.Participates!.Value.Index] = plan.Solution[ofPeriod.Gain] > ofPeriod.MinGain / 2 ? 1 : 0;
            }
        }

        if (Array.Exists(plans, plan => plan is null))
        {
            // The day's model let this through for want of a row; its own LP finds which.
            dispatcher.Learn(candidate, deadline.Finishing);
            return null;
        }

        return candidate with { Values = values };
    }

    // Slower, but it sees ramps and storage, which can make a period's own best gains unusable.
    private Solution? WithGainsForTheDay(Solution candidate)
    {
        var model = day.Model.Copy();
        foreach (var on in day.Periods.SelectMany(period => period.On))
        {
            model.Fix(on, Math.Round(candidate[on]));
        }

        var options = new MipOptions { RelativeGap = day.Problem.Gap / 10, NodeLimit = 30, Light = true, Seed = day.Problem.Seed };
        var found = day.Problem.Solver.Solve(model, options, deadline.Finishing);
        return found.HasValues ? dispatcher.Secure(variable => found[variable], deadline.Finishing) : null;
    }
}
