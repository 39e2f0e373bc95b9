using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Headroom.Hosting;

/// <summary>Background work that is repeated for the life of the service, and outlasts an outage of whatever it needs.</summary>
public abstract class RecurringTask(string purpose, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);

    /// <summary>One round of the work, with the wait before the next.</summary>
    protected abstract Task RoundAsync(CancellationToken stopping);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? lastFailure = null;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await RoundAsync(stoppingToken);
                lastFailure = null;
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception failure)
            {
                if (failure.Message != lastFailure)
                {
                    logger.LogWarning(failure, "Could not {Purpose:l}, and will keep trying: {Cause:l}", purpose, failure.Message);
                }

                lastFailure = failure.Message;
                await Task.Delay(PauseAfterFailure, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
