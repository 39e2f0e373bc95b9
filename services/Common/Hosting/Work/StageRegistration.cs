using Google.Protobuf;
using Headroom.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Hosting.Work;

public static class StageRegistration
{
    /// <summary>Makes this process a worker of the stage, on whichever bus it has.</summary>
    public static IServiceCollection AddStage<TRequest, TResult>(this IServiceCollection services, IStage<TRequest, TResult> stage)
        where TRequest : IMessage<TRequest>, new()
        where TResult : IMessage =>
        services
            .AddSingleton(stage)
            .AddSingleton<StageMetrics>()
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<StageWorker>(provider, StageFunction.Of(stage)))
            .AddHostedService<WorkerAnnouncer>();
}
