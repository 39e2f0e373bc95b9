using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Headroom.Coordinator.Cases;
using Headroom.Coordinator.DayState;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>
/// One row a day, its operators' entries and its change log. Every change of a standing raises the day's revision, so such changes happen in turn.
/// </summary>
internal sealed class DayStore(Database database)
{
    /// <returns>Revision 0 for a day that has no row yet.</returns>
    public async Task<DayRow> FindAsync(string date, CancellationToken cancellation) =>
        (await RowsAsync("WHERE day = @date", date, cancellation)).SingleOrDefault(new DayRow(date, "", "", false, "", 0));

    /// <summary>The days that have inputs, from this one on, or else the last before it. The latest comes first.</summary>
    public Task<List<DayRow>> LatestAsync(string firstDate, CancellationToken cancellation) => RowsAsync(
        """
        WHERE folder_case_id <> '' AND (day >= @date OR day = (SELECT MAX(day) FROM days WHERE folder_case_id <> ''))
        ORDER BY day DESC
        """,
        firstDate,
        cancellation);

    public async Task<List<string>> DatesFromAsync(string firstDate, CancellationToken cancellation) =>
        (await RowsAsync("WHERE day >= @date ORDER BY day", firstDate, cancellation)).ConvertAll(row => row.Date);

    /// <summary>The day's standing entries, and the other days' outages that have not ended before it in every time zone.</summary>
    public Task<List<DayEntry>> EntriesAsync(string date, CancellationToken cancellation) => EntriesAsync(
        "stands AND (day = @date OR outage_end_unix_s > @unixS)",
        new { date, unixS = Dates.Start(date, "UTC").AddDays(-1).ToUnixTimeSeconds() },
        cancellation);

    /// <summary>The operators' outages that have not ended.</summary>
    public Task<List<DayEntry>> OutageEntriesAsync(DateTimeOffset now, CancellationToken cancellation) =>
        EntriesAsync("stands AND outage_end_unix_s > @unixS", new { unixS = now.ToUnixTimeSeconds() }, cancellation);

    public async Task<DayEntry?> FindEntryAsync(string id, CancellationToken cancellation) =>
        (await EntriesAsync("id = @id", new { id }, cancellation)).SingleOrDefault();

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
        db.QueryAsync<string>("SELECT case_id FROM days UNION SELECT folder_case_id FROM days UNION SELECT case_id FROM entries WHERE stands");

    /// <exception cref="WriteConflictException">The day has changed since it was read.</exception>
    public static async Task WriteAsync(DbConnection db, DayEdit day)
    {
        WriteConflictException.ThrowIfNone(await db.ExecuteAsync(
            """
            INSERT INTO days (day, case_id, folder_case_id, follows_folder, folder_problem, revision)
            VALUES (@Date, @CaseId, @FolderCaseId, @FollowsFolder, @FolderProblem, @Revision + 1)
            ON CONFLICT (day) DO UPDATE SET
              case_id = @CaseId, folder_case_id = @FolderCaseId, follows_folder = @FollowsFolder, folder_problem = @FolderProblem,
              revision = @Revision + 1
            WHERE days.revision = @Revision
            """,
            new { day.Date, day.CaseId, day.FolderCaseId, day.FollowsFolder, day.FolderProblem, day.Revision }));
        await WriteAsync(db, day.ChangedEntries);
        await db.ExecuteAsync(
            "INSERT INTO day_changes (day, body) VALUES (@Date, @body)",
            day.Changes.Select(change => new { change.Date, body = change.ToByteArray() }));
    }

    /// <summary>An entry that has been withdrawn stays as it is, so that a change made through another day cannot revive it.</summary>
    public static Task WriteAsync(DbConnection db, IReadOnlyList<DayEntry> entries) => db.ExecuteAsync(
        """
        INSERT INTO entries (id, day, stands, outage_end_unix_s, case_id, body) VALUES (@Id, @Date, @stands, @endUnixS, @caseId, @body)
        ON CONFLICT (id) DO UPDATE SET stands = @stands, outage_end_unix_s = @endUnixS, body = @body WHERE entries.stands
        """,
        entries.Select(entry => new
        {
            entry.Id,
            entry.Date,
            stands = entry.Withdrawn is null,
            endUnixS = entry.Outage?.EndUnixS(),
            caseId = entry.Field?.CaseId ?? "",
            body = entry.ToByteArray(),
        }));

    private Task<List<DayRow>> RowsAsync(string clauses, string date, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(string Date, string CaseId, string FolderCaseId, bool Follows, string Problem, long Revision)>(
                    $"SELECT day, case_id, folder_case_id, follows_folder, folder_problem, revision FROM days {clauses}", new { date }))
                .Select(row => new DayRow(row.Date, row.CaseId, row.FolderCaseId, row.Follows, row.Problem, row.Revision))
                .ToList(),
            cancellation);

    private Task<List<DayEntry>> EntriesAsync(string condition, object parameters, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<byte[]>($"SELECT body FROM entries WHERE {condition} ORDER BY number", parameters))
                .Select(body => DayEntry.Parser.ParseFrom(body)).ToList(),
            cancellation);
}
