using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Headroom.V1;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator;

/// <summary>
/// At start, brings the schema up to date and closes the runs of commands that were killed. A database that is down is
/// waited for. One that refuses the settings stops the service, at start or when it first answers.
/// </summary>
internal sealed class StoreOpener(
    Database database, RunStore runs, OutboxStore outbox, RunEditor editor, Ownership ownership, ILogger<StoreOpener> logger)
    : BackgroundService
{
    private const string Abandoned = "its process ended in mid-run; the same command, run again, resumes from the finished stages";
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    private Exception? outage;
    private bool opened;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        outage = await TryOpenAsync(cancellationToken);
        if (outage is not null)
        {
            logger.LogWarning(
                "Starting without the {Dialect:l} database, and not ready until it answers: {Cause:l}", database.Dialect, outage.Message);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (outage is not null)
        {
            await Task.Delay(RetryInterval, stoppingToken);
            outage = await TryOpenAsync(stoppingToken);
        }
    }

    /// <returns>The outage that stood in the way, if one did.</returns>
    private async Task<Exception?> TryOpenAsync(CancellationToken cancellation)
    {
        try
        {
            await OpenAsync(cancellation);
            return null;
        }
        catch (StoreFaultException fault) when (fault.MayBeForLackOfRoom && opened)
        {
            // It can still be read and pruned. What was abandoned is closed at a later start.
            return null;
        }
        catch (SqliteException error)
        {
            throw new InputException("store", $"cannot be opened: {error.Message}");
        }
        catch (Exception refusal) when (PostgresDatabase.IsRefusal(refusal))
        {
            throw SettingsReader.Problem("DATABASE", $"cannot be used: {refusal.GetBaseException().Message}");
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            return error;
        }
    }

    private async Task OpenAsync(CancellationToken cancellation)
    {
        if (database is PostgresDatabase postgres)
        {
            await postgres.CheckPrivilegesAsync(cancellation);
        }

        var unfinished = await runs.UnfinishedAsync(cancellation);
        opened = true;
        foreach (var row in unfinished.Where(row => ownership.IsGone(row.Owner)))
        {
            await editor.ChangeAsync(row.Run.Id, change => change.End(RunState.Failed, Abandoned), cancellation);
        }

        await outbox.RemoveAbandonedAsync(cancellation);
    }
}
