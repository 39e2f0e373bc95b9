using Headroom.Coordinator.Workers;
using Headroom.V1;
using MassTransit;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Models;

/// <summary>What an unfinished run is doing, or waiting for.</summary>
internal static class RunProgress
{
    public static DateTimeOffset Now(this HttpContext context) => context.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow();

    /// <summary>A sentence for each stage that is queued or running.</summary>
    public static IEnumerable<string> Activity(this HttpContext context, Run run) =>
        from stage in run.Stages
        where stage.State is StageState.Running or StageState.Queued
        select stage.State == StageState.Running ? $"{stage.Stage} is running." : $"{stage.Stage} is queued. {context.WaitOf(stage)}";

    public static string WaitOf(this HttpContext context, StageRun queued) =>
        queued.WaitsFor.Length > 0 ? queued.WaitsFor
        : context.RequestServices.GetRequiredService<IBusControl>().CheckHealth().Status != BusHealthStatus.Healthy
            ? "It waits for the broker, which cannot be reached."
        : context.RequestServices.GetRequiredService<WorkerRegistry>().Of(queued.Stage).Count == 0 ? "It waits for a worker, and none is connected."
        : "It waits for a worker to be free.";
}
