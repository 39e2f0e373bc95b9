using System.Collections.Concurrent;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days.Sequences;

/// <summary>Seeded sequences of folder edits, entries, replans, publishes, put-backs, restarts and clock steps, against a plain model.</summary>
[Trait("Speed", "Slow")]
public sealed class SequenceTests : IDisposable
{
    private const int Sequences = 2000;
    private const int Actions = 6;

    // The stores are thrown away, so they need not wait for a disk.
    private readonly string scratch = Directory.CreateDirectory(
        Path.Combine(Directory.Exists("/dev/shm") ? "/dev/shm" : Path.GetTempPath(), $"headroom-{Guid.NewGuid():N}")).FullName;

    private readonly ConcurrentDictionary<string, int> seen = new();

    // Dapper compiles each query anew for each connection string, so sequences take turns in a few folders.
    private readonly ConcurrentBag<string> freeFolders = [];

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    [Fact]
    public async Task No_day_is_green_unless_its_open_periods_verify_and_none_stays_red_if_they_do()
    {
        string[] beginnings = [await BeginningAsync(plansToday: true), await BeginningAsync(plansToday: false)];

        await Parallel.ForAsync(0, Sequences, async (seed, _) => await FollowAsync(beginnings[seed % 4 == 0 ? 1 : 0], seed));

        // The sequences must reach each way of being wrong, or their passing would show nothing.
        TestContext.Current.TestOutputHelper.WriteLine(string.Join('\n', seen.OrderBy(each => each.Key)));
        Assert.All(
            ["dispatchable", "is out", "has too little inertia", "was found to be off", "has only just stopped", "broken folder"],
            outcome => Assert.True(seen.GetValueOrDefault(outcome) >= 5, outcome));
    }

    private static async Task<bool[][]> OnAsync(ControlRoom room, Run run) => run is null ? null :
        [.. (await room.Server.Runs.ResultAsync(run.Id)).Commitment.Schedule.Periods.Select(period => period.Generators.Select(unit => unit.On).ToArray())];

    /// <summary>Noon of the first day, when the daily run has planned the second, and perhaps the first too.</summary>
    private async Task<string> BeginningAsync(bool plansToday)
    {
        var folder = Path.Combine(scratch, $"beginning-{plansToday}");
        var forecast = Path.Combine(TinyCase.Write(Path.Combine(folder, "case")), "forecast.csv");
        File.Delete(Path.Combine(folder, "case", "history.csv"));
        File.WriteAllLines(forecast, File.ReadAllLines(forecast).Where((row, index) => index == 0 || ControlRoom.Dates.Contains(row[..10])).ToList());
        using var room = new ControlRoom(folder, plansToday ? -12 : 12, seed: 0);
        await room.Server.SettleAsync();
        room.GoTo(12);
        await room.Server.SettleAsync();
        return folder;
    }

    private async Task FollowAsync(string beginning, int seed)
    {
        var folder = freeFolders.TryTake(out var free) ? free : Path.Combine(scratch, $"{seed}");
        foreach (var file in Directory.GetFiles(Path.Combine(beginning, "case")).Append(Path.Combine(beginning, "store", "headroom.db")))
        {
            var copy = Path.Combine(folder, Path.GetRelativePath(beginning, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        using (var room = new ControlRoom(folder, hour: 12 + (seed % 11), seed))
        {
            try
            {
                await room.Server.StepAsync();
                for (var action = 0; action < Actions; action++)
                {
                    await room.ActAsync();
                    await JudgeAsync(room, hasSettled: await room.PauseAsync());
                }

                await room.Server.SettleAsync();
                await JudgeAsync(room, hasSettled: true);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}:\n{string.Join('\n', room.Story)}", failure);
            }
        }

        Directory.Delete(folder, recursive: true);
        freeFolders.Add(folder);
    }

    private async Task JudgeAsync(ControlRoom room, bool hasSettled)
    {
        bool[][] onDayBefore = null;
        foreach (var (index, date) in ControlRoom.Dates.Index())
        {
            var day = await room.Server.Runs.DayAsync(date);
            var (on, hour) = (await OnAsync(room, day.InForce), (int)room.Hour);
            if (on is not null && hour < 24 * (index + 1))
            {
                var objection = room.Model.FolderIsBroken ? "broken folder" : room.Model.Objection(index, hour, on, onDayBefore);
                var isGreen = day.Status.Colour is DayColour.Green or DayColour.Amber || day.InForce.Standing.Check is null or { State: CheckState.Passed };
                var account = $"{date}: {objection}, but the day is {day.Status}\n{string.Join('\n', day.Changes.Select(change => change.Describe()))}";
                Assert.False(isGreen && objection is not null, account);
                if (hasSettled)
                {
                    Assert.True(objection is null ? isGreen || room.Model.IsInDoubt(index, hour, on) : day.Status.Colour == DayColour.Red, account);
                }

                seen.AddOrUpdate(objection?.Split(", and ")[^1] ?? (isGreen ? "dispatchable" : "being checked"), 1, (_, count) => count + 1);
            }

            onDayBefore = on;
        }
    }
}
