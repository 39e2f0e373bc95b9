using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.Days.Inputs;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Parsing;
using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.Reporting;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Operators;

/// <summary>Ends and withdraws operators' entries, on every day that they reach.</summary>
internal sealed class EntryEditor(DayStore days, RunStore runs, DayInputs inputs, RunEditor editor, Ownership ownership, TimeProvider clock)
{
    public async Task<DayEntry> EndOutageAsync(EndOutageRequest request, CancellationToken cancellation)
    {
        if (request.Id.StartsWith(OutageListing.FolderPrefix, StringComparison.Ordinal))
        {
            throw new InputException("id", $"{Quote(request.Id)} is a row of the case folder's outages.csv; change it there");
        }

        var entry = await days.FindEntryAsync(request.Id, cancellation);
        if (entry?.Outage is null)
        {
            throw new NotFoundException($"there is no outage {Quote(request.Id)}; 'headroom outages' lists them");
        }

        var end = request.At.Trim().Length == 0 ? null : GivenTimes.Parse(request.At, await DayAtHandAsync(entry, cancellation), entry.TimeZone, "at");
        if (end?.Seconds > entry.Outage.EndUnixS())
        {
            throw new InputException("at", $"must not be after the outage's end, {LocalTimes.Of(entry.Outage.End, entry.TimeZone)}");
        }

        return await ChangeAsync(entry, end?.Seconds > entry.Outage.Start.Seconds ? end : null, request.Reason, cancellation);
    }

    public async Task<DayEntry> WithdrawAsync(WithdrawEntryRequest request, CancellationToken cancellation)
    {
        var entry = await days.FindEntryAsync(request.Id, cancellation)
            ?? throw new NotFoundException($"there is no entry {Quote(request.Id)}; 'headroom day' lists a day's");
        return await ChangeAsync(entry, end: null, request.Reason, cancellation);
    }

    /// <param name="end">Null: the entry is withdrawn.</param>
    private async Task<DayEntry> ChangeAsync(DayEntry entry, Timestamp? end, string givenReason, CancellationToken cancellation)
    {
        var (role, reason) = (Roles.OfCaller(ownership), FreeText.Reason(givenReason));
        var cause = $"the {role} {(end is null ? "withdrew" : "ended")} entry {entry.Id} ({reason})";
        await editor.ChangeDayAsync(entry.Date, async day =>
        {
            // A repeated call finds its work done.
            if (day.Entries.FirstOrDefault(each => each.Id == entry.Id) is not { } standing || (end is not null && end.Equals(standing.Outage.End)))
            {
                return;
            }

            var author = new Authorship { Role = role, Time = day.Now, Reason = reason };
            var changed = end is null ? day.Withdraw(standing, author) : day.End(standing, end, author);
            if (!await inputs.RefreshAsync(day, cause, cancellation))
            {
                day.Log(DayChangeKind.InputsChanged, "", $"{cause}: {changed.Describe(day.Date)}");
            }
        }, cancellation);
        if (entry.Outage is { } outage)
        {
            // A look-ahead reaches into the days that follow.
            var firstDate = Dates.Of(outage.Start.ToDateTimeOffset().AddHours(-Grid.Input.Limits.LookAheadHours), entry.TimeZone);
            foreach (var date in await days.DatesFromAsync(firstDate, cancellation))
            {
                await editor.ChangeDayAsync(date, day => inputs.RefreshAsync(day, cause, cancellation), cancellation);
            }
        }

        return (await days.FindEntryAsync(entry.Id, cancellation))!;
    }

    /// <summary>The day of a time that comes without a date: the latest that has begun and has a schedule, or else the outage's first.</summary>
    private async Task<string> DayAtHandAsync(DayEntry entry, CancellationToken cancellation)
    {
        var (first, today) = (Dates.Of(entry.Outage.Start.ToDateTimeOffset(), entry.TimeZone), Dates.Of(clock.GetUtcNow(), entry.TimeZone));
        var scheduled = (await runs.InForceFromAsync(first, cancellation)).Select(run => run.Spec.Date);
        return scheduled.LastOrDefault(date => string.CompareOrdinal(date, today) <= 0) ?? first;
    }
}
