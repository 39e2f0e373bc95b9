using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Microsoft.Extensions.Configuration;

namespace Headroom.Hosting;

/// <summary>A client's connection to a service.</summary>
public static class Channels
{
    /// <summary>Trusts the authorities in the PEM file that the setting TLS_CA names, or else the system's.</summary>
    public static SocketsHttpHandler Handler(IConfiguration settings)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            KeepAlivePingDelay = TimeSpan.FromSeconds(20),
            AllowAutoRedirect = false,
            // A proxy meant for the web cannot carry cleartext HTTP/2, and must not see the token.
            UseProxy = false,
        };
        if (settings.Text("TLS_CA") is { } file)
        {
            var policy =
                new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            try
            {
                policy.CustomTrustStore.ImportFromPemFile(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
            {
                throw SettingsReader.Problem("TLS_CA", error.Message);
            }

            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return handler;
    }

    public static GrpcChannel Open(Uri url, HttpMessageHandler handler, Version? httpVersion = null) =>
        GrpcChannel.ForAddress(url, new GrpcChannelOptions
        {
            HttpHandler = handler,
            HttpVersion = httpVersion,
            DisposeHttpClient = true,
            MaxReceiveMessageSize = null,
            MaxReconnectBackoff = TimeSpan.FromSeconds(2),
        });

    public static CallInvoker WithToken(this GrpcChannel channel, string? token) =>
        token is null ? channel.CreateCallInvoker() : channel.Intercept(headers => [.. headers, new("authorization", $"Bearer {token}")]);
}
