using Headroom.Commitment.Decomposition;
using Headroom.Solver;

namespace Headroom.Commitment.Search;

/// <summary>Turns the units' states into a secure dispatch, deciding on the way which of them take part in primary control.</summary>
internal sealed class Completion(DayModel day, Dispatcher dispatcher, PeriodDecomposition? periods, CancellationToken cancellation)
{
    /// <summary>From states alone, by period and unit. It suits only days without storage, whose modes it could not choose.</summary>
    public Solution? Secure(bool[][] on)
    {
        var values = new double[day.Model.Columns.Length];
        foreach (var (variable, isOn) in day.Periods.Zip(on, (period, states) => period.On.Zip(states)).SelectMany(pairs => pairs))
        {
            values[variable.Index] = isOn ? 1 : 0;
        }

        return Secure(Solution.None with { Values = values });
    }

    /// <summary>From a solution of the day's model, whose gains may be relaxed.</summary>
    public Solution? Secure(Solution candidate)
    {
        if (periods is null)
        {
            return dispatcher.Secure(candidate, cancellation);
        }

        return WithGainsByPeriod(candidate, periods) is { } chosen ? dispatcher.Secure(chosen, cancellation) ?? WithGainsForTheDay(candidate) : null;
    }

    private Solution? WithGainsByPeriod(Solution candidate, PeriodDecomposition decomposition)
    {
        var plans = decomposition.Complete([.. day.Periods.Select(period => Array.ConvertAll(period.On, on => candidate[on] > 0.5))], cancellation);
        double[] values = [.. candidate.Values];
        foreach (var (period, pricer, plan) in day.Periods.Zip(decomposition.Pricers, plans))
        {
            if (plan is null)
            {
                return null;
            }

            period.Anticipate(pricer.Problem.Period, plan.Solution);
            foreach (var (ofDay, ofPeriod) in period.Gains.Choices.Zip(pricer.Problem.Period.Gains.Choices))
            {
                values[ofDay.Participates!.Value.Index] = plan.Solution[ofPeriod.Gain] > ofPeriod.MinGain / 2 ? 1 : 0;
            }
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
        var found = day.Problem.Solver.Solve(model, options, cancellation);
        return found.HasValues ? dispatcher.Secure(found, cancellation) : null;
    }
}
