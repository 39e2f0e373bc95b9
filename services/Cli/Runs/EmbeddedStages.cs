using Headroom.Commitment;
using Headroom.Forecast;
using Headroom.Hosting.Bus;
using Headroom.Hosting.Work;
using Headroom.Mtdp;
using Headroom.Reserve;
using Headroom.Verification;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Cli.Runs;

internal static class EmbeddedStages
{
    /// <summary>All five stages as consumers on the in-memory bus.</summary>
    public static IServiceCollection AddEmbeddedStages(this IServiceCollection services) =>
        services
            .AddStage(new ForecastStage())
            .AddStage(new ReserveStage())
            .AddStage(new MtdpStage())
            .AddStage(new CommitmentStage())
            .AddStage(new VerificationStage())
            .AddInMemoryBus();
}
