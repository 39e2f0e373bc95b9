using System.Globalization;
using Microsoft.Extensions.Configuration;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace Headroom.Hosting;

/// <summary>Logs go to standard error: as JSON from a service, as plain lines from a command.</summary>
public static class Logs
{
    private const string PlainTemplate = "{Timestamp:HH:mm:ss} {Level:u3} {Message:lj}{NewLine}";

    public static Serilog.Core.Logger Create(
        IConfiguration settings, bool jsonByDefault, LogEventLevel defaultLevel = LogEventLevel.Information)
    {
        var level = Level(settings) ?? defaultLevel;
        var libraryLevel = level == LogEventLevel.Information ? LogEventLevel.Warning : level;
        var logs = new LoggerConfiguration()
            .MinimumLevel.Is(level)
            .MinimumLevel.Override("Microsoft", libraryLevel)
            // A browser's cookie from before a restart is no fault, yet this logs it as an error.
            .MinimumLevel.Override("Microsoft.AspNetCore.Antiforgery", LogEventLevel.Fatal)
            .MinimumLevel.Override("Grpc", libraryLevel)
            .MinimumLevel.Override("MassTransit", libraryLevel)
            // This would repeat, for every probe, an outage that is logged where it is met.
            .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
            // The relays report a failed send with its cause. MassTransit's own line also comes when a command ends in mid-send.
            .Filter.ByExcluding(entry => level != LogEventLevel.Debug && entry.MessageTemplate.Text.StartsWith("S-FAULT", StringComparison.Ordinal))
            .Enrich.FromLogContext();
        var json = settings.Text("LOG_FORMAT") switch
        {
            null => jsonByDefault,
            "json" => true,
            "plain" => false,
            _ => throw SettingsReader.Problem("LOG_FORMAT", "must be json or plain"),
        };
        var template = level == LogEventLevel.Debug ? PlainTemplate + "{Exception}" : PlainTemplate;
        return (json
            ? logs.WriteTo.Console(new RenderedCompactJsonFormatter(), standardErrorFromLevel: LogEventLevel.Verbose)
            : logs.WriteTo.Console(
                outputTemplate: template, formatProvider: CultureInfo.InvariantCulture, standardErrorFromLevel: LogEventLevel.Verbose))
            .CreateLogger();
    }

    private static LogEventLevel? Level(IConfiguration settings) => settings.Text("LOG_LEVEL")?.ToLowerInvariant() switch
    {
        null => null,
        "debug" => LogEventLevel.Debug,
        "information" => LogEventLevel.Information,
        "warning" => LogEventLevel.Warning,
        "error" => LogEventLevel.Error,
        _ => throw SettingsReader.Problem("LOG_LEVEL", "must be debug, information, warning or error"),
    };
}
