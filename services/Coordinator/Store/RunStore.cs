using System.Globalization;
using Dapper;
using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>One row a run. The messages that a change causes are stored with it, so that neither exists without the other.</summary>
internal sealed class RunStore(Database database, Ownership ownership)
{
    private const int DefaultPageSize = 20;
    private const int MaxPageSize = 500;

    /// <returns>False when the key has been used already.</returns>
    public Task<bool> InsertAsync(Run run, IdempotencyKey? key, IReadOnlyList<IMessage> messages, CancellationToken cancellation) =>
        WriteAsync(
            """
            INSERT INTO runs (id, idempotency_key, request_hash, owner, day, daily, finished, published, revision, body)
            VALUES (@Id, @key, @hash, @Owner, @Date, @Daily, @IsFinished, @Published, @Revision, @body)
            ON CONFLICT (idempotency_key) DO NOTHING
            """,
            run, key, messages, cancellation);

    /// <returns>False when someone else has written this revision first.</returns>
    public Task<bool> UpdateAsync(Run run, IReadOnlyList<IMessage> messages, CancellationToken cancellation) =>
        WriteAsync(
            """
            UPDATE runs SET finished = @IsFinished, published = @Published, revision = @Revision, body = @body
            WHERE id = @Id AND revision = @Revision - 1
            """,
            run, key: null, messages, cancellation);

    public async Task<Run?> FindAsync(string id, CancellationToken cancellation) =>
        (await QueryAsync("WHERE id = @id", new { id }, cancellation)).FirstOrDefault()?.Run;

    public async Task<RunRow?> FindByKeyAsync(string key, CancellationToken cancellation) =>
        (await QueryAsync("WHERE idempotency_key = @key", new { key }, cancellation)).FirstOrDefault();

    /// <summary>Oldest first, whoever owns them.</summary>
    public Task<List<RunRow>> UnfinishedAsync(CancellationToken cancellation) =>
        QueryAsync("WHERE NOT finished ORDER BY number", null, cancellation);

    public async Task<RunPage> ListAsync(ListRunsRequest request, CancellationToken cancellation)
    {
        var size = request.PageSize switch
        {
            < 0 => throw new InputException("page_size", "must not be negative"),
            0 => DefaultPageSize,
            _ => Math.Min(request.PageSize, MaxPageSize),
        };
        var before = long.MaxValue;
        if (request.PageToken.Length > 0 && !long.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out before))
        {
            throw new InputException("page_token", "must come from the page before");
        }

        var filters = (request.PublishedOnly ? " AND published" : "") + (request.DailyOnly ? " AND daily" : "")
            + (request.Date.Length > 0 ? " AND day = @Date" : "");
        var rows = await QueryAsync(
            $"WHERE number < @before{filters} ORDER BY number DESC LIMIT @limit",
            new { before, request.Date, limit = size + 1 },
            cancellation);
        return new RunPage
        {
            Runs = { rows.Take(size).Select(row => row.Run) },
            NextPageToken = rows.Count > size ? rows[size - 1].Number.ToString(CultureInfo.InvariantCulture) : "",
        };
    }

    private Task<List<RunRow>> QueryAsync(string clauses, object? parameters, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(long Number, string Owner, string RequestHash, byte[] Body)>(
                    $"SELECT number, owner, request_hash, body FROM runs {clauses}", parameters))
                .Select(row => new RunRow(row.Number, row.Owner, row.RequestHash, Run.Parser.ParseFrom(row.Body)))
                .ToList(),
            cancellation);

    private Task<bool> WriteAsync(
        string statement, Run run, IdempotencyKey? key, IReadOnlyList<IMessage> messages, CancellationToken cancellation) =>
        database.WriteAsync(async db =>
        {
            var row = new
            {
                run.Id,
                key = key?.Key,
                hash = key?.RequestHash ?? "",
                ownership.Owner,
                run.Spec.Date,
                run.Daily,
                run.IsFinished,
                run.Published,
                run.Revision,
                body = run.ToByteArray(),
            };
            if (await db.ExecuteAsync(statement, row) == 0)
            {
                return false;
            }

            await OutboxStore.AddAsync(db, ownership.Owner, run, messages);
            return true;
        }, cancellation);
}

internal sealed record RunRow(long Number, string Owner, string RequestHash, Run Run);

/// <param name="RequestHash">Tells a repeated request from another that reuses the key.</param>
internal sealed record IdempotencyKey(string Key, string RequestHash);
