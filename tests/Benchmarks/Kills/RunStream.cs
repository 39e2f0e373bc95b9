using System.Collections.Concurrent;
using System.Globalization;
using Headroom.Cli.Frame;
using Headroom.Coordinator.Runs;
using Headroom.V1;

namespace Headroom.Benchmarks.Kills;

/// <summary>Clients that keep the pipeline busy. Each waits for its run, and repeats a call that fails, with the same key.</summary>
internal sealed class RunStream(IRunService runs, string caseId, string date)
{
    private int asked;
    private int ended;

    /// <summary>Each run that the coordinator has acknowledged, with the reserve that is its alone.</summary>
    public ConcurrentDictionary<string, int> Accepted { get; } = new();

    public int Ended => ended;

    public bool IsClosed { get; set; }

    /// <summary>Gives the day its first schedule in force.</summary>
    public async Task OpenAsync() =>
        await runs.PublishAsync(new PublishRequest { RunId = (await NextAsync(rerun: false)).Id, Reason = "the first schedule" });

    /// <param name="rerun">Rerun the schedule in force, in a race with other clients, in place of runs that stand alone.</param>
    public async Task ClientAsync(bool rerun)
    {
        while (!IsClosed)
        {
            await NextAsync(rerun);
        }
    }

    private static async Task<T> PatientlyAsync<T>(Func<Task<T>> call)
    {
        while (true)
        {
            try
            {
                return await call();
            }
            catch (CommandException unanswered)
            {
                Console.WriteLine($"A call is repeated: {unanswered.Message}");
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
        }
    }

    private async Task<Run> NextAsync(bool rerun)
    {
        var number = Interlocked.Increment(ref asked);
        var key = number.ToString(CultureInfo.InvariantCulture);
        var settings = new RunSettings { ReserveUpMw = number, ReserveDownMw = 0 };
        var parent = rerun ? (await PatientlyAsync(() => runs.DayAsync(date))).InForce.Id : null;
        var run = await PatientlyAsync(() => rerun
            ? runs.RerunAsync(new() { RunId = parent, Stage = StageNames.Commitment, Settings = settings, IdempotencyKey = key })
            : runs.SubmitAsync(new() { CaseId = caseId, Date = date, Settings = settings, IdempotencyKey = key }));
        Accepted[run.Id] = number;
        var finished = await PatientlyAsync(() => runs.WatchAsync(run.Id).LastAsync().AsTask());
        Interlocked.Increment(ref ended);
        return finished;
    }
}
