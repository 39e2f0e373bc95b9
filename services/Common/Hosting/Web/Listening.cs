using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Headroom.Hosting.Access;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting.Web;

/// <summary>A service's two ports. Without TLS, one port cannot tell gRPC's HTTP/2 from HTTP/1.1.</summary>
internal sealed class Listening
{
    private readonly IPAddress address;
    private readonly int httpPort;
    private readonly int grpcPort;
    private readonly HttpsConnectionAdapterOptions? tls;

    public Listening(IConfiguration settings, Tokens tokens, int defaultPort)
    {
        var host = settings.Text("LISTEN") ?? "localhost";
        address = host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var parsed) ? parsed
            : throw SettingsReader.Problem("LISTEN", $"must be an IP address, such as 127.0.0.1 or 0.0.0.0, not '{host}'");
        if (tokens.IsOpen && !IPAddress.IsLoopback(address))
        {
            throw SettingsReader.Problem(
                "LISTEN", $"{host} is beyond loopback, so a token is needed: set HEADROOM_OPERATOR_TOKEN or HEADROOM_SERVICE_TOKEN");
        }

        httpPort = settings.WholeNumber("PORT", defaultPort, 0, IPEndPoint.MaxPort - 1);
        grpcPort = settings.WholeNumber("GRPC_PORT", httpPort == 0 ? 0 : httpPort + 1, 0, IPEndPoint.MaxPort);
        tls = ReadTls(settings);
    }

    public void Apply(KestrelServerOptions kestrel)
    {
        Listen(httpPort, tls is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2);
        Listen(grpcPort, HttpProtocols.Http2);

        void Listen(int port, HttpProtocols protocols) => kestrel.Listen(address, port, endpoint =>
        {
            endpoint.Protocols = protocols;
            if (tls is not null)
            {
                endpoint.UseHttps(tls);
            }
        });
    }

    private static HttpsConnectionAdapterOptions? ReadTls(IConfiguration settings)
    {
        if (settings.Text("TLS_CERT") is not { } certificateFile)
        {
            return settings.Text("TLS_KEY") is null ? null : throw SettingsReader.Problem("TLS_CERT", "is needed with HEADROOM_TLS_KEY");
        }

        try
        {
            using var pem = X509Certificate2.CreateFromPemFile(certificateFile, settings.Text("TLS_KEY"));
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificateFile);
            // Windows cannot serve with a key that exists only in memory.
            return new()
            {
                ServerCertificate = X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null),
                ServerCertificateChain = chain,
            };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw SettingsReader.Problem("TLS_CERT", $"cannot load the PEM certificate and its key: {error.Message}");
        }
    }
}
