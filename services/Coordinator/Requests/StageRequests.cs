using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Grid.Cases;
using Headroom.Grid.Schedules;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Coordinator.Requests;

/// <summary>What each stage is asked. A request holds no more than the stage needs, as its hash decides what is reused.</summary>
internal static class StageRequests
{
    /// <param name="source">Null for an instance.</param>
    /// <param name="run">The run's inputs, and the results of the stages before this one.</param>
    /// <param name="given">The schedule to verify in place of Commitment's, or the one that Commitment starts from.</param>
    public static IMessage For(string stage, Case? source, RunResult run, Schedule? given) => stage switch
    {
        StageNames.Forecast => Forecast(source!, run),
        StageNames.Reserve => SizingRequests.For(source!, run.Day.WithoutOutages(), run.Settings, run.Forecast),
        StageNames.Mtdp => Mtdp(run),
        StageNames.Commitment => Commitment(run, given),
        StageNames.Verification => Verification(run, given),
        _ => throw new ArgumentOutOfRangeException(nameof(stage), stage, "Not a stage."),
    };

    public static MessageDescriptor TypeOf(string stage) => stage switch
    {
        StageNames.Forecast => ForecastRequest.Descriptor,
        StageNames.Reserve => ReserveRequest.Descriptor,
        StageNames.Mtdp => MtdpRequest.Descriptor,
        StageNames.Commitment => CommitmentRequest.Descriptor,
        StageNames.Verification => VerificationRequest.Descriptor,
        _ => throw new ArgumentOutOfRangeException(nameof(stage), stage, "Not a stage."),
    };

    // A unit's outage changes neither the intervals nor the requirement.
    private static ForecastRequest Forecast(Case source, RunResult run)
    {
        var totals = CaseDays.ForecastThrough(source, run.Day);
        totals.Plants.Clear();
        return new ForecastRequest
        {
            Day = run.Day.WithoutOutages(),
            Standard = source.SecondaryReserve,
            History = CaseDays.HistoryBefore(source, run.Day),
            Forecast = totals,
            Seed = run.Settings.Seed,
        };
    }

    private static MtdpRequest Mtdp(RunResult run) =>
        new() { System = TrainingFleet.Of(run.System), Method = run.Settings.MtdpMethod, Seed = run.Settings.Seed };

    private static CommitmentRequest Commitment(RunResult run, Schedule? previous) => new()
    {
        System = run.System,
        Day = run.Day,
        Reserve = run.Reserve,
        Mtdp = run.Mtdp,
        Settings = run.Settings.Commitment,
        Seed = run.Settings.Seed,
        PreviousSchedule = previous,
        ChangeCost = run.Replan?.ChangeCost ?? 0,
        HeldSchedule = run.Replay?.PlannedSchedule,
    };

    private static VerificationRequest Verification(RunResult run, Schedule? supplied)
    {
        var request = new VerificationRequest
        {
            System = run.System,
            Day = run.Day,
            Reserve = run.Reserve,
            Schedule = supplied ?? run.Commitment.Schedule,
            Droop = run.Settings.Commitment.Droop,
            ClaimedCost = run.Commitment?.Cost,
        };
        if (supplied is not null)
        {
            (request.Day, request.Reserve) = (run.Day.Clone(), run.Reserve?.Clone());
            request.Day.Periods.KeepFirst(run.Day.PublishedPeriods);
            request.Reserve?.Periods.KeepFirst(run.Day.PublishedPeriods);
        }

        return request;
    }
}
