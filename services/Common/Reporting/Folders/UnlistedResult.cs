using System.Text.Json;

namespace Headroom.Reporting.Folders;

/// <summary>
/// Recognises a result that has no manifest: one of release 0.1.0, a copy or an unpacked download. A file belongs to it if it
/// stands beside Headroom's summary.json, begins as Headroom's does, and was not changed after that summary was written.
/// </summary>
internal static class UnlistedResult
{
    private const int CharactersRead = 4096;

    // Copying a folder gives its files new times in any order.
    private static readonly TimeSpan TimeToCopy = TimeSpan.FromMinutes(1);

    private const string ScheduleHeader = "time,resource,on,power_mw,droop_gain,primary_up_mw,";
    private const string ScoreHeader = "hour,mean_up_mw,mean_down_mw,";

    private static readonly Dictionary<string, string> Beginnings = new()
    {
        [ResultFiles.Schedule] = ScheduleHeader,
        [ResultFiles.InsecureSchedule] = ScheduleHeader,
        [ResultFiles.Changes] = "time,resource,change,power_before_mw,",
        [ResultFiles.Intervals] = "time,source,lower_mw,upper_mw\n",
        [ResultFiles.Reserve] = "time,up_mw,down_mw,method,up_copula,",
        [ResultFiles.Security] = "time,tripped,loss_mw,rocof_hz_per_s,",
        [ResultFiles.Flows] = "time,branch,from_bus,to_bus,flow_mw,rating_mw,loading\n",
        [ResultFiles.Prices] = "time,product,bus,price_per_mwh\n",
        [ResultFiles.Binding] = "time,limit,tripped,line,price_per_mwh\n",
        [ResultFiles.Mtdp] = "{\n  \"format\": 1,\n  \"method\":",
        [ResultFiles.Backtest] = ScoreHeader,
        [ResultFiles.Replay] = "time,measured,forecast_load_mw,",
        [ResultFiles.ReplayedSchedule] = ScheduleHeader,
        ["rivals.csv"] = "product,rule,intervals,",
        ["replays.csv"] = "model,days,planned_cost,",
        ["runs.csv"] = "date,model,run,outcome,",
        ["models.csv"] = "model,days,days_compared,",
        ["copulas.csv"] = "direction,family,mean_bic,",
        ["reserve_against_history.csv"] = ScoreHeader,
        ["breaches_by_hour.csv"] = ScoreHeader,
    };

    /// <summary>Empty where the folder holds no such result.</summary>
    public static IReadOnlyList<string> FilesIn(string folder)
    {
        var summaryFile = Path.Combine(folder, ResultFiles.Summary);
        if (ReadSummary(summaryFile) is not { } summary)
        {
            return [];
        }

        var latest = File.GetLastWriteTimeUtc(summaryFile) + TimeToCopy;
        var files =
            from name in Beginnings.Keys.Append(ResultFiles.Report)
            let path = Path.Combine(folder, name)
            where File.Exists(path) && File.GetLastWriteTimeUtc(path) <= latest && Fits(name, Beginning(path), summary)
            select name;
        return [ResultFiles.Summary, .. files];
    }

    private static bool Fits(string name, string beginning, JsonElement summary)
    {
        if (name == ResultFiles.Report)
        {
            return beginning.Contains(" · Headroom</title>", StringComparison.Ordinal);
        }

        // A schedule of the user's own has the same columns, and may lie beside the result of checking it.
        var madeASchedule = summary.TryGetProperty("solver", out var solver) && solver.ValueKind == JsonValueKind.Object
            && solver.TryGetProperty("horizon_cost", out var cost) && cost.ValueKind == JsonValueKind.Number;
        var isSecure = summary.TryGetProperty("secure", out var secure) && secure.ValueKind == JsonValueKind.True;
        return beginning.StartsWith(Beginnings[name], StringComparison.Ordinal) && name switch
        {
            ResultFiles.Schedule => madeASchedule && isSecure,
            ResultFiles.InsecureSchedule => madeASchedule && !isSecure,
            _ => true,
        };
    }

    private static string Beginning(string path)
    {
        using var reader = new StreamReader(path);
        var text = new char[CharactersRead];
        return new string(text, 0, reader.ReadBlock(text));
    }

    /// <summary>A run's, a backtest's or a study's; null for any other file.</summary>
    private static JsonElement? ReadSummary(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            using var content = File.OpenRead(path);
            var summary = JsonSerializer.Deserialize<JsonElement>(content);
            bool Has(string key) => summary.TryGetProperty(key, out _);
            var isOwn = summary.ValueKind == JsonValueKind.Object && Has("format") && Has("data_notes")
                && (Has("provenance") || Has("run_ids") || Has("faults"));
            return isOwn ? summary : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
