using System.Net;
using System.Net.Http.Json;
using Google.Api;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1Alpha;
using Headroom.Hosting;
using Headroom.V1;

namespace Headroom.EndToEnd.Tests.Distributed;

/// <summary>What the six processes answer, and to whom.</summary>
[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public sealed class ServiceSurfaceTests(SharedServices services) : IAsyncLifetime
{
    private static readonly Marshaller<byte[]> Bytes = Marshallers.Create(bytes => bytes, bytes => bytes);

    public async ValueTask InitializeAsync()
    {
        Deployment.IsNeeded();
        await services.Stack.UpAsync();
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Fact]
    public async Task Every_call_needs_a_token_and_a_viewer_may_only_read()
    {
        foreach (var method in CoordinatorService.Descriptor.Methods)
        {
            var route = method.GetOptions().GetExtension(AnnotationsExtensions.Http);
            var writes = route.PatternCase == HttpRule.PatternOneofCase.Post;
            foreach (var token in new[] { null, "wrong", services.WorkerSettings["HEADROOM_SERVICE_TOKEN"][1..] })
            {
                Assert.Equal(HttpStatusCode.Unauthorized, await RestStatusAsync(route, token));
                Assert.Equal(StatusCode.Unauthenticated, await GrpcStatusAsync("coordinator", method, token));
            }

            var asViewer = (
                Http: await RestStatusAsync(route, SharedServices.Viewer),
                Grpc: await GrpcStatusAsync("coordinator", method, SharedServices.Viewer));
            Assert.Equal((writes, writes), (asViewer.Http == HttpStatusCode.Forbidden, asViewer.Grpc == StatusCode.PermissionDenied));
            Assert.Contains(
                await GrpcStatusAsync("coordinator", method, SharedServices.Operator),
                new[] { StatusCode.OK, StatusCode.NotFound, StatusCode.InvalidArgument });
        }

        Assert.DoesNotContain(
            services.Stack.LogOf("coordinator"), line => line.Contains(SharedServices.Operator) || line.Contains(SharedServices.Viewer));
    }

    [Fact]
    public async Task Only_a_service_may_hand_in_results()
    {
        foreach (var method in WorkService.Descriptor.Methods)
        {
            Assert.Equal(StatusCode.Unauthenticated, await GrpcStatusAsync("coordinator", method, token: null));
            Assert.Equal(StatusCode.PermissionDenied, await GrpcStatusAsync("coordinator", method, SharedServices.Operator));
        }
    }

    [Theory]
    [InlineData("Coordinator")]
    [InlineData("Forecast")]
    [InlineData("Reserve")]
    [InlineData("Mtdp")]
    [InlineData("Commitment")]
    [InlineData("Verification")]
    public async Task Each_service_offers_health_and_reflection(string name)
    {
        using var channel = Channel(name.ToLowerInvariant());
        using var http = new HttpClient { BaseAddress = services.Stack.UrlOf(name.ToLowerInvariant()) };
        using var reflection = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo();
        await reflection.RequestStream.WriteAsync(new ServerReflectionRequest { ListServices = "" });
        await reflection.ResponseStream.MoveNext();

        Assert.Contains(
            reflection.ResponseStream.Current.ListServicesResponse.Service, offered => offered.Name == $"headroom.v1.{name}Service");
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await new Health.HealthClient(channel).CheckAsync(new())).Status);
        Assert.Equal("Healthy", await http.GetStringAsync("/health/live"));
        await Eventually.TrueAsync(async () => await http.GetStringAsync("/health/ready") == "Healthy");
    }

    [Fact]
    public async Task A_stage_answers_a_direct_call_as_it_does_the_bus()
    {
        var overBus = await services.Runs.ResultAsync((await services.EndOfAsync(await services.SubmitAsync())).Id);
        using var channel = Channel("verification");
        var verification = new VerificationService.VerificationServiceClient(
            channel.WithToken(services.WorkerSettings["HEADROOM_SERVICE_TOKEN"]));

        var direct = await verification.RunAsync(new VerificationRequest
        {
            System = overBus.System,
            Day = overBus.Day,
            Reserve = overBus.Reserve,
            Schedule = overBus.Commitment.Schedule,
        });

        Assert.Equal(overBus.Verification, direct);
    }

    [Fact]
    public async Task A_direct_call_needs_a_token_and_a_whole_request()
    {
        ServiceDescriptor[] stages =
            [ForecastService.Descriptor, ReserveService.Descriptor, MtdpService.Descriptor, CommitmentService.Descriptor, VerificationService.Descriptor];
        foreach (var (name, stage) in StageNames.All.Zip(stages))
        {
            Assert.Equal(StatusCode.Unauthenticated, await GrpcStatusAsync(name, stage.Methods[0], token: null));
            Assert.Equal(StatusCode.PermissionDenied, await GrpcStatusAsync(name, stage.Methods[0], SharedServices.Viewer));
            Assert.Equal(
                (name, StatusCode.InvalidArgument), (name, await GrpcStatusAsync(name, stage.Methods[0], SharedServices.Operator)));
        }
    }

    [Fact]
    public async Task No_service_takes_a_request_with_a_field_or_an_enum_value_that_it_does_not_know()
    {
        byte[] field999 = [0xB8, 0x3E, 0x01];
        var calls = StageNames.All.Select(stage => (stage, $"{char.ToUpperInvariant(stage[0])}{stage[1..]}Service", "Run"))
            .Append(("coordinator", "CoordinatorService", "UploadCase"));
        foreach (var (name, service, method) in calls)
        {
            using var channel = Channel(name);
            var call = new Method<byte[], byte[]>(MethodType.Unary, $"headroom.v1.{service}", method, Bytes, Bytes);
            var refusal = await Assert.ThrowsAsync<RpcException>(
                () => channel.WithToken(SharedServices.Operator).AsyncUnaryCall(call, host: null, default, field999).ResponseAsync);
            Assert.Equal((StatusCode.InvalidArgument, true), (refusal.StatusCode, refusal.Status.Detail.Contains("(field 999): is not known")));
        }

        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", SharedServices.Operator) } };
        using var answer = await http.PostAsJsonAsync($"{services.Url}/v1/runs", new { settings = new { commitment = new { droop = 7 } } });
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains("settings.commitment.droop = 7: is not known", await answer.Content.ReadAsStringAsync());
    }

    private GrpcChannel Channel(string service) => GrpcChannel.ForAddress(services.Stack.UrlOf($"{service}-grpc"));

    // Sends the empty message, whatever the method's types.
    private async Task<StatusCode> GrpcStatusAsync(string service, MethodDescriptor method, string token)
    {
        using var channel = Channel(service);
        try
        {
            var call = new Method<byte[], byte[]>(MethodType.Unary, method.Service.FullName, method.Name, Bytes, Bytes);
            await channel.WithToken(token).AsyncUnaryCall(call, host: null, default, []);
            return StatusCode.OK;
        }
        catch (RpcException refusal)
        {
            return refusal.StatusCode;
        }
    }

    private async Task<HttpStatusCode> RestStatusAsync(HttpRule route, string token)
    {
        using var http = new HttpClient { BaseAddress = new Uri(services.Url) };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        var path = (route.Get + route.Post).Replace("{", "").Replace("}", "");
        using var response = await (route.Post.Length > 0 ? http.PostAsJsonAsync(path, new { }) : http.GetAsync(path));
        return response.StatusCode;
    }
}
