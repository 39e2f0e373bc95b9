using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Infra;

[Trait("Speed", "Slow")]
public sealed class BrokerTlsTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ClosedPort coordinator = new();

    public void Dispose()
    {
        coordinator.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_stage_reaches_a_broker_that_speaks_only_TLS_1_3_if_it_trusts_its_certificate()
    {
        Deployment.IsNeeded();
        var address = WriteBrokerSettings();
        await using var stack = new Deployment(new() { ["HEADROOM_BROKER_CONF"] = folder["tls.conf"] });
        await stack.RunAsync("start", "broker");
        var login = new Uri((await stack.WorkerSettingsAsync())["HEADROOM_BROKER"]).UserInfo;

        using var trusting = StartStage($"amqps://{login}@{address}", trusted: folder["broker.pem"]);
        using var wary = StartStage($"amqps://{login}@{address}", trusted: WriteCertificate("stranger"));

        await Eventually.TrueAsync(() => IsReadyAsync(trusting));
        await Eventually.TrueAsync(() => wary.Errors.Contains("certificate"));
        Assert.False(await IsReadyAsync(wary));
    }

    private static async Task<bool> IsReadyAsync(ChildProcess stage)
    {
        Assert.False(stage.HasExited, stage.Errors);
        var url = Regex.Match(stage.Errors, "\"HttpUrl\":\"([^\"]+)\"");
        using var http = new HttpClient();
        return url.Success && (await http.GetAsync($"{url.Groups[1]}/health/ready")).IsSuccessStatusCode;
    }

    private ChildProcess StartStage(string broker, string trusted) => ChildProcess.Dotnet(
        "Headroom.Verification",
        [],
        new Dictionary<string, string>
        {
            ["HEADROOM_BROKER"] = broker,
            ["HEADROOM_COORDINATOR"] = $"http://{coordinator.Address}",
            ["HEADROOM_PORT"] = "0",
            ["SSL_CERT_FILE"] = trusted,
        });

    /// <returns>The host and port of the broker's TLS listener.</returns>
    private string WriteBrokerSettings()
    {
        using var free = new ClosedPort();
        File.WriteAllText(folder["tls.conf"], $"""
            listeners.ssl.1 = {free.Address}
            ssl_options.certfile = {WriteCertificate("broker")}
            ssl_options.keyfile = {folder["broker.key"]}
            ssl_options.versions.1 = tlsv1.3

            """);
        return free.Address;
    }

    private string WriteCertificate(string name)
    {
        using var key = RSA.Create(2048);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var hosts = new SubjectAlternativeNameBuilder();
        hosts.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(hosts.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(folder[$"{name}.key"], key.ExportPkcs8PrivateKeyPem());
        File.WriteAllText(folder[$"{name}.pem"], certificate.ExportCertificatePem());
        return folder[$"{name}.pem"];
    }
}
