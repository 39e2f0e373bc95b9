using Google.Protobuf.Collections;
using Headroom.V1;

namespace Headroom.Grid.Schedules;

/// <summary>Puts the periods that a replan keeps in front of those that it plans, so that its result covers the whole day.</summary>
internal static class Stitching
{
    /// <param name="past">The base run's result, for the whole day.</param>
    /// <param name="rest">The replan as its stages see it. It becomes the whole day's result.</param>
    public static RunResult Join(RunResult past, RunResult rest, Replan replan)
    {
        var kept = replan.FirstPeriod;
        (rest.Replan, rest.ReplanSystem) = (replan, rest.System);
        if (kept == 0)
        {
            return rest;
        }

        if (past.Verification.PeriodCosts.Count == 0)
        {
            past.Verification.PeriodCosts.AddRange(EarlierCosts.ByPeriod(past));
        }

        rest.System = EndState.WithInitialStateOf(past.System, rest.System);
        rest.Day.PublishedPeriods += kept;
        Prepend(rest.Day.Periods, past.Day.Periods.Take(kept));
        if (rest.Reserve is { } reserve)
        {
            Prepend(reserve.Periods, past.Reserve.Periods.Take(kept));
        }

        // Forecast is asked about the whole day.
        for (var t = 0; t < kept && rest.Forecast is not null && past.Forecast is not null; t++)
        {
            rest.Forecast.Periods[t] = past.Forecast.Periods[t];
        }

        if (rest.Commitment is { } commitment)
        {
            Join(past, commitment, kept);
        }

        if (rest.Verification is { } verification)
        {
            Join(past.Verification, verification, kept);
            verification.NotCovered.Add(
                $"The periods before {past.Day.LocalStart(kept)} are kept from run {past.RunId}. "
                + "They were verified against that run's inputs, and not again.");
        }

        return rest;
    }

    private static void Join(RunResult past, CommitmentResult rest, int kept)
    {
        rest.Shortfalls.ToList().ForEach(shortfall => shortfall.Period += kept);
        rest.BindingLimits.ToList().ForEach(limit => limit.Period += kept);
        if (rest.Schedule is not { Periods.Count: > 0 })
        {
            return;
        }

        Prepend(rest.Schedule.Periods, past.Commitment.Schedule.Periods.Take(kept));
        Prepend(rest.BindingLimits, past.Commitment.BindingLimits.Where(limit => limit.Period < kept));
        rest.Cost = rest.Cost?.Plus(past.Verification.PeriodCosts.Take(kept));
        if (rest.Prices.Count > 0 && past.Commitment.Prices.Count >= kept)
        {
            Prepend(rest.Prices, past.Commitment.Prices.Take(kept));
        }
        else
        {
            rest.Prices.Clear();
        }
    }

    private static void Join(VerificationResult past, VerificationResult rest, int kept)
    {
        rest.Violations.Where(violation => violation.HasPeriod).ToList().ForEach(violation => violation.Period += kept);
        rest.Trips.ToList().ForEach(trip => trip.Period += kept);
        Prepend(rest.Trips, past.Trips.Where(trip => trip.Period < kept));
        rest.Cost = rest.Cost?.Plus(past.PeriodCosts.Take(kept));
        Prepend(rest.PeriodCosts, past.PeriodCosts.Take(kept));

        // A part of the day must not pass for the whole. An earlier release gave no totals for its periods.
        rest.ResourceTotals.Clear();
        if (past.PeriodTotals.Count >= kept && rest.PeriodTotals.Count > 0)
        {
            Prepend(rest.PeriodTotals, past.PeriodTotals.Take(kept));
        }
        else
        {
            rest.PeriodTotals.Clear();
        }

        var pastFlows = past.Flows.ToDictionary(line => line.Branch, line => line.FlowMw.Take(kept));
        foreach (var line in rest.Flows)
        {
            // A branch that the base run lacks was open.
            Prepend(line.FlowMw, pastFlows.GetValueOrDefault(line.Branch, Enumerable.Repeat(0.0, kept)));
        }

        // The base run's figures are for its whole day, so the smaller of each is safe for the periods kept.
        if (rest.Robustness is { } own && past.Robustness is { } earlier)
        {
            own.LossShare = Math.Min(own.LossShare, earlier.LossShare);
            own.InertiaShare = Math.Min(own.InertiaShare, earlier.InertiaShare);
            own.GovernorShare = Math.Min(own.GovernorShare, earlier.GovernorShare);
        }
    }

    private static void Prepend<T>(RepeatedField<T> list, IEnumerable<T> earlier)
    {
        List<T> whole = [.. earlier, .. list];
        list.Clear();
        list.AddRange(whole);
    }
}
