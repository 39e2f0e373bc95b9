using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;
using Headroom.Coordinator.Editing;
using Headroom.Coordinator.Store;
using Headroom.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Headroom.Coordinator.Outbox;

/// <summary>Posts the daily run's notices to the one URL in the settings.</summary>
internal sealed class WebhookRelay(
    IConfiguration settings, OutboxStore outbox, OutboxWatch watch, RunSignals signals, TimeProvider clock, ILogger<WebhookRelay> logger)
    : Relay(OutboxStore.Webhook, "the webhook", outbox, watch, signals, clock, logger)
{
    private readonly Uri? url = settings.Url("DAILY_WEBHOOK", "https", "http");
    private readonly string? secret = settings.Secret("DAILY_WEBHOOK_SECRET");
    private readonly HttpClient http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) })
    {
        Timeout = AttemptTimeout,
    };

    public override void Dispose()
    {
        http.Dispose();
        base.Dispose();
    }

    protected override async Task<string?> DeliverAsync(OutboxMessage message, CancellationToken stopping) =>
        url is null ? null : await PostAsync(url, message, stopping);

    // HttpClient ignores a URL's user:password@, and a request's URL may reach a trace or a proxy's log.
    private static Uri WithoutCredentials(Uri url) => new(url.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped));

    private static AuthenticationHeaderValue? BasicAuthentication(Uri url)
    {
        if (url.UserInfo.Length == 0)
        {
            return null;
        }

        var credentials = url.UserInfo.Contains(':', StringComparison.Ordinal) ? url.UserInfo : $"{url.UserInfo}:";
        return new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(credentials))));
    }

    /// <returns>What went wrong, if anything did.</returns>
    private async Task<string?> PostAsync(Uri url, OutboxMessage notice, CancellationToken stopping)
    {
        var body = Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(notice.Body));
        using var request = new HttpRequestMessage(HttpMethod.Post, WithoutCredentials(url)) { Content = new ByteArrayContent(body) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        request.Headers.Authorization = BasicAuthentication(url);
        request.Headers.Add("Idempotency-Key", notice.Id);
        if (secret is not null)
        {
            request.Headers.Add(
                "Headroom-Signature", $"sha256={Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), body))}");
        }

        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            return response.IsSuccessStatusCode ? null : $"status {(int)response.StatusCode}";
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException && !stopping.IsCancellationRequested)
        {
            return error.Message;
        }
    }
}
