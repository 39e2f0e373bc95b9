using Headroom.Coordinator.Days;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Operators;

/// <summary>An operator's choice of the schedule in force.</summary>
internal sealed class Publisher(RunStore runs, CaseStore cases, RunEditor editor, DayLedger ledger, Adoption adoption)
{
    public async Task<Run> PublishAsync(PublishRequest request, CancellationToken cancellation)
    {
        var reason = FreeText.Reason(request.Reason);
        var run = await runs.GetAsync(request.RunId, cancellation);
        if (!run.HasSecureSchedule)
        {
            throw new InputException("run", $"{run.Id} has no secure schedule to publish");
        }

        if ((await cases.GetAsync(run.Spec.CaseId, cancellation)).Case is null)
        {
            throw new InputException("run", $"{run.Id} solves an instance, not a day of a case");
        }

        var edit = await editor.ChangeDayAsync(run.Spec.Date, async day =>
        {
            // A repeated call finds its work done.
            if (day.InForceId == run.Id)
            {
                return;
            }

            if (request.HasReplaces && request.Replaces != day.InForceId)
            {
                var present = day.InForce is null ? "no run" : $"run {day.InForceId}";
                throw new InputException("replaces", $"{present} is now in force for {day.Date}; compare again before you publish");
            }

            var chosen = day.Edit(await runs.GetAsync(run.Id, cancellation));
            var how = chosen.Standing?.Kind == StandingKind.Replaced ? DayChangeKind.PutBack : DayChangeKind.Published;
            await adoption.AdoptAsync(day, chosen, reason, cancellation);
            await ledger.PutInForceAsync(day, chosen, how, reason, cancellation);
        }, cancellation);
        return edit.InForce!;
    }
}
