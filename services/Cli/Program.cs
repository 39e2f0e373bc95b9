using Headroom.Cli.Commands;
using Headroom.Cli.Frame;

return await CommandLineApp.RunAsync(args,
[
    RunsCommand.Create(),
]);
