using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Days.Inputs;

/// <summary>
/// A day's inputs: its folder with the standing entries laid over it. Its schedule is checked against them, and planned again from them.
/// </summary>
internal sealed class DayInputs(CaseStore cases, DailyFolder folder)
{
    public const string OutagesChanged = "an outage was entered or ended on another day";

    private const int MostChangesLogged = 20;

    /// <returns>Null for a day that has no folder yet.</returns>
    public async Task<Case?> OfAsync(DayEdit day, CancellationToken cancellation) =>
        await FindAsync(day.FolderCaseId, cancellation) is { } filed ? await LayAsync(filed, day, cancellation) : null;

    /// <summary>The same, as the id of a stored case. Empty for a day that has no folder yet.</summary>
    public async Task<string> IdAsync(DayEdit day, CancellationToken cancellation)
    {
        var (inputs, stored) = (await OfAsync(day, cancellation), await FindAsync(day.CaseId, cancellation));
        return inputs is null || (stored is not null && DayCases.AreEquivalent(inputs, stored)) ? day.CaseId : await PutAsync(inputs, cancellation);
    }

    /// <summary>The id of the case that the day's inputs would be with this folder.</summary>
    public async Task<string> PreviewAsync(DayEdit day, Case files, CancellationToken cancellation)
    {
        var filed = ForDay(files, await FindAsync(day.FolderCaseId, cancellation), day.Date);
        return await PutAsync(await LayAsync(filed, day, cancellation), cancellation);
    }

    /// <summary>Stores the inputs if they have changed, logs how, and asks for a check if the schedule in force is touched.</summary>
    /// <param name="likelyCaseId">A stored case that is taken for the inputs if it says the same.</param>
    /// <returns>Whether anything was logged.</returns>
    public async Task<bool> RefreshAsync(DayEdit day, string cause, CancellationToken cancellation, string likelyCaseId = "")
    {
        var (inputs, stored) = (await OfAsync(day, cancellation), await FindAsync(day.CaseId, cancellation));
        if (inputs is null || (stored is not null && DayCases.AreEquivalent(inputs, stored)))
        {
            return false;
        }

        var isStored = await FindAsync(likelyCaseId, cancellation) is { } likely && DayCases.AreEquivalent(inputs, likely);
        day.CaseId = isStored ? likelyCaseId : await PutAsync(inputs, cancellation);
        if (stored is null)
        {
            return false;
        }

        var changes = InputWords.Changes(stored, inputs, day.Date);
        var needsCheck = !DayCases.VerifyAlike(stored, inputs, day.Date);
        if (needsCheck && day.InForce is not null)
        {
            day.AskForCheck(day.EditInForce(), cause);
        }

        if (changes.Count == 0 && !needsCheck)
        {
            return false;
        }

        var unlisted = changes.Count > MostChangesLogged ? $"; and {changes.Count - MostChangesLogged} more" : "";
        day.Log(DayChangeKind.InputsChanged, "", $"{cause}: {string.Join("; ", changes.Take(MostChangesLogged))}{unlisted}".TrimEnd(':', ' '));
        return true;
    }

    /// <summary>Puts the daily folder, as it is now, under the day's entries.</summary>
    /// <param name="anyChange">Also a change that leaves the day as it is, such as more history.</param>
    public async Task TakeFolderAsync(DayEdit day, Case files, bool anyChange, CancellationToken cancellation)
    {
        var before = await FindAsync(day.FolderCaseId, cancellation);
        var filed = ForDay(files, before, day.Date);
        var misfit = MisfitOf(filed, day.Date);
        folder.NoteMisfit(day.Date, before is null ? "" : misfit);
        if (misfit.Length > 0
            || (day.FollowsFolder && before is not null && (anyChange ? filed.Equals(before) : DayCases.PlanAlike(filed, before, day.Date))))
        {
            return;
        }

        foreach (var entry in day.Entries.Where(entry => IsOvertaken(entry.Field, before, filed, day.Date)))
        {
            day.Withdraw(entry, new Authorship { Role = Roles.Folder, Time = day.Now, Reason = "the folder has a later series" });
        }

        (day.FolderCaseId, day.FollowsFolder) = (await PutAsync(filed, cancellation), true);
        await RefreshAsync(day, "the daily case's files changed", cancellation, day.FolderCaseId);
    }

    /// <returns>Null for an empty id, and for an instance.</returns>
    public async Task<Case?> FindAsync(string caseId, CancellationToken cancellation) =>
        caseId.Length > 0 ? (await cases.GetAsync(caseId, cancellation)).Case : null;

    public Task<string> PutAsync(Case source, CancellationToken cancellation) =>
        cases.PutAsync(new CaseContent { Case = source }, cancellation);

    private static Case ForDay(Case files, Case? before, string date) =>
        before is null || DayCases.PublishedDay(files, date) is not null ? files : RollingForecast.FilledFrom(files, before.Forecast);

    private static string MisfitOf(Case filed, string date)
    {
        try
        {
            CaseDays.Day(filed, Dates.Parse(date));
            return "";
        }
        catch (InputException input)
        {
            return input.Message;
        }
    }

    // Series are renewed as a matter of course. An operator's would otherwise blind the day to every later one.
    private static bool IsOvertaken(ChangedField? field, Case? before, Case filed, string date) => (field?.Path[0], before) switch
    {
        (CasePaths.Forecast, not null) => !DayCases.ForecastAlike(before, filed.Forecast, date),
        (CasePaths.History, not null) => !Equals(before.History, filed.History),
        _ => false,
    };

    private async Task<Case> LayAsync(Case filed, DayEdit day, CancellationToken cancellation)
    {
        var entries = day.EntriesOn(filed);
        var sources = new Dictionary<string, Case>();
        foreach (var id in entries.Select(entry => entry.Field?.CaseId).OfType<string>().Distinct())
        {
            sources[id] = (await FindAsync(id, cancellation))!;
        }

        return DayCases.WithEntries(filed, entries, sources);
    }
}
