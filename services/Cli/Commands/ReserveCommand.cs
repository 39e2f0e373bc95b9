using Headroom.Cli.Backtests;
using Headroom.Cli.Frame;
using Headroom.V1;

namespace Headroom.Cli.Commands;

internal static class ReserveCommand
{
    public static HeadroomCommand Create()
    {
        var command = new HeadroomCommand(
            "reserve",
            "Size the secondary and operating reserve; with --to or --imbalance, also score it against its rivals.",
            "headroom reserve my-case --date 2023-05-02 --out out",
            "headroom reserve my-case --date 2023-04-01 --to 2023-05-22 --imbalance imbalance.csv",
            "headroom reserve my-case --date 2023-04-01 --to 2023-05-22 --reserve-method paper")
        {
            SharedOptions.Case, SharedOptions.Date, SharedOptions.To, SharedOptions.Out, ImbalanceFile.Option,
            SettingsOptions.Reserve, SettingsOptions.Seed, SharedOptions.Json, SharedOptions.Connection,
        };
        command.SetAction((parsed, cancellation) => StageOverDays.RunAsync(StageNames.Reserve, parsed, cancellation));
        return command;
    }
}
