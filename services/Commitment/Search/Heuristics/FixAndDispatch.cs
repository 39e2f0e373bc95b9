using Headroom.Commitment.Cuts;
using Headroom.Commitment.Decomposition;
using Headroom.Commitment.Formulation;
using Headroom.Commitment.Relaxations;
using Headroom.Commitment.Search.State;
using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Search.Heuristics;

/// <summary>A primal heuristic: turns the units' states into a secure dispatch, deciding on the way which of them take part in primary control.</summary>
internal sealed class FixAndDispatch(DayModel day, DayRelaxation dayRelaxation, PeriodDecomposition? periods, Deadline deadline)
{
    private readonly CancellationToken cancellation = deadline.Finishing;

    /// <summary>From the units' states and the stores' modes, by period. In periods without modes, stores may only charge.</summary>
    public Solution? Secure(bool[][] on, bool[][] injecting) => Secure(Candidate(on, injecting));

    /// <summary>From the nearest states to those that a dive reached.</summary>
    public Solution? Secure(MasterOutcome? dived) =>
        dived is not null && MinimumTimeRounding.Nearest(day.Problem, dived.On, deadline.Searching) is { } on ? Secure(on, dived.Injecting) : null;

    /// <summary>For a first schedule, from the nearest states to these shares. Rounding knows nothing of ramps, so small units are added where they must be.</summary>
    public Solution? SecureOrRepair(double[][] shares, bool[][] injecting)
    {
        if (MinimumTimeRounding.Nearest(day.Problem, shares, deadline.Searching) is not { } on)
        {
            return null;
        }

        var candidate = Candidate(on, injecting);
        return Secure(candidate) ?? WithMoreUnits(candidate);
    }

    /// <summary>From a solution of the day's model, whose gains may be relaxed.</summary>
    public Solution? Secure(Solution candidate)
    {
        if (periods is null)
        {
            return dayRelaxation.Secure(candidate, cancellation);
        }

        // A period cannot choose a daily gain by itself.
        if (day.Problem.Horizon.Droop == DroopMode.Daily)
        {
            var gains = day.Periods.SelectMany(period => period.GainChoices).Select(choice => choice.Participates!.Value).ToHashSet();
            return Dived(candidate, isKept: decision => !gains.Contains(decision)) ?? WithGainsForTheDay(candidate);
        }

        var on = States(candidate);
        if (WithGains(candidate, periods.Complete(on, cancellation)) is not { } chosen)
        {
            return null;
        }

        return dayRelaxation.Secure(chosen, cancellation)
            ?? WithModesForTheDay(chosen)
            ?? (WithGains(candidate, periods.CompleteExactly(on, cancellation)) is { } exact ? dayRelaxation.Secure(exact, cancellation) : null)
            ?? WithGainsForTheDay(candidate);
    }

    /// <summary>By period: how much more than the candidate a plan with its units and integral gains costs. Infinite if there is none.</summary>
    public double[] ExtraCosts(Solution candidate) => periods is null
        ? new double[day.Periods.Length]
        : [.. periods.Complete(States(candidate), cancellation).Zip(day.Periods, (plan, period) => (plan?.Cost ?? double.PositiveInfinity) - period.Cost(candidate))];

    private Solution Candidate(bool[][] on, bool[][] injecting)
    {
        var states = day.Periods.Zip(on).SelectMany(period => period.First.On.Zip(period.Second));
        var modes = day.Periods.Zip(injecting).SelectMany(period => period.First.Injecting.Zip(period.Second));
        return day.WithValues([.. states.Concat(modes).Select(decision => (decision.First, decision.Second ? 1.0 : 0))]);
    }

    // The modes were chosen before the states were rounded, and may now keep a store from the charge or the output that the day needs.
    private Solution? WithModesForTheDay(Solution candidate)
    {
        var modes = day.Periods.SelectMany(period => period.Injecting).ToHashSet();
        return modes.Count == 0 ? null : Dived(candidate, isKept: decision => !modes.Contains(decision));
    }

    // A large unit that is off stays off, since the LP would run a part of it for a loss that the fleet cannot cover.
    private Solution? WithMoreUnits(Solution candidate)
    {
        var kept = day.Periods
            .SelectMany(period => period.On.Where((on, unit) => candidate[on] > 0.5 || periods!.Pricers[period.Index].IsLarge(unit)))
            .ToHashSet();
        return Dived(candidate, kept.Contains);
    }

    private Solution? Dived(Solution candidate, Func<Variable, bool> isKept)
    {
        var changes = day.Decisions.Select(decision => (decision, isKept(decision) ? Math.Round(candidate[decision]) : (double?)null));
        var relaxed = dayRelaxation.Solve(changes, double.PositiveInfinity, deadline.Searching);
        return new RoundingDive(day, dayRelaxation, deadline.Searching).SecureDispatch(relaxed, cancellation);
    }

    private bool[][] States(Solution candidate) => [.. day.Periods.Select(period => Array.ConvertAll(period.On, on => candidate[on] > 0.5))];

    private Solution? WithGains(Solution candidate, PeriodPlan?[] plans)
    {
        double[] values = [.. candidate.Values];
        foreach (var (period, pricer, plan) in day.Periods.Zip(periods!.Pricers, plans))
        {
            if (plan is null)
            {
                return null;
            }

            period.AddNearlyBindingRows(pricer.Problem.Period, plan.Solution);
            foreach (var (ofDay, ofPeriod) in period.GainChoices.Zip(pricer.Problem.Period.GainChoices))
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
        var found = day.Problem.Solver.Solve(model, options, deadline.Searching);
        return found.HasValues ? dayRelaxation.Secure(found, cancellation) : null;
    }
}
