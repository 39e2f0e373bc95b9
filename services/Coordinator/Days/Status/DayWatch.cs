using System.Collections.Concurrent;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Status;

/// <summary>Answers how a day stands at this moment, whatever has been stored about it so far.</summary>
internal sealed class DayWatch(DayReader reader, DayStore days, RunStore runs, DayInputs inputs, TimeProvider clock)
{
    private readonly ConcurrentDictionary<string, bool> owing = new();

    /// <summary>The days that a reader has found to owe a check since the last call. A day long over is looked at for no other reason.</summary>
    public List<string> TakeOwing() => [.. owing.Keys.Where(date => owing.TryRemove(date, out _))];

    /// <param name="daily">Null where there is no daily run.</param>
    public Task<OperatingDay> DayAsync(string date, DailyStatus? daily, CancellationToken cancellation) =>
        ConsistentAsync(date, clock.GetUtcNow(), async (day, facts) =>
        {
            var status = DayVerdict.Of(await WithAttemptAsync(facts, daily, dailyOnly: true, cancellation));
            var changes = await days.ChangesAsync(date, cancellation);
            return new OperatingDay
            {
                Date = date,
                CaseId = day.CaseId,
                InForce = AsItStands(facts),
                Status = status,
                Entries = { facts.Entries },
                Changes = { changes },
            };
        }, cancellation);

    /// <summary>For the dashboard, where a run on request stands in on a day that has no daily run.</summary>
    public Task<DayFacts> FactsAsync(string date, DailyStatus? daily, DateTimeOffset now, CancellationToken cancellation) =>
        ConsistentAsync(date, now, async (day, facts) =>
        {
            var dailyOnly = daily is not null || facts.InForce is not null;
            var secure = dailyOnly ? [] : (await runs.ListAsync(new() { Date = date, PublishedOnly = true, PageSize = 1 }, cancellation)).Runs;
            if (secure is [var standIn] && await inputs.FindAsync(standIn.Spec.CaseId, cancellation) is var own)
            {
                var known = own is null ? null : DayCases.WithOutages(own, day.Outages);
                facts = facts with { StandIn = standIn, VerifiedInputs = own, Inputs = known };
            }

            return await WithAttemptAsync(facts, daily, dailyOnly, cancellation);
        }, cancellation);

    /// <summary>A run in force, with its check as it stands now. Any other run comes back as it is.</summary>
    public async Task<Run> AsItStandsAsync(Run run, CancellationToken cancellation)
    {
        if (!run.IsInForce)
        {
            return run;
        }

        var inForce = await ConsistentAsync(run.Spec.Date, clock.GetUtcNow(), (_, facts) => Task.FromResult(AsItStands(facts)), cancellation);
        return inForce?.Id == run.Id ? inForce : await runs.GetAsync(run.Id, cancellation);
    }

    /// <summary>The same for a list. It leaves the days that are over as they were stored, as it would have to read a case for each.</summary>
    public async Task<RunPage> AsItStandsAsync(RunPage page, CancellationToken cancellation)
    {
        for (var row = 0; row < page.Runs.Count; row++)
        {
            if (page.Runs[row] is { IsInForce: true } run && !Dates.IsOver(run.Spec.Date, run.TimeZone, clock.GetUtcNow())
                && await AsItStandsAsync(run, cancellation) is { IsInForce: true } current)
            {
                page.Runs[row] = current;
            }
        }

        return page;
    }

    public static Run? AsItStands(DayFacts facts) =>
        facts.InForce is { } run ? new Run(run) { Standing = new Standing(run.Standing) { Check = DayVerdict.CheckOf(facts) } } : null;

    // The parts must belong together: the log with the schedule that it explains, and the check with the inputs.
    private async Task<T> ConsistentAsync<T>(
        string date, DateTimeOffset now, Func<DayEdit, DayFacts, Task<T>> read, CancellationToken cancellation)
    {
        Dates.Parse(date);
        while (true)
        {
            var day = await reader.OpenAsync(date, now.ToTimestamp(), cancellation);
            var facts = await reader.FactsAsync(day, cancellation);
            var answer = await read(day, facts);
            if ((await days.FindAsync(date, cancellation)).Revision != day.Revision)
            {
                continue;
            }

            if (facts.IsOver && OwedCheck.Of(facts) is not null)
            {
                owing[date] = true;
            }

            return answer;
        }
    }

    private async Task<DayFacts> WithAttemptAsync(DayFacts facts, DailyStatus? daily, bool dailyOnly, CancellationToken cancellation)
    {
        var recent = await runs.ListAsync(new() { Date = facts.Date, DailyOnly = dailyOnly }, cancellation);
        var latest = recent.Runs.FirstOrDefault(run =>
            run is { IsWhatIf: false, IsReplay: false, Spec: { Target: StageNames.Verification, ScheduleArtifact: "" } });
        var isSuperseded = facts.InForce?.Standing.Since.ToDateTimeOffset() > latest?.Finished?.ToDateTimeOffset();
        return facts with
        {
            Attempt = latest is { Published: false } && !isSuperseded ? latest : null,
            Deadline = daily?.DueDate == facts.Date ? daily.Deadline?.ToDateTimeOffset() : null,
        };
    }
}
