using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DayState;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>
/// The part of migration 4 that lies inside the cases. Under schema 2, what operators said was merged into a copy of the day's case.
/// Wherever that copy differs from the folder, it now becomes an entry.
/// </summary>
internal static class EntryBackfill
{
    public const int Version = 4;

    public static async Task ApplyAsync(DbConnection db)
    {
        await db.ExecuteAsync("UPDATE days SET folder_case_id = '' WHERE case_id = ''");
        await db.ExecuteAsync("UPDATE days SET follows_folder = TRUE WHERE folder_case_id <> ''");
        var entered = new HashSet<Outage>();
        var merged = await db.QueryAsync<(string, string, string)>(
            "SELECT day, case_id, folder_case_id FROM days WHERE case_id <> folder_case_id ORDER BY day");
        foreach (var (date, caseId, folderCaseId) in merged)
        {
            var folderId = await SplitAsync(db, date, caseId, folderCaseId, entered);
            await db.ExecuteAsync("UPDATE days SET folder_case_id = @folderId WHERE day = @date", new { folderId, date });
        }
    }

    /// <param name="entered">The outages of earlier days' entries, which a later day holds as copies.</param>
    /// <returns>The id of the case under the new entries.</returns>
    private static async Task<string> SplitAsync(DbConnection db, string date, string caseId, string folderCaseId, HashSet<Outage> entered)
    {
        var runs = (await db.QueryAsync<(string Id, byte[] Body)>("SELECT id, body FROM runs WHERE daily AND day = @date ORDER BY number", new { date }))
            .Select(row => RunStore.Parse(row.Id, row.Body))
            .ToList();

        // A day without a daily folder began with the case of its first run.
        var firstId = folderCaseId.Length > 0 ? folderCaseId : runs.FirstOrDefault()?.Spec.CaseId ?? caseId;
        if (await FindAsync(db, caseId) is not { } known || await FindAsync(db, firstId) is not { } first)
        {
            return caseId;
        }

        var added = known.Outages.Except(first.Outages).ToList();
        var filed = folderCaseId.Length == 0 ? DayCases.WithoutOutages(known, added)
            : DayCases.PublishedDay(first, date) is null ? RollingForecast.FilledFrom(first, known.Forecast)
            : first;
        var author = new Authorship { Time = runs.LastOrDefault()?.Created ?? new Timestamp(), Reason = "entered under an earlier release" };
        var blank = new DayEntry { Date = date, TimeZone = known.TimeZone, Entered = author };
        var outages = added.Where(entered.Add).Select(outage => new DayEntry(blank) { Outage = outage, WithCase = true });
        var fields = CasePaths.Differences(filed, known).Select(path => new DayEntry(blank) { Field = InputWords.FieldOf(path, filed, known, caseId) });
        await DayStore.WriteAsync(db, [.. outages.Concat(fields).Select(entry => new DayEntry(entry) { Id = DayEdit.NewEntryId() })]);

        var content = new CaseContent { Case = filed }.ToByteArray();
        var id = ContentHash.Of(content);
        await db.ExecuteAsync("INSERT INTO artifacts (id, content) VALUES (@id, @content) ON CONFLICT (id) DO NOTHING", new { id, content });
        return id;
    }

    // One damaged case must not keep the whole store shut.
    private static async Task<Case?> FindAsync(DbConnection db, string id) =>
        await db.ExecuteScalarAsync<byte[]>("SELECT content FROM artifacts WHERE id = @id", new { id }) is { } content && ContentHash.Of(content) == id
            ? CaseContent.Parser.ParseFrom(content).Case
            : null;
}
