using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Headroom.Coordinator.Days;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>
/// One row a day, and its change log. Every change of a standing raises the day's revision, so such changes happen in turn.
/// </summary>
internal sealed class DayStore(Database database)
{
    /// <returns>Revision 0 for a day that has no row yet.</returns>
    public Task<DayRow> FindAsync(string date, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(string CaseId, string FolderCaseId, long Revision)>(
                    "SELECT case_id, folder_case_id, revision FROM days WHERE day = @date", new { date }))
                .Select(row => new DayRow(date, row.CaseId, row.FolderCaseId, row.Revision))
                .SingleOrDefault(new DayRow(date, "", "", 0)),
            cancellation);

    /// <summary>The days from this one on, and any earlier one that has changed since its last review.</summary>
    public Task<List<(string Date, long Revision)>> OpenAsync(string firstDate, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(string, long)>(
                "SELECT day, revision FROM days WHERE day >= @firstDate OR reviewed_revision < revision ORDER BY day",
                new { firstDate })).ToList(),
            cancellation);

    public Task MarkReviewedAsync(string date, long revision, CancellationToken cancellation) =>
        database.WriteAsync(
            db => db.ExecuteAsync("UPDATE days SET reviewed_revision = @revision WHERE day = @date", new { date, revision }), cancellation);

    /// <summary>Oldest first.</summary>
    public Task<List<DayChange>> ChangesAsync(string date, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<byte[]>("SELECT body FROM day_changes WHERE day = @date ORDER BY number", new { date }))
                .Select(body => DayChange.Parser.ParseFrom(body)).ToList(),
            cancellation);

    /// <summary>The cases that pruning must leave.</summary>
    public static Task<IEnumerable<string>> CasesInUseAsync(DbConnection db) =>
        db.QueryAsync<string>("SELECT case_id FROM days UNION SELECT folder_case_id FROM days");

    /// <exception cref="WriteConflictException">The day has changed since it was read.</exception>
    public static async Task WriteAsync(DbConnection db, DayEdit day)
    {
        WriteConflictException.ThrowIfNone(await db.ExecuteAsync(
            """
            INSERT INTO days (day, case_id, folder_case_id, revision) VALUES (@Date, @CaseId, @FolderCaseId, @Revision + 1)
            ON CONFLICT (day) DO UPDATE SET case_id = @CaseId, folder_case_id = @FolderCaseId, revision = @Revision + 1
            WHERE days.revision = @Revision
            """,
            new { day.Date, day.CaseId, day.FolderCaseId, day.Revision }));
        await db.ExecuteAsync(
            "INSERT INTO day_changes (day, body) VALUES (@Date, @body)",
            day.Changes.Select(change => new { change.Date, body = change.ToByteArray() }));
    }
}

/// <param name="CaseId">The day's latest inputs; empty while there are none.</param>
/// <param name="FolderCaseId">The daily case folder as it was last taken into those inputs.</param>
internal sealed record DayRow(string Date, string CaseId, string FolderCaseId, long Revision);
