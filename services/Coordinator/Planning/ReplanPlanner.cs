using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Pipeline;
using Headroom.Coordinator.Store;
using Headroom.Grid;
using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Planning;

/// <summary>Turns a request to plan the rest of a day again into a run.</summary>
internal sealed class ReplanPlanner(RerunPlanner reruns, RunStore runs, CaseStore cases, RunData data)
{
    private const double RoundingMw = 0.001;

    public async Task<Run> PlanAsync(ReplanRequest request, CancellationToken cancellation)
    {
        var parent = await runs.GetAsync(request.RunId, cancellation);
        if (!parent.HasSecureSchedule)
        {
            throw new InputException("run", $"{parent.Id} has no secure schedule to start from; rerun it instead");
        }

        if (request.ChangeCost is not (>= 0 and < Limits.Magnitude))
        {
            throw new InputException("change_cost", "must be 0 or more");
        }

        var past = await data.ResultAsync(parent, cancellation);
        if (past.System.Flexible.Any(resource => resource.StatedStore is not null) || past.System.Generators.Any(unit => unit.StepLimits is not null))
        {
            throw new InputException("run", "an instance with another tool's stores or ramps cannot be cut at a period; solve it whole");
        }

        var first = GivenTimes.PeriodAt(request.From, past.Day, "from");
        var replan = new Replan
        {
            BaseRunId = parent.Id,
            FirstPeriod = first,
            Start = past.Day.Periods[first].Start,
            State = { request.State },
            ChangeCost = request.ChangeCost,
        };
        var rerun = new RerunRequest
        {
            Stage = StageNames.Commitment,
            Settings = request.Settings,
            CaseId = request.CaseId,
            UseDailyCase = request.UseDailyCase,
            WhatIf = request.WhatIf,
            Reason = request.Reason,
            Label = request.Label,
        };
        var run = await reruns.PlanAsync(parent, rerun, $"a replan of {parent.Id} from {past.Day.LocalStart(first)}", async spec =>
        {
            // A parent that is no part of the day yet hands on the outages that were given with it.
            replan.Outages.AddRange(parent.Daily ? [] : parent.Spec.Replan?.Outages ?? []);
            spec.Replan = replan;
            spec.CaseId = await WithOutagesAsync(spec, request, cancellation);
        }, cancellation);
        run.Warnings.AddRange(Conflicts(past, (await cases.GetAsync(run.Spec.CaseId, cancellation)).Case, first));
        return run;
    }

    // The past is not changed, but one that is known to be untrue must not pass in silence.
    private static IEnumerable<string> Conflicts(RunResult past, Case? source, int kept)
    {
        var day = source is null ? past.Day : CaseDays.Day(source, Dates.Parse(past.Day.Date));
        foreach (var (index, unit) in past.System.Generators.Index())
        {
            var over = Enumerable.Range(0, kept)
                .Where(t => day.Periods[t].GeneratorAvailableMw is { Count: > 0 } availableMw
                    && past.Commitment.Schedule.Periods[t].Generators[index].PowerMw > availableMw[index] + RoundingMw)
                .ToList();
            if (over.Count > 0)
            {
                yield return $"{Quote(unit.Id)} is out or derated from {day.LocalStart(over[0])}, "
                    + "and the periods kept from before the replan still use it.";
            }
        }
    }

    private async Task<string> WithOutagesAsync(RunSpec spec, ReplanRequest request, CancellationToken cancellation)
    {
        if (request.Outages.Count + request.OpenOutages.Count == 0)
        {
            return spec.CaseId;
        }

        if (request.OpenOutages.Any(outage => outage.End is not null))
        {
            throw new InputException("open_outages", "have no end; give an outage that has one under outages");
        }

        var source = (await cases.GetAsync(spec.CaseId, cancellation)).Case?.Clone()
            ?? throw new InputException("outages", "cannot be added to an instance");
        var horizon = CaseDays.Day(source, Dates.Parse(spec.Date));
        var end = horizon.EndOf(^1);
        var given = request.Outages.Select(outage => new Outage(outage) { End = outage.End ?? end }).Concat(request.OpenOutages)
            .Select(outage => new Outage(outage) { Start = outage.Start ?? spec.Replan.Start })
            .ToList();
        source.Outages.AddRange([.. given.Except(source.Outages)]);
        spec.Replan.Outages.AddRange(given);
        CaseValidator.Validate(source);
        return await cases.PutAsync(new CaseContent { Case = source }, cancellation);
    }
}
