using Google.Protobuf;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Pipeline;

/// <summary>What each stage is asked. A request holds no more than the stage needs, as its hash decides what is reused.</summary>
internal static class StageRequests
{
    /// <param name="source">Null for an instance.</param>
    /// <param name="run">The run's inputs, and the results of the stages before this one.</param>
    public static IMessage For(string stage, Case? source, RunResult run, Schedule? supplied) => stage switch
    {
        StageNames.Forecast => Forecast(source!, run),
        StageNames.Reserve => Reserve(source!, run),
        StageNames.Mtdp => Mtdp(run),
        StageNames.Commitment => Commitment(run),
        StageNames.Verification => Verification(run, supplied),
        _ => throw new ArgumentOutOfRangeException(nameof(stage), stage, "Not a stage."),
    };

    private static ForecastRequest Forecast(Case source, RunResult run)
    {
        var totals = CaseDays.ForecastThrough(source, run.Day);
        totals.Plants.Clear();
        return new ForecastRequest
        {
            Day = WithoutOutages(run.Day),
            Standard = source.SecondaryReserve,
            History = CaseDays.HistoryBefore(source, run.Day),
            Forecast = totals,
            Seed = run.Settings.Seed,
        };
    }

    private static ReserveRequest Reserve(Case source, RunResult run) => new()
    {
        Day = WithoutOutages(run.Day),
        Standard = source.SecondaryReserve,
        History = CaseDays.HistoryBefore(source, run.Day),
        Intervals = run.Forecast,
        Method = run.Settings.ReserveMethod,
        Seed = run.Settings.Seed,
    };

    private static MtdpRequest Mtdp(RunResult run)
    {
        var fleet = run.System.Clone();
        fleet.Network = null;
        foreach (var unit in fleet.Generators)
        {
            unit.ClearInitialH();
            unit.ClearInitialMw();
        }

        foreach (var storage in fleet.Flexible.Select(resource => resource.Storage).OfType<Storage>())
        {
            storage.InitialMwh = 0;
        }

        return new MtdpRequest { System = fleet, Method = run.Settings.MtdpMethod, Seed = run.Settings.Seed };
    }

    private static CommitmentRequest Commitment(RunResult run) => new()
    {
        System = run.System,
        Day = run.Day,
        Reserve = run.Reserve,
        Mtdp = run.Mtdp,
        Settings = run.Settings.Commitment,
        Seed = run.Settings.Seed,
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
            DropLookAhead(request.Day.Periods, run.Day);
            DropLookAhead(request.Reserve?.Periods ?? [], run.Day);
        }

        return request;
    }

    private static void DropLookAhead<T>(IList<T> periods, Day day)
    {
        while (periods.Count > day.PublishedPeriods)
        {
            periods.RemoveAt(periods.Count - 1);
        }
    }

    // A unit's outage changes neither the intervals nor the requirement.
    private static Day WithoutOutages(Day day)
    {
        var bare = day.Clone();
        foreach (var period in bare.Periods)
        {
            period.GeneratorAvailableMw.Clear();
        }

        return bare;
    }
}
