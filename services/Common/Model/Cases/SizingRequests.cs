using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Grid.Variations;

/// <summary>What the reserve stage is asked about a day of a case, and what its answer means for that day.</summary>
internal static class SizingRequests
{
    /// <summary>Whether sizing conditions on the forecast stage's variation intervals.</summary>
    public static bool NeedsIntervals(Case source, Day day, RunSettings settings) =>
        !settings.HasReserveUpMw
        && (source.SecondaryReserve is not { } standard
            || !SizingInputs.UsesImbalance(settings.ReserveMethod, CaseDays.HistoryBefore(source, day), standard));

    /// <summary>It holds no more than the stage needs, as its hash decides what is reused.</summary>
    public static ReserveRequest For(Case source, Day day, RunSettings settings, ForecastResult? intervals)
    {
        var request = new ReserveRequest
        {
            Day = day,
            Standard = source.SecondaryReserve,
            History = CaseDays.HistoryBefore(source, day),
            Intervals = intervals,
            Method = settings.ReserveMethod,
            Seed = settings.Seed,
            Operating = source.OperatingReserve,
            Floor = source.SecondaryReserve is { CoverLargestLoss: true } ? LargestLoss.Of(source.System, [.. day.Periods.Select(period => period.LoadMw)]) : null,
            Given = settings.HasReserveUpMw ? new ReservePair { UpMw = settings.ReserveUpMw, DownMw = settings.ReserveDownMw } : null,
        };
        if (intervals is null || source.OperatingReserve is not null)
        {
            request.Forecast = CaseDays.ForecastThrough(source, day);
            request.Forecast.Plants.Clear();
        }

        return request;
    }

    /// <summary>The day with the operating reserve that was sized for it. The day's own figures remain the floor.</summary>
    public static Day WithOperatingReserve(this Day day, ReserveResult? reserve)
    {
        var sized = reserve?.Periods.Where(period => period.Operating is not null).ToDictionary(period => period.Start.Seconds) ?? [];
        var raised = sized.Count > 0 ? day.Clone() : day;
        foreach (var period in raised.Periods)
        {
            if (sized.GetValueOrDefault(period.Start.Seconds)?.Operating is { } operating)
            {
                period.OperatingUpMw = Math.Max(period.OperatingUpMw, operating.UpMw);
                period.OperatingDownMw = Math.Max(period.OperatingDownMw, operating.DownMw);
            }
        }

        return raised;
    }
}
