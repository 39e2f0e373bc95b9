using Microsoft.Extensions.Hosting;

namespace Headroom.Cli.Runs;

/// <summary>Leaves Ctrl-C to the command, which stops the host when it is ready to.</summary>
internal sealed class CommandLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
