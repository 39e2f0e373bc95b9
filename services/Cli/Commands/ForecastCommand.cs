using Headroom.Cli.Backtests;
using Headroom.Cli.Frame;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class ForecastCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "forecast",
            "Forecast the intervals of load, wind and solar variation; with --to, also score them.",
            "headroom forecast my-case --date 2023-05-02 --out out",
            "headroom forecast my-case --date 2023-04-01 --to 2023-05-21")
        {
            SharedOptions.Case, SharedOptions.Date, SharedOptions.To, SharedOptions.Out,
            SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction((parsed, cancellation) => StageOverDays.RunAsync(StageNames.Forecast, parsed, cancellation));
        return command;
    }
}
