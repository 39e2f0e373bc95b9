using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Headroom.Coordinator.Planning;
using Headroom.Coordinator.Store;
using Headroom.Grid.Cases;
using Headroom.V1;
using Microsoft.Extensions.Time.Testing;

namespace Headroom.Coordinator.Tests.Days.Sequences;

/// <summary>Does at random what people and time do to a server, and keeps the plain model up with it.</summary>
internal sealed class ControlRoom : IDisposable
{
    public static readonly string[] Dates = ["2024-06-20", "2024-06-21"];

    private static readonly DateTimeOffset Start = new(2024, 6, 20, 0, 0, 0, TimeSpan.FromHours(2));

    private readonly string folder;
    private readonly Random random;
    private readonly FakeTimeProvider clock;
    private readonly Dictionary<string, Action> saidWithWhatIf = [];
    private readonly string[] generators;
    private int edits;

    /// <param name="folder">Holds "case" and "store".</param>
    public ControlRoom(string folder, double hour, int seed)
    {
        (this.folder, random, clock) = (folder, new Random(seed), new FakeTimeProvider(At(hour)));
        generators = File.ReadAllLines(CaseFile("generators.csv"));
        Server = NewServer();
    }

    public SteppedServer Server { get; private set; }

    public PlainDays Model { get; } = new();

    public List<string> Story { get; } = [];

    public double Hour => HourOf(clock.GetUtcNow());

    public static double HourOf(DateTimeOffset time) => (time - Start).TotalHours;

    public void GoTo(double hour) => clock.SetUtcNow(At(hour));

    public async Task ActAsync()
    {
        var day = Hour < 24 ? random.Next(2) : 1;
        var story = await (random.Next(16) switch
        {
            0 or 1 or 2 => Task.FromResult(EditFolder()),
            3 or 4 or 5 or 6 => ReplanAsync(day),
            7 or 8 or 9 => PublishAsync(day),
            10 => RunByHandAsync(day),
            11 or 12 => EndOutageAsync(day),
            13 => Task.FromResult(Restart()),
            _ => Task.FromResult(Wait()),
        });
        Story.Add($"At {Hour:0.00}: {story}");
    }

    /// <summary>The server gets no time, a little, or all that it needs.</summary>
    /// <returns>Whether it has settled.</returns>
    public async Task<bool> PauseAsync()
    {
        var rounds = random.Next(5);
        Story.Add(rounds == 4 ? "The server settles." : $"The server has {rounds} rounds.");
        for (var round = 0; round < rounds % 4; round++)
        {
            await Server.StepAsync();
        }

        await (rounds == 4 ? Server.SettleAsync() : Task.CompletedTask);
        return rounds == 4;
    }

    public void Dispose() => Server.Dispose();

    private static DateTimeOffset At(double hour) => Start.AddMinutes(Math.Round(60 * hour));

    private string CaseFile(string name) => Path.Combine(folder, "case", name);

    private SteppedServer NewServer() => new(Path.Combine(folder, "store"), Path.Combine(folder, "case"), clock);

    private string Restart()
    {
        Server.Dispose();
        Server = NewServer();
        return "restart";
    }

    private string Wait()
    {
        GoTo(Math.Min(Hour + (random.Next(1, 24) / 4.0), 35));
        return "wait";
    }

    // No two start in the same minute of an hour, so that none is taken for another.
    private PlainOutage NewOutage(int day)
    {
        var from = HourOf(At(Math.Max(24 * day, (int)Hour - 2) + random.Next(12) + ((Story.Count + 1) / 60.0)));
        return new(random.Next(4), from, random.Next(4) == 0 ? double.PositiveInfinity : (int)from + random.Next(1, 9));
    }

    private string EditFolder()
    {
        var (kind, unit) = (random.Next(8), random.Next(4));
        Model.FolderIsBroken = kind == 0;
        if (kind is 1 or 2)
        {
            Model.FiledInertiaS[unit] = Model.FiledInertiaS[unit] == 6 ? random.GetItems([4.0, 7.0], 1)[0] : 6;
        }
        else if (kind is 3 or 4 && Model.FiledOutages.Count > 0)
        {
            Model.FiledOutages.RemoveAt(0);
        }
        else
        {
            Model.FiledOutages.Add(NewOutage(random.Next(2)));
        }

        var outages = Model.FiledOutages.Select(each => $"{PlainDays.Units[each.Unit]},{At(each.From):O},{(double.IsFinite(each.To) ? $"{At(each.To):O}" : "")}");
        Write("outages.csv", ["generator,start,end", .. outages, Model.FolderIsBroken ? "A,soon,later" : ""]);
        Write("generators.csv", generators.Select((row, index) => index == 0 ? row : row.Replace(",5,6,", $",5,{Model.FiledInertiaS[index - 1]},")));
        return $"the folder is {(Model.FolderIsBroken ? "broken" : "sound")}, with {string.Join(", ", Model.FiledOutages)} and {string.Join('/', Model.FiledInertiaS)} s";
    }

    // Edits can come faster than the file system's clock ticks.
    private void Write(string name, IEnumerable<string> rows)
    {
        File.WriteAllLines(CaseFile(name), rows);
        File.SetLastWriteTimeUtc(CaseFile(name), Start.UtcDateTime.AddSeconds(++edits));
    }

    private async Task<string> ReplanAsync(int day)
    {
        if ((await Server.Runs.DayAsync(Dates[day])).InForce is not { } parent)
        {
            return await RunByHandAsync(day);
        }

        var from = Math.Clamp((int)Hour + random.Next(-1, 6), 24 * day, (24 * day) + 23);
        var request = new ReplanRequest { RunId = parent.Id, From = $"{from % 24}:00", WhatIf = random.Next(3) == 0 };
        Action said = () => { };
        var (kind, unit) = (random.Next(6), random.Next(4));
        if (kind < 3)
        {
            var outage = NewOutage(day);
            var isOpen = double.IsInfinity(outage.To);
            (isOpen ? request.OpenOutages : request.Outages).Add(
                new Outage { Generator = PlainDays.Units[outage.Unit], Start = At(outage.From).ToTimestamp(), End = isOpen ? null : At(outage.To).ToTimestamp() });
            said += () => Model.EnteredOutages.Add(outage);
        }

        if (kind is 2 or 3)
        {
            request.State.Add(new MeasuredState { Id = PlainDays.Units[unit], On = false, Hours = 0 });
            said += () => Model.FoundOff.Add((unit, from));
        }

        if (kind == 4)
        {
            var usualId = await Server.Get<RerunPlanner>().CaseIdAsync(new() { RunId = parent.Id }, default);
            var changed = (await Server.Get<CaseStore>().GetAsync(usualId, default)).Clone();
            var inertiaS = changed.Case.System.Generators[unit].InertiaS < ToyRules.LeastInertiaS ? 5.5 : 4.5;
            changed.Case.System.Generators[unit].InertiaS = inertiaS;
            request.CaseId = await Server.Runs.UploadAsync(changed);
            said += () => Model.EnteredInertiaS[(day, unit)] = inertiaS;
        }

        var run = await Server.Runs.ReplanAsync(request);
        saidWithWhatIf[run.Id] = request.WhatIf ? said : null;
        (request.WhatIf ? null : said)?.Invoke();
        await FinishAtRandomAsync();
        return $"run {run.Id} replans day {day} (kind {kind}, unit {unit}): {request}";
    }

    private async Task<string> RunByHandAsync(int day)
    {
        if (Model.FolderIsBroken)
        {
            return EditFolder();
        }

        var caseId = await Server.Runs.UploadAsync(new CaseContent { Case = CaseReader.Read(Path.Combine(folder, "case")) });
        var run = await Server.Runs.SubmitAsync(new() { CaseId = caseId, Date = Dates[day], Settings = new() { ReserveUpMw = 20, ReserveDownMw = 20 } });
        await FinishAtRandomAsync();
        return $"run {run.Id} plans day {day} on request";
    }

    private async Task FinishAtRandomAsync()
    {
        var finishes = random.Next(4) > 0;
        while (finishes && await Server.WorkAsync())
        {
        }
    }

    /// <summary>A what-if, a run on request, or a schedule that was replaced.</summary>
    private async Task<string> PublishAsync(int day)
    {
        var runs = await Server.Get<RunStore>().ListAsync(new() { Date = Dates[day], PageSize = 100 }, default);
        if (runs.Runs.Where(run => run is { HasSecureSchedule: true, IsInForce: false }).ToArray() is not [_, ..] candidates)
        {
            return await ReplanAsync(day);
        }

        var chosen = random.GetItems(candidates, 1)[0];
        await Server.Runs.PublishAsync(new() { RunId = chosen.Id, Reason = "chosen" });
        saidWithWhatIf.Remove(chosen.Id, out var said);
        said?.Invoke();
        return $"run {chosen.Id} is published for day {day}";
    }

    private async Task<string> EndOutageAsync(int day)
    {
        var listed = (await Server.Runs.OutagesAsync()).Outages.Where(outage => outage.Source == "operator").ToList();
        var current = Model.EnteredOutages.Where(outage => outage.To > Hour).OrderBy(outage => outage.From).ToList();
        Assert.Equal(current, listed.Select(outage => new PlainOutage(
            Array.IndexOf(PlainDays.Units, outage.Generator), HourOf(outage.Start), outage.End.Length == 0 ? double.PositiveInfinity : HourOf(outage.End))));
        if (current.Count == 0)
        {
            return await ReplanAsync(day);
        }

        var pick = random.Next(current.Count);
        var (outage, end) = (current[pick], Math.Min((int)current[pick].From + random.Next(4), current[pick].To));
        var withdraws = end <= outage.From;
        await Server.Runs.EndOutageAsync(new() { Id = listed[pick].Id, At = withdraws ? "" : $"{At(end):O}", Reason = "over" });
        Model.EnteredOutages.Remove(outage);
        Model.EnteredOutages.AddRange(withdraws ? [] : [outage with { To = end }]);
        return $"{outage} is {(withdraws ? "withdrawn" : $"ended at {end}")}";
    }

    private static double HourOf(string time) => HourOf(DateTimeOffset.Parse(time, CultureInfo.InvariantCulture));
}
