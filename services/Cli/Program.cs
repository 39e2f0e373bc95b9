using Headroom.Cli.Commands;
using Headroom.Cli.Frame;
using Headroom.Solver;

NativeOutput.Divert();
return await CommandLineApp.RunAsync(args,
[
    RunCommand.Create().NeedingSolver(),
    InitCommand.Create(),
    CheckCommand.Create(),
    SeriesCommand.Create(),
    ForecastCommand.Create(),
    ReserveCommand.Create(),
    MtdpCommand.Create(),
    SimulateCommand.Create(),
    VerifyCommand.Create(),
    SolveCommand.Create().NeedingSolver(),
    StudyCommand.Create().NeedingSolver(),
    RunsCommand.Create(),
    ShowCommand.Create(),
    RerunCommand.Create().NeedingSolver(),
    ReplanCommand.Create().NeedingSolver(),
    ReplayCommand.Create().NeedingSolver(),
    PublishCommand.Create(),
    DayCommand.Create(),
    OutagesCommand.Create(),
    CancelCommand.Create(),
    PruneCommand.Create(),
    ServeCommand.Create().NeedingSolver(),
]);
