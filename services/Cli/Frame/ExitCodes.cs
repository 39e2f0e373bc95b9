using Headroom.V1;

namespace Headroom.Cli.Frame;

internal static class ExitCodes
{
    public const int Success = 0;
    public const int Fault = 1;
    public const int BadInput = 2;
    public const int NotSecure = 3;
    public const int NoSchedule = 4;
    public const int Interrupted = 130;

    public static int Of(Run run) => run is { State: RunState.Succeeded, Standing.FailsCheck: true } ? NotSecure : Of(run.State);

    public static int Of(RunState state) => state switch
    {
        RunState.Succeeded => Success,
        RunState.Invalid => BadInput,
        RunState.Insecure or RunState.Infeasible => NotSecure,
        RunState.NoSchedule => NoSchedule,
        RunState.Cancelled => Interrupted,
        _ => Fault,
    };
}
