using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Headroom.Cli.Backtests;
using Headroom.Cli.Tables;
using Headroom.Reporting;
using Headroom.Reserve.Backtests;
using Headroom.V1;
using NodaTime;

namespace Headroom.Cli.Studies;

/// <summary>The finished runs of a study, drawn together into its tables.</summary>
internal sealed class Study
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public Study(Case source, IReadOnlyList<StudyRun> runs, IReadOnlyDictionary<long, Imbalance>? imbalances)
    {
        Source = source;
        Runs = runs;
        Models = ModelTables.Models(runs);
        EveryRun = ModelTables.Runs(runs);
        Replays = ModelTables.Replays(runs);

        // Every model that sizes its secondary reserve has the same requirement.
        var sizing = runs.Select(run => run.Model).FirstOrDefault(model => model.SizesReserve);
        var sized = runs.Where(run => run.Model == sizing && run.Result.Reserve is not null)
            .Select(run => (run.Result.Day, run.Result.Reserve)).ToList();
        Copulas = ReserveTables.Copulas(sized) is { } copulas && copulas.Rows.Any() ? copulas : null;
        Rivals = RivalTables.Of(source, sized, imbalances);
        if (sized.Count > 0 && source is { History.StartUnixS.Count: > 0, SecondaryReserve: not null })
        {
            var backtest = new ReserveBacktest(sized, source.History, source.SecondaryReserve, imbalances);
            AgainstHistory = ReserveTables.AgainstHistory(backtest);
            ByHour = ReserveTables.ByHour(backtest);
        }
    }

    public Case Source { get; }

    public IReadOnlyList<StudyRun> Runs { get; }

    public StudyTable Models { get; }

    public StudyTable EveryRun { get; }

    public StudyTable? Replays { get; }

    public IReadOnlyList<RivalTable> Rivals { get; }

    public StudyTable? Copulas { get; }

    public StudyTable? AgainstHistory { get; }

    public StudyTable? ByHour { get; }

    /// <summary>Runs that ended in neither a secure schedule, a proof that there is none, nor the time limit.</summary>
    public IEnumerable<StudyRun> Faulty => Runs.Where(run => run.State is not (RunState.Succeeded or RunState.Infeasible or RunState.NoSchedule));

    public IReadOnlyList<string> Faults =>
        [.. Faulty.Select(run => $"Model {run.Model.Name} on {run.Date} is {run.Outcome}. {run.Finished.Run.Failure}".TrimEnd())];

    public IReadOnlyList<string> Warnings =>
    [
        .. Runs.Where(run => run.Result.Day is not null).GroupBy(run => run.Model, run => run.Result)
            .SelectMany(days => Backtests.Warnings.Across([.. days])).Distinct(),
        .. Runs.SelectMany(run => run.Replay?.Run.Warnings ?? []).Distinct(),
        .. from run in Runs
           where run is { Replay: not null, Realised: null }
           let cause = run.Replay!.Run.Failure.Length > 0 ? run.Replay.Run.Failure : run.Replay.Run.State.Words()
           select $"Model {run.Model.Name} on {run.Date} was not replayed: {cause}",
    ];

    /// <summary>What a reader must know of the inputs.</summary>
    public IEnumerable<string> Notes => Runs.Any(run => run.Result.Settings is { HasReserveUpMw: true })
        ? Source.DataNotes.Append("The secondary requirement was given, not sized, and is the same in every model.")
        : Source.DataNotes;

    private IEnumerable<StudyTable> Tables =>
        new[] { Models, Replays, Copulas, AgainstHistory, ByHour, Rivals.Count > 0 ? RivalTables.Joined(Rivals) : null, EveryRun }.OfType<StudyTable>();

    /// <summary>That many of the days, the first and last included, as evenly spaced as whole days allow.</summary>
    public static IReadOnlyList<LocalDate> EvenlySpaced(IReadOnlyList<LocalDate> days, int count) =>
        count >= days.Count
            ? days
            : [.. Enumerable.Range(0, count).Select(i => days[(int)Math.Round(i * (days.Count - 1.0) / Math.Max(count - 1, 1))])];

    public string Json()
    {
        var json = new JsonObject
        {
            ["format"] = 1,
            ["case"] = Source.Name,
            ["faults"] = Strings(Faults),
            ["warnings"] = Strings(Warnings),
            ["data_notes"] = Strings(Notes),
        };
        foreach (var table in Tables)
        {
            json[table.Name] = table.ToJson();
        }

        return json.ToJsonString(Indented) + "\n";

        static JsonArray Strings(IEnumerable<string> items) => [.. items.Select(item => (JsonNode)item)];
    }

    public IReadOnlyDictionary<string, byte[]> Files()
    {
        var files = Tables.ToDictionary(table => $"{table.Name}.csv", table => table.ToCsv());
        files[ResultFiles.Report] = StudyReport.Render(this);
        files[ResultFiles.Summary] = Encoding.UTF8.GetBytes(Json());
        return files;
    }
}
