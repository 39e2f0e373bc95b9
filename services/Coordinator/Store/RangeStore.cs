using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Runs;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>One row a range of days. Whoever last wrote a range owns it.</summary>
internal sealed class RangeStore(Database database, Ownership ownership, TimeProvider clock)
{
    private const int MostListed = 50;

    private const string Insert =
        "INSERT INTO ranges (id, spec_hash, owner, running, revision, body) VALUES (@Id, @hash, @Owner, @running, @Revision, @body)";

    private const string Update =
        "UPDATE ranges SET owner = @Owner, running = @running, revision = @Revision, body = @body WHERE id = @Id AND revision = @Revision - 1";

    public static async Task<List<RangeRow>> QueryAsync(DbConnection db, string clauses, object? values = null) =>
        [.. (await db.QueryAsync<(string Owner, byte[] Body)>($"SELECT owner, body FROM ranges {clauses}", values))
            .Select(row => new RangeRow(DayRange.Parser.ParseFrom(row.Body), row.Owner))];

    /// <returns>False when someone else has written this revision first.</returns>
    public async Task<bool> WriteAsync(DayRange range, CancellationToken cancellation)
    {
        range.Revision++;
        range.Changed = clock.GetUtcNow().ToTimestamp();
        var row = new { range.Id, hash = HashOf(range.Spec), ownership.Owner, running = range.State == RangeState.Running, range.Revision, body = range.ToByteArray() };
        return await database.WriteAsync(db => db.ExecuteAsync(range.Revision == 1 ? Insert : Update, row), cancellation) > 0;
    }

    public async Task<DayRange> GetAsync(string id, CancellationToken cancellation) =>
        (await ReadAsync("WHERE id = @id", new { id }, cancellation)).FirstOrDefault()?.Range ?? throw NotFoundException.OfRange(id);

    public Task<List<RangeRow>> RunningAsync(CancellationToken cancellation) => ReadAsync("WHERE running ORDER BY number", null, cancellation);

    /// <summary>Newest first.</summary>
    public Task<List<RangeRow>> LikeAsync(RangeSpec spec, CancellationToken cancellation) =>
        ReadAsync("WHERE spec_hash = @hash ORDER BY number DESC", new { hash = HashOf(spec) }, cancellation);

    public async Task<RangeList> ListAsync(CancellationToken cancellation)
    {
        var list = new RangeList { Ranges = { (await ReadAsync($"ORDER BY number DESC LIMIT {MostListed}", null, cancellation)).Select(row => row.Range) } };
        foreach (var range in list.Ranges)
        {
            range.Totals = null;
            foreach (var day in range.Days)
            {
                day.InertiaMws.Clear();
                day.PricePerMwh.Clear();
            }
        }

        return list;
    }

    private static string HashOf(RangeSpec spec) => ContentHash.Of(spec.ToByteArray());

    private Task<List<RangeRow>> ReadAsync(string clauses, object? values, CancellationToken cancellation) =>
        database.ReadAsync(db => QueryAsync(db, clauses, values), cancellation);
}

internal sealed record RangeRow(DayRange Range, string Owner);
