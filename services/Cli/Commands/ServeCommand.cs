using System.CommandLine;
using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Coordinator;
using Headroom.Hosting;
using Headroom.Hosting.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Headroom.Cli.Commands;

internal static class ServeCommand
{
    private static readonly Dictionary<string, Option<string?>> OptionsBySetting = new[]
    {
        Setting("LISTEN", "ADDRESS", "The IP address to listen on. Default 127.0.0.1; any other needs a token."),
        Setting(
            "PORT", "N", $"The port for the dashboard, REST and --server. Default {CoordinatorServer.DefaultPort}; 0 is any that is free."),
        Setting("GRPC_PORT", "N", "The port for gRPC. Default: the next one up."),
        Setting("DAILY_CASE", "DIR", "Run this case every day."),
        Setting("DAILY_CRON", "CRON", "When, in the case's time zone. Default '0 12 * * *'."),
        Setting("KEEP_DAYS", "N", "Prune runs older than this. Default: keep all."),
    }.ToDictionary();

    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "serve",
            "Offer the dashboard, the API and the daily run from one process.",
            "headroom serve",
            "headroom serve --port 9000 --daily-case my-case --daily-cron '30 11 * * *'")
        {
            OptionsBySetting.Values, SharedOptions.Store,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static KeyValuePair<string, Option<string?>> Setting(string key, string valueName, string description) =>
        new(key, new($"--{key.ToLowerInvariant().Replace('_', '-')}")
        {
            Description = $"{description} Also {SettingsReader.Prefix}{key}.",
            HelpName = valueName,
        });

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var given = OptionsBySetting.Select(each => KeyValuePair.Create(each.Key, parsed.GetValue(each.Value)))
            .Where(each => each.Value is not null);
        var builder = ServiceHost.CreateBuilder("serve", CoordinatorServer.DefaultPort, given, jsonLogs: Console.IsErrorRedirected);
        builder.Services
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .AddSqliteStore(SharedOptions.StoreFolder(parsed), serving: true)
            .AddEmbeddedStages();
        await using var app = builder.BuildCoordinator();
        Console.WriteLine(await app.ListenAsync(cancellation));
        await app.WaitForShutdownAsync(cancellation);
        return ExitCodes.Success;
    }
}
