using Headroom.Cli.Commands;
using Headroom.Cli.Frame;
using Headroom.Solver;

NativeOutput.Divert();
return await CommandLineApp.RunAsync(args,
[
    RunCommand.Create(),
    InitCommand.Create(),
    CheckCommand.Create(),
    SeriesCommand.Create(),
    ForecastCommand.Create(),
    ReserveCommand.Create(),
    MtdpCommand.Create(),
    VerifyCommand.Create(),
    SolveCommand.Create(),
    StudyCommand.Create(),
    RunsCommand.Create(),
    ShowCommand.Create(),
    RerunCommand.Create(),
    CancelCommand.Create(),
    ServeCommand.Create(),
]);
