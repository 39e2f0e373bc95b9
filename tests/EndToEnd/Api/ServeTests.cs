using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Headroom.EndToEnd.Tests.Cli;

namespace Headroom.EndToEnd.Tests.Api;

[Trait("Speed", "Slow")]
public sealed class ServeTests : IDisposable
{
    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task Without_tokens_a_web_page_from_elsewhere_cannot_use_the_api()
    {
        using var server = await Server.StartAsync(user);
        using var rest = server.Rest();

        Assert.Equal(HttpStatusCode.OK, await StatusWithAsync("Origin", server.Url));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusWithAsync("Origin", "http://elsewhere.test"));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusWithAsync("Host", "elsewhere.test"));
        Assert.Empty(await user.RunsAsync($"--server {server.GrpcUrl}"));
        await server.Process.SignalAsync("TERM");
        await server.Process.ExitsAsync(0);

        async Task<HttpStatusCode> StatusWithAsync(string header, string value) =>
            (await rest.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/v1/runs") { Headers = { { header, value } } })).StatusCode;
    }

    [Fact]
    public async Task With_tls_only_a_client_that_trusts_the_certificate_gets_through()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(user.Settings["HEADROOM_TLS_CERT"] = user["cert.pem"], certificate.ExportCertificatePem());
        File.WriteAllText(user.Settings["HEADROOM_TLS_KEY"] = user["key.pem"], key.ExportPkcs8PrivateKeyPem());
        using var server = await Server.StartAsync(user);

        var distrustful = await user.RunAsync($"runs --server {server.Url}", exitCode: 1);
        user.Settings["HEADROOM_TLS_CA"] = user["cert.pem"];

        Assert.StartsWith("https://", server.Url);
        Assert.Contains("certificate", distrustful.Errors);
        Assert.Empty(await user.RunsAsync($"--server {server.Url}"));
    }

    [Fact]
    public async Task The_daily_run_starts_by_itself_and_records_why_it_failed()
    {
        user.Settings["HEADROOM_DAILY_CASE"] = "tiny";
        using var server = await Server.StartAsync(user);

        await Eventually.TrueAsync(() => server.Process.Errors.Contains("ended: invalid"));

        var run = Assert.Single(await user.RunsAsync($"--server {server.Url}"));
        Assert.True(run.Daily);
        Assert.Contains(
            $"no forecast for {run.Spec.Date}", (await user.RunAsync($"show {run.Id} --server {server.Url}", exitCode: 2)).Output);
    }
}
