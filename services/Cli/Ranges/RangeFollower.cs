using Headroom.Cli.Frame;
using Headroom.Cli.Runs;
using Headroom.Cli.Terminal;
using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Cli.Ranges;

/// <summary>Has the coordinator drive ranges of days, and shows their progress until they have ended. Ctrl-C stops them all.</summary>
internal static class RangeFollower
{
    // So many of a sample's days are under way at once, for the workers to share.
    private const int SampledAtOnce = 16;

    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(5);

    /// <summary>A range of which only these days are run, each from the case's own state.</summary>
    public static RangeSpec Sample(string caseId, RunSettings settings, RangeSample sample) =>
        new() { CaseId = caseId, Date = sample.Dates[0], To = sample.Dates[^1], Settings = settings, Pieces = SampledAtOnce, Sample = sample };

    public static async Task<List<DayRange>> RunAsync(IRunService runs, IEnumerable<RangeSpec> specs, CancellationToken cancellation)
    {
        var ranges = new List<DayRange>();
        try
        {
            foreach (var spec in specs)
            {
                ranges.Add(await runs.StartRangeAsync(spec, cancellation));
            }

            for (var index = 0; index < ranges.Count; index++)
            {
                ranges[index] = await FollowAsync(runs, ranges[index], cancellation);
            }

            return ranges;
        }
        catch (OperationCanceledException)
        {
            using var timeout = new CancellationTokenSource(TimeToStop);
            foreach (var range in ranges.Where(range => range.State == RangeState.Running))
            {
                await runs.StopRangeAsync(range.Id, timeout.Token);
                Notices.Note([$"Range {range.Id} is stopped. The same command resumes it."]);
            }

            throw;
        }
    }

    /// <summary>The run of each day. One that was refused has no id.</summary>
    public static async Task<List<FinishedRun>> RunsOfAsync(IRunService runs, DayRange range, CancellationToken cancellation)
    {
        var finished = new List<FinishedRun>();
        foreach (var day in range.Days)
        {
            finished.Add(day.RunId.Length == 0 ? Refused(range, day) : new(await runs.GetAsync(day.RunId, cancellation), await runs.ResultAsync(day.RunId, cancellation)));
        }

        return finished;
    }

    private static FinishedRun Refused(DayRange range, RangeDay day)
    {
        var failure = day.Problems.Count > 0 ? new InputException(day.Problems).Message : string.Join(' ', day.Explanation);
        var spec = new RunSpec { Date = day.Date, Settings = range.Spec.Settings, Label = range.Spec.Sample?.Label ?? "" };
        return new(new Run { State = day.State, Spec = spec, Problems = { day.Problems }, Failure = failure }, new RunResult { Failure = failure, Settings = spec.Settings });
    }

    private static async Task<DayRange> FollowAsync(IRunService runs, DayRange range, CancellationToken cancellation)
    {
        await RangeProgress.ShowAsync(range, async show =>
        {
            while (range.State == RangeState.Running)
            {
                await Task.Delay(PollInterval, cancellation);
                show(range = await runs.RangeAsync(range.Id, cancellation));
            }
        });
        return range.State == RangeState.Finished
            ? range
            : throw new CommandException(ExitCodes.Interrupted, $"range {range.Id} was stopped; the same command resumes it");
    }
}
