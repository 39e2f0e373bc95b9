using System.Net;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Headroom.Hosting.Web;
using Headroom.V1;

namespace Headroom.Hosting.Tests;

public class ListeningTests
{
    [Theory]
    [InlineData("LISTEN", "0.0.0.0", "a token is needed")]
    [InlineData("LISTEN", "::", "a token is needed")]
    [InlineData("LISTEN", "*", "must be an IP address")]
    [InlineData("PORT", "http", "must be a whole number")]
    [InlineData("TLS_CERT", "absent.pem", "cannot load")]
    public void A_bad_setting_stops_the_service_before_it_listens(string key, string value, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ServiceHost.CreateBuilder("test", 0, [new(key, value)])).Message);

    [Fact]
    public async Task Without_tls_http_and_grpc_each_need_their_own_port()
    {
        await using var app = ServiceHost.CreateBuilder("test", 0, [new("LOG_LEVEL", "error")]).BuildService();
        await app.ListenAsync();
        var (httpUrl, grpcUrl) = (app.Urls.First(), app.Urls.Last());
        using var http = new HttpClient();

        Assert.All(app.Urls, url => Assert.StartsWith("http://127.0.0.1:", url));
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync($"{httpUrl}/health/live")).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await http.GetAsync($"{grpcUrl}/health/live")).StatusCode);
        Assert.NotEqual(HealthCheckResponse.Types.ServingStatus.NotServing, (await CheckAsync(grpcUrl)).Status);
        await Assert.ThrowsAsync<RpcException>(() => CheckAsync(httpUrl));
    }

    private static async Task<HealthCheckResponse> CheckAsync(string url)
    {
        using var channel = GrpcChannel.ForAddress(url);
        return await new Health.HealthClient(channel).CheckAsync(new HealthCheckRequest());
    }
}
