using Headroom.Hosting;
using Microsoft.Extensions.Configuration;

namespace Headroom.Coordinator.Work;

/// <param name="Lease">How long a worker may stay silent before its stage goes to another.</param>
internal sealed record WorkRules(TimeSpan Lease, int MaxAttempts)
{
    public static WorkRules Read(IConfiguration settings) =>
        new(TimeSpan.FromSeconds(settings.WholeNumber("LEASE_S", 15, 3, 3600)), settings.WholeNumber("MAX_ATTEMPTS", 3, 1, 100));
}
