using Headroom.Commitment.Decomposition;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search;

/// <summary>A primal heuristic: turns the units' states into a secure dispatch, deciding on the way which of them take part in primary control.</summary>
internal sealed class FixAndDispatch(DayModel day, DayRelaxation dayRelaxation, PeriodDecomposition? periods, CancellationToken cancellation)
{
    /// <summary>From states alone, by period and unit. Stores charge or discharge as they do in the periods given, and else may only charge.</summary>
    public Solution? Secure(bool[][] on, IReadOnlyList<PeriodSchedule> storageModes)
    {
        var states = day.Periods.SelectMany((period, t) => period.On.Select((variable, unit) => (variable, on[t][unit] ? 1.0 : 0)));
        var modes = day.Periods.Zip(storageModes).SelectMany(pair => pair.First.Discharging.Zip(DischargingModes(pair.Second)));
        return Secure(day.WithValues([.. states, .. modes]));
    }

    /// <summary>From a solution of the day's model, whose gains may be relaxed.</summary>
    public Solution? Secure(Solution candidate)
    {
        if (periods is null)
        {
            return dayRelaxation.Secure(candidate, cancellation);
        }

        return WithGainsByPeriod(candidate, periods) is { } chosen ? dayRelaxation.Secure(chosen, cancellation) ?? WithGainsForTheDay(candidate) : null;
    }

    /// <summary>By period: how much more than the candidate a plan with its units and integral gains costs. Infinite if there is none.</summary>
    public double[] ExtraCosts(Solution candidate) => periods is null
        ? new double[day.Periods.Length]
        : [.. Plans(candidate, periods).Zip(day.Periods, (plan, period) => (plan?.Cost ?? double.PositiveInfinity) - period.Cost(candidate))];

    private IEnumerable<double> DischargingModes(PeriodSchedule period) => period.Flexible
        .Where((_, index) => day.Problem.System.Flexible[index].Storage is not null)
        .Select(setpoint => setpoint.PowerMw > 0 ? 1.0 : 0);

    private PeriodPlan?[] Plans(Solution candidate, PeriodDecomposition decomposition) =>
        decomposition.Complete([.. day.Periods.Select(period => Array.ConvertAll(period.On, on => candidate[on] > 0.5))], cancellation);

    private Solution? WithGainsByPeriod(Solution candidate, PeriodDecomposition decomposition)
    {
        var plans = Plans(candidate, decomposition);
        double[] values = [.. candidate.Values];
        foreach (var (period, pricer, plan) in day.Periods.Zip(decomposition.Pricers, plans))
        {
            if (plan is null)
            {
                return null;
            }

            period.AddNearlyBindingRows(pricer.Problem.Period, plan.Solution);
            foreach (var (ofDay, ofPeriod) in period.Primary.Choices.Zip(pricer.Problem.Period.Primary.Choices))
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

        var options = HeuristicMilp.Options(day.Problem.Gap / 10, day.Problem.Seed);
        var found = day.Problem.Solver.Solve(model, options, cancellation);
        return found.HasValues ? dayRelaxation.Secure(found, cancellation) : null;
    }
}
