using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Headroom.Coordinator.Tests.Daily;

internal sealed class WebhookReceiver : IAsyncDisposable
{
    private readonly WebApplication app;

    public WebhookReceiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            context.Response.StatusCode = Status;
            Authorization = context.Request.Headers.Authorization;
            Posts.Enqueue(
                (await body.ReadToEndAsync(), context.Request.Headers["Idempotency-Key"], context.Request.Headers["Headroom-Signature"]));
        });
    }

    public int Status { get; set; } = 200;

    /// <summary>Of the latest post.</summary>
    public string Authorization { get; private set; }

    public ConcurrentQueue<(string Body, string Key, string Signature)> Posts { get; } = new();

    public async Task<string> StartAsync()
    {
        await app.StartAsync();
        return app.Urls.Single();
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
