using Headroom.Grid;
using Headroom.Grid.Resources;
using Headroom.Grid.Schedules;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Ranges;

/// <summary>Takes what a range needs from each day's result, so that no more than one result is ever held.</summary>
internal static class RangeFold
{
    public const string RulePrefix = "rule:";

    /// <summary>Ends the piece's day under way. A day of warm-up leaves only its end state.</summary>
    public static void Add(DayRange range, RangePiece piece, Run run, RunResult result)
    {
        if (piece.NextDay >= piece.FirstDay)
        {
            var (day, assessment) = (range.Days[piece.NextDay], Assessment.Of(result));
            (day.State, day.RunId, day.Verdict) = (run.State, run.Id, assessment.VerdictKey);
            day.Explanation.Add(assessment.Explanation);
            day.Seconds = run.Stages.Sum(stage => stage.Seconds);
            day.Problems.Add(run.Problems);
            if (run.State == RunState.Succeeded && result.Verification is not null)
            {
                day.Seam = range.Spec.Sample is null && piece.NextDay > 0 && (piece.NextDay == piece.FirstDay || piece.PreviousRunId.Length == 0);
                AddFigures(day, result);
                AddResources(range.Totals, day.Date[.."yyyy-MM".Length], result);
                AddLimits(range.Totals, result);
                range.Totals.Cost = range.Totals.Cost.Plus([result.Verification.Cost]);
            }
        }

        (piece.RunId, piece.PreviousRunId) = ("", run.State == RunState.Succeeded && range.Spec.Sample is null ? run.Id : "");
        piece.NextDay++;
    }

    private static void AddFigures(RangeDay day, RunResult result)
    {
        var (periods, totals) = (result.Day.PublishedCount(), result.Verification.PeriodTotals);
        (day.Cost, day.Gap) = (result.Verification.Cost.Total, result.Commitment.Gap);
        day.LoadMwh = result.Day.PeriodHours() * result.Day.Periods.Take(periods).Sum(period => period.LoadMw);
        day.CurtailedMwh = totals.Sum(period => period.CurtailedMwh);
        day.UnservedMwh = totals.Sum(period => period.UnservedMwh);
        day.Co2T = totals.Sum(period => period.Co2T);
        day.InertiaMws.Add(totals.Select(period => (float)period.InertiaMws));
        day.PricePerMwh.Add(PriceCharts.LoadWeighted(result).Take(periods).Select(price => (float)price));
        if (result.Verification.ResourceTotals.Count == 0)
        {
            day.Explanation.Add("Its Verification worker is of an earlier release, so the totals lack its energy, curtailment and CO2.");
        }
    }

    private static void AddResources(RangeTotals totals, string month, RunResult result)
    {
        if (totals.Resources.Count == 0)
        {
            totals.Resources.Add(result.System.ResourceIds().Select(id => new ResourceTotal { Resource = id }));
        }

        if (totals.Months.All(each => each.Month != month))
        {
            totals.Months.Add(new MonthTotal { Month = month });
        }

        var energyMwh = totals.Months.First(each => each.Month == month).EnergyMwh;
        foreach (var (resource, sum, ofDay) in result.System.Resources().Zip(totals.Resources, result.Verification.ResourceTotals))
        {
            sum.EnergyMwh += ofDay.EnergyMwh;
            sum.CurtailedMwh += ofDay.CurtailedMwh;
            sum.Starts += ofDay.Starts;
            sum.HoursOn += ofDay.HoursOn;
            sum.Co2T += ofDay.Co2T;
            sum.Cost += ofDay.Cost;
            if (resource.Bus is not null)
            {
                energyMwh[SourceOf(resource)] = energyMwh.GetValueOrDefault(SourceOf(resource)) + ofDay.EnergyMwh;
            }
        }
    }

    private static string SourceOf(Resource resource) => resource.Message switch
    {
        Generator { HasFuel: true } unit => unit.Fuel,
        Generator { Pump: not null } => "Pumped storage",
        _ => resource.Category,
    };

    private static void AddLimits(RangeTotals totals, RunResult result)
    {
        var priced = result.PublishedBindingLimits().Select(limit => (limit.Period, limit.Limit));
        var withoutRoom = RuleOutcome.AllOf(result).Where(outcome => outcome.Room == 0).SelectMany(
            outcome => outcome.Rule.Over == RuleSpan.Day ? Enumerable.Range(0, outcome.Period + 1) : [outcome.Period],
            (outcome, period) => (Period: period, Limit: RulePrefix + outcome.Rule.Id));
        foreach (var (_, limit) in priced.Union(withoutRoom))
        {
            totals.BindingH[limit] = totals.BindingH.GetValueOrDefault(limit) + result.Day.PeriodHours();
        }
    }
}
