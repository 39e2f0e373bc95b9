using Headroom.Coordinator.Store;
using Headroom.V1;

namespace Headroom.Coordinator.Days;

/// <summary>Keeps each day's latest inputs: the case against which its schedule is checked, and from which it is planned again.</summary>
internal sealed class DayInputs(CaseStore cases, DayStore days)
{
    /// <summary>Takes in whatever a run's case says that is new. That happens once for each run.</summary>
    public async Task AdoptAsync(DayEdit day, Run run, CancellationToken cancellation)
    {
        var caseId = run.Spec.CaseId;
        if (caseId.Length == 0 || (caseId == run.BaseCaseId && day.CaseId.Length > 0))
        {
            return;
        }

        if (await FindAsync(day.CaseId, cancellation) is { } known && caseId != day.CaseId)
        {
            var (before, after) = (await FindAsync(run.BaseCaseId, cancellation), (await FindAsync(caseId, cancellation))!);
            caseId = await PutAsync(CaseMerge.Of(before, after, known, day.Date) ?? after, cancellation);
        }

        day.ChangeInputs(caseId, $"run {run.Id} brought a changed case");
        run.BaseCaseId = run.Spec.CaseId;
    }

    /// <param name="anyChange">Also a change that leaves the day's constraints as they are, such as more history.</param>
    public async Task TakeFolderAsync(DayEdit day, Case folder, bool anyChange, CancellationToken cancellation)
    {
        var before = await FindAsync(day.FolderCaseId, cancellation);
        var known = await FindAsync(day.CaseId, cancellation);
        if (folder.Equals(before))
        {
            return;
        }

        // What an operator has given a day stands until the folder is seen to change.
        var merged = before is null && known is not null ? known : await WithFolderAsync(day.Date, before, folder, known, cancellation);
        var isNews = merged is not null && (known is null || anyChange || !CaseMerge.AgreeOn(merged, known, day.Date));
        if (isNews)
        {
            day.ChangeInputs(await PutAsync(merged!, cancellation), "the daily case's files changed");
        }

        if (isNews || before is null)
        {
            day.FolderCaseId = await PutAsync(folder, cancellation);
        }
    }

    /// <summary>The id of the case that the day's inputs would be, with the folder as it is now.</summary>
    public async Task<string> PreviewFolderAsync(string date, Case folder, CancellationToken cancellation)
    {
        var day = await days.FindAsync(date, cancellation);
        var (before, known) = (await FindAsync(day.FolderCaseId, cancellation), await FindAsync(day.CaseId, cancellation));
        return await PutAsync(await WithFolderAsync(date, before, folder, known, cancellation) ?? folder, cancellation);
    }

    /// <summary>Passes the outages that operators have given one day on to the next, where they last that long.</summary>
    public async Task CarryOutagesAsync(DayEdit day, CancellationToken cancellation)
    {
        if (await FindAsync(day.CaseId, cancellation) is { } known
            && await WithCarriedOutagesAsync(day.Date, known, cancellation) is var carried && carried != known)
        {
            day.ChangeInputs(await PutAsync(carried, cancellation), "an outage given for the day before lasts into this one");
        }
    }

    private async Task<Case?> WithFolderAsync(string date, Case? before, Case folder, Case? known, CancellationToken cancellation) =>
        known is not null ? CaseMerge.Of(before, folder, known, date)
        : CaseMerge.PublishedDay(folder, date) is null ? null
        : await WithCarriedOutagesAsync(date, folder, cancellation);

    /// <returns>The same object when there are none to add.</returns>
    private async Task<Case> WithCarriedOutagesAsync(string date, Case source, CancellationToken cancellation)
    {
        var dayBefore = await days.FindAsync(Dates.Before(date), cancellation);
        var (given, filed) = (await FindAsync(dayBefore.CaseId, cancellation), await FindAsync(dayBefore.FolderCaseId, cancellation));
        var start = Dates.Start(date, source.TimeZone);
        var lasting = (given?.Outages ?? []).Except(filed?.Outages ?? []).Except(source.Outages)
            .Where(outage => outage.End.ToDateTimeOffset() > start && source.System.Generators.Any(unit => unit.Id == outage.Generator))
            .ToList();
        return lasting.Count == 0 ? source : new Case(source) { Outages = { lasting } };
    }

    private async Task<Case?> FindAsync(string caseId, CancellationToken cancellation) =>
        caseId.Length > 0 ? (await cases.GetAsync(caseId, cancellation)).Case : null;

    private Task<string> PutAsync(Case source, CancellationToken cancellation) =>
        cases.PutAsync(new CaseContent { Case = source }, cancellation);
}
