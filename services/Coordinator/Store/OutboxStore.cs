using System.Data.Common;
using Dapper;
using Google.Protobuf;
using Headroom.V1;

namespace Headroom.Coordinator.Store;

/// <summary>Messages that are yet to reach the bus or the webhook.</summary>
internal sealed class OutboxStore(Database database, Ownership ownership)
{
    /// <summary>The one type of message that goes to the webhook.</summary>
    public const string Webhook = nameof(DailyNotice);

    /// <summary>Only a server has the webhook, so its notices are the server's even when a command has caused them.</summary>
    public static Task AddAsync(DbConnection db, string owner, string traceParent, IEnumerable<IMessage> messages) =>
        db.ExecuteAsync(
            "INSERT INTO outbox (id, owner, channel, type, body, trace_parent) VALUES (@id, @owner, @channel, @type, @body, @traceParent)",
            messages.Select(message => new
            {
                id = Guid.NewGuid().ToString(),
                owner = message is DailyNotice ? Ownership.Server : owner,
                channel = message is DailyNotice ? "webhook" : "bus",
                type = message.Descriptor.Name,
                body = message.ToByteArray(),
                traceParent,
            }));

    public Task<List<OutboxMessage>> DueAsync(string type, DateTimeOffset now, CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(string Id, string Type, byte[] Body, string TraceParent, long Attempts)>(
                    """
                    SELECT id, type, body, trace_parent, attempts FROM outbox
                    WHERE owner = @Owner AND type = @type AND due_unix_ms <= @now ORDER BY number LIMIT 100
                    """,
                    new { ownership.Owner, type, now = now.ToUnixTimeMilliseconds() }))
                .Select(row => new OutboxMessage(row.Id, Parse(row.Type, row.Body), row.TraceParent, (int)row.Attempts))
                .ToList(),
            cancellation);

    /// <summary>By type, whoever owns them.</summary>
    public Task<Dictionary<string, OutboxBacklog>> BacklogsAsync(CancellationToken cancellation) =>
        database.ReadAsync(
            async db => (await db.QueryAsync<(string Type, long Messages, long Refused)>(
                    "SELECT type, COUNT(*), COUNT(NULLIF(attempts, 0)) FROM outbox GROUP BY type"))
                .ToDictionary(row => row.Type, row => new OutboxBacklog(row.Messages, row.Refused)),
            cancellation);

    /// <returns>How many were removed.</returns>
    public Task<int> KeepNewestAsync(string type, int count, CancellationToken cancellation) =>
        database.WriteAsync(db => db.ExecuteAsync(
            """
            DELETE FROM outbox WHERE type = @type
            AND number <= (SELECT number FROM outbox WHERE type = @type ORDER BY number DESC LIMIT 1 OFFSET @count)
            """,
            new { type, count }), cancellation);

    public Task RemoveAsync(OutboxMessage message, CancellationToken cancellation) =>
        database.WriteAsync(db => db.ExecuteAsync("DELETE FROM outbox WHERE id = @Id", new { message.Id }), cancellation);

    public Task PostponeAsync(OutboxMessage message, DateTimeOffset until, CancellationToken cancellation) =>
        database.WriteAsync(db => db.ExecuteAsync(
            "UPDATE outbox SET attempts = attempts + 1, due_unix_ms = @due WHERE id = @Id",
            new { message.Id, due = until.ToUnixTimeMilliseconds() }), cancellation);

    /// <summary>A command's messages were for its own bus, which ended with it.</summary>
    public Task RemoveAbandonedAsync(CancellationToken cancellation) =>
        database.WriteAsync(async db =>
        {
            var gone = (await db.QueryAsync<string>("SELECT DISTINCT owner FROM outbox")).Where(ownership.IsGone).ToList();
            return await db.ExecuteAsync("DELETE FROM outbox WHERE owner = @owner", gone.Select(owner => new { owner }));
        }, cancellation);

    private static IMessage Parse(string type, byte[] body) =>
        EventsReflection.Descriptor.MessageTypes.Single(message => message.Name == type).Parser.ParseFrom(body);
}

internal sealed record OutboxMessage(string Id, IMessage Body, string TraceParent, int Attempts);

/// <param name="Refused">Those among the messages that have been tried in vain.</param>
internal sealed record OutboxBacklog(long Messages, long Refused);
