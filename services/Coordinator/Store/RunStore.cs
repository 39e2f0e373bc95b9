using System.Data.Common;
using System.Globalization;
using Dapper;
using Google.Protobuf;
using Headroom.Coordinator.DayState;
using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>One row a run. The messages that a change causes are stored with it, so that neither exists without the other.</summary>
internal sealed class RunStore(Database database, Ownership ownership)
{
    private const int DefaultPageSize = 20;
    private const int MaxPageSize = 500;

    private const string Insert = """
        INSERT INTO runs (id, idempotency_key, request_hash, owner, day, daily, finished, published, in_force, parent_id, revision, body)
        VALUES (@Id, @key, @hash, @Owner, @Date, @Daily, @IsFinished, @Published, @IsInForce, @ParentId, @Revision, @body)
        ON CONFLICT (idempotency_key) DO NOTHING
        """;

    private const string Update = """
        UPDATE runs SET daily = @Daily, finished = @IsFinished, published = @Published, in_force = @IsInForce, revision = @Revision, body = @body
        WHERE id = @Id AND revision = @Revision - 1
        """;

    // Callers take the first of a day's published daily runs for the one in force, so none may stand before one that was put back.
    private const string NotAfterTheOneInForce =
        "NOT EXISTS (SELECT 1 FROM runs AS chosen WHERE chosen.in_force AND chosen.day = runs.day AND chosen.number < runs.number)";

    /// <summary>A row's body.</summary>
    /// <exception cref="InvalidDataException">The store has altered it.</exception>
    public static Run Parse(string id, byte[] body)
    {
        try
        {
            return Run.Parser.ParseFrom(body) is { Spec: not null } run && run.Id == id ? run : throw Damaged();
        }
        catch (InvalidProtocolBufferException)
        {
            throw Damaged();
        }

        InvalidDataException Damaged() =>
            new($"The record of run {id} is damaged; restore the store from a backup, or start an empty one.");
    }

    /// <returns>False when the key has been used already, or the day has changed since it was read.</returns>
    /// <exception cref="NotFoundException">Something that the run builds on has just been pruned.</exception>
    public Task<bool> InsertAsync(
        Run run, IdempotencyKey? key, IReadOnlyList<IMessage> messages, CancellationToken cancellation, DayEdit? day = null) =>
        WriteAsync(day, async db =>
        {
            await WriteRowAsync(db, Insert, run, key);
            foreach (var (table, id) in run.Artifacts().Select(id => ("artifacts", id)).Concat(run.Runs().Select(id => ("runs", id))))
            {
                if (await db.ExecuteScalarAsync<int>($"SELECT COUNT(*) FROM {table} WHERE id = @id", new { id }) == 0)
                {
                    throw new NotFoundException($"'{id}', which this run builds on, has been pruned from the store");
                }
            }

            await OutboxStore.AddAsync(db, ownership.Owner, run.TraceParent, messages);
        }, cancellation);

    /// <returns>False when someone else has written this revision of the run, or of the day, first.</returns>
    public Task<bool> UpdateAsync(Run run, IReadOnlyList<IMessage> messages, DayEdit? day, CancellationToken cancellation) =>
        WriteAsync(day, async db =>
        {
            await WriteRowAsync(db, Update, run, key: null);
            await OutboxStore.AddAsync(db, ownership.Owner, run.TraceParent, messages);
        }, cancellation);

    /// <returns>False when the day has changed since it was read.</returns>
    public Task<bool> UpdateAsync(DayEdit day, CancellationToken cancellation) => WriteAsync(day, _ => Task.CompletedTask, cancellation);

    public async Task<Run?> FindAsync(string id, CancellationToken cancellation) =>
        (await QueryAsync("WHERE id = @id", new { id }, cancellation)).FirstOrDefault()?.Run;

    /// <exception cref="NotFoundException">There is none.</exception>
    public async Task<Run> GetAsync(string id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) ?? throw NotFoundException.OfRun(id);

    public async Task<Run?> InForceAsync(string date, CancellationToken cancellation) =>
        (await QueryAsync("WHERE in_force AND day = @date", new { date }, cancellation)).SingleOrDefault()?.Run;

    /// <summary>The schedules in force from this day on, in the order of their days.</summary>
    public async Task<List<Run>> InForceFromAsync(string date, CancellationToken cancellation) =>
        (await QueryAsync("WHERE in_force AND day >= @date ORDER BY day", new { date }, cancellation)).ConvertAll(row => row.Run);

    /// <summary>A day's daily runs, newest first.</summary>
    public async Task<List<Run>> DailyAsync(string date, CancellationToken cancellation) =>
        (await QueryAsync("WHERE daily AND day = @date ORDER BY number DESC", new { date }, cancellation)).ConvertAll(row => row.Run);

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

        (bool Applies, string Condition)[] conditions =
        [
            (request.PublishedOnly, "published"),
            (request.DailyOnly, "daily"),
            (request.PublishedOnly && request.DailyOnly, NotAfterTheOneInForce),
            (request.InForceOnly, "in_force"),
            (request.Date.Length > 0, "day = @Date"),
            (request.ParentId.Length > 0, "parent_id = @ParentId"),
        ];
        var filters = string.Concat(conditions.Where(each => each.Applies).Select(each => $" AND {each.Condition}"));
        var rows = await QueryAsync(
            $"WHERE number < @before{filters} ORDER BY number DESC LIMIT @limit",
            new { before, request.Date, request.ParentId, limit = size + 1 },
            cancellation);
        return new RunPage
        {
            Runs = { rows.Take(size).Select(row => row.Run) },
            NextPageToken = rows.Count > size ? rows[size - 1].Number.ToString(CultureInfo.InvariantCulture) : "",
        };
    }

    private Task<List<RunRow>> QueryAsync(string clauses, object? parameters, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(long Number, string Id, string Owner, string RequestHash, byte[] Body)>(
                    $"SELECT number, id, owner, request_hash, body FROM runs {clauses}", parameters))
                .Select(row => new RunRow(row.Number, row.Owner, row.RequestHash, Parse(row.Id, row.Body)))
                .ToList(),
            cancellation);

    private async Task<bool> WriteAsync(DayEdit? day, Func<DbConnection, Task> writeRun, CancellationToken cancellation)
    {
        try
        {
            return await database.WriteAsync(async db =>
            {
                if (day is not null)
                {
                    await DayStore.WriteAsync(db, day);
                }

                // The index that allows one run in force for each day is checked at every statement.
                foreach (var (_, run) in (day?.Edited ?? []).OrderBy(pair => pair.After.IsInForce))
                {
                    await WriteRowAsync(db, Update, run, key: null);
                }

                await writeRun(db);
                await OutboxStore.AddAsync(db, ownership.Owner, day?.InForce?.TraceParent ?? "", day?.Messages ?? []);
                return true;
            }, cancellation);
        }
        catch (WriteConflictException)
        {
            return false;
        }
    }

    private async Task WriteRowAsync(DbConnection db, string statement, Run run, IdempotencyKey? key) =>
        WriteConflictException.ThrowIfNone(await db.ExecuteAsync(statement, new
        {
            run.Id,
            key = key?.Key,
            hash = key?.RequestHash ?? "",
            ownership.Owner,
            run.Spec.Date,
            run.Daily,
            run.IsFinished,
            run.Published,
            run.IsInForce,
            run.ParentId,
            run.Revision,
            body = run.ToByteArray(),
        }));
}

internal sealed record RunRow(long Number, string Owner, string RequestHash, Run Run);

/// <param name="RequestHash">Tells a repeated request from another that reuses the key.</param>
internal sealed record IdempotencyKey(string Key, string RequestHash);
