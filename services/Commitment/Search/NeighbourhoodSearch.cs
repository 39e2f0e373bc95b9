using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>Solves neighbourhoods side by side and makes what they find secure.</summary>
internal sealed class NeighbourhoodSearch(DayModel day, Completion completion, Incumbent best, CancellationToken searching)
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
                day.ImposeBroken(candidate);
                best.Offer(completion.Secure(candidate));
            }
        }

        // Changes to separate parts of the day usually work together.
        if (before is not null && found.Length > 1 && found.All(candidate => candidate.Objective < before.Objective && Differs(candidate, before)) && AreApart(found, before))
        {
            best.Offer(completion.Secure(Combined(found, before)));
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
        var found = day.Problem.Solver.Solve(model, options, searching);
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
        foreach (var variable in day.Decisions)
        {
            values[variable.Index] = Math.Clamp(before[variable] + found.Sum(candidate => candidate[variable] - before[variable]), 0, 1);
        }

        return found[0] with { Values = values };
    }
}
