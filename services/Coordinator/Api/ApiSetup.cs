using Headroom.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi.Models;

namespace Headroom.Coordinator.Api;

internal static class ApiSetup
{
    private const string TokenScheme = "token";

    public static void AddApi(this IServiceCollection services)
    {
        services.AddGrpc(grpc => grpc.Interceptors.Add<ErrorInterceptor>()).AddJsonTranscoding();
        services.AddGrpcSwagger().AddSwaggerGen(document =>
        {
            document.SwaggerDoc("v1", new OpenApiInfo { Title = "Headroom", Version = Release.Version });
            document.AddSecurityDefinition(TokenScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            var token =
                new OpenApiSecurityScheme { Reference = new OpenApiReference { Type = ReferenceType.SecurityScheme, Id = TokenScheme } };
            document.AddSecurityRequirement(new OpenApiSecurityRequirement { [token] = [] });
            document.DocInclusionPredicate((_, operation) => operation.RelativePath?.StartsWith("v1/", StringComparison.Ordinal) == true);
            document.OperationFilter<OperationDetails>();
            var comments = Path.ChangeExtension(typeof(V1.Run).Assembly.Location, ".xml");
            if (File.Exists(comments))
            {
                document.IncludeGrpcXmlComments(comments);
            }
        });
    }

    public static void MapApi(this WebApplication app)
    {
        // gRPC-Web lets the command line use the HTTP port, so that a server has one URL for everyone.
        app.UseGrpcWeb();
        app.UseMiddleware<KnownNames>();
        app.UseMiddleware<DownloadNames>();
        app.UseSwagger(swagger => swagger.RouteTemplate = "openapi/{documentName}.json");
        app.MapGrpcService<CoordinatorApi>().EnableGrpcWeb();
    }
}
