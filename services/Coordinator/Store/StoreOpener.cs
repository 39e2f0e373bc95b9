using Headroom.Coordinator.Pipeline;
using Headroom.V1;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Store;

/// <summary>At start, brings the schema up to date and closes the runs of commands that were killed.</summary>
internal sealed class StoreOpener(
    Database database, RunStore runs, OutboxStore outbox, RunEditor editor, Ownership ownership, ILogger<StoreOpener> logger)
    : IHostedService
{
    private const string Abandoned = "its process ended in mid-run; the same command, run again, resumes from the finished stages";

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            foreach (var row in (await runs.UnfinishedAsync(cancellationToken)).Where(row => ownership.IsGone(row.Owner)))
            {
                await editor.ChangeAsync(row.Run.Id, change => change.End(RunState.Failed, Abandoned), cancellationToken);
            }

            await outbox.RemoveAbandonedAsync(cancellationToken);
        }
        catch (SqliteException error)
        {
            throw new InputException("store", $"cannot be opened: {error.Message}");
        }
        catch (Exception outage) when (Database.IsOutage(outage))
        {
            logger.LogWarning(
                "Starting without the {Dialect:l} database, and not ready until it answers: {Cause:l}", database.Dialect, outage.Message);
        }
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
