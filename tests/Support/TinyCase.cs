using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace Headroom.TestSupport;

/// <summary>
/// A simulated case that every stage gets through quickly. The load peaks in each day's last two hours, which starts the
/// peaker and drives the dearest base unit up: a minimum time and a ramp then bind across midnight.
/// </summary>
public static class TinyCase
{
    public const string Date = "2024-06-20";
    public const int ForecastDays = 4;

    private static readonly DateTimeOffset Start = new(2024, 6, 20, 0, 0, 0, TimeSpan.FromHours(2));

    public static string Write(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, text) in Files())
        {
            File.WriteAllText(Path.Combine(folder, name), text + "\n");
        }

        return folder;
    }

    /// <summary>With 50 units of fixed output at one price, each hour is a subset-sum problem, and a gap of 0 is out of reach.</summary>
    public static string WriteEndless(string folder)
    {
        Write(folder);
        var random = new Random(1);
        var units = Enumerable.Range(0, 50).Select(_ => 10 + (20 * random.NextDouble())).Index().ToList();
        Replace("generators.csv", (id, mw) => $"U{id},1,{mw},{mw},100,1,1,0,5,6,0.05,0,0,0.2,0.3,0,0,,");
        Replace("cost_curves.csv", (id, mw) => $"U{id},{mw},{10 * mw}");
        return folder;

        void Replace(string file, Func<int, double, FormattableString> row) => File.WriteAllLines(
            Path.Combine(folder, file),
            [Files()[file].Split('\n')[0], .. units.Select(unit => FormattableString.Invariant(row(unit.Index, unit.Item)))]);
    }

    /// <summary>Any three units can then meet it.</summary>
    public static void LowerThePeak(string folder)
    {
        var forecast = Path.Combine(folder, "forecast.csv");
        File.WriteAllText(forecast, File.ReadAllText(forecast).Replace(",640.0,", ",470.0,"));
    }

    public static byte[] Zipped(Action<Dictionary<string, string>> change = null)
    {
        var files = Files();
        change?.Invoke(files);
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = new StreamWriter(zip.CreateEntry($"tiny/{name}").Open());
                entry.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private static Dictionary<string, string> Files() => new()
    {
        ["case.json"] = """
            {
              "format": 1, "name": "tiny", "time_zone": "Europe/Brussels", "period_minutes": 60,
              "frequency": { "nominal_hz": 50, "max_rocof_hz_per_s": 3, "max_nadir_deviation_hz": 1, "max_steady_deviation_hz": 0.8,
                             "load_damping": 1, "deadband_hz": 0.015 },
              "secondary_reserve": { "interval_minutes": 15, "a2_limit_mw": 10, "confidence": 0.9, "step_mw": 5 },
              "operating_reserve_share": 0.01,
              "data_notes": ["Everything in this case is simulated."]
            }
            """,
        ["generators.csv"] = """
            id,bus,min_mw,max_mw,ramp_mw_per_min,min_up_h,min_down_h,startup_cost,reserve_cost_per_mwh,inertia_s,droop,min_gain,max_gain,governor_s,turbine_s,reheat_s,hp_fraction,initial_h,initial_mw
            A,1,40,200,1,4,4,500,5,6,0.05,0.5,1,0.2,0.3,0,0,,
            B,1,40,200,1,4,4,500,5,6,0.05,0.5,1,0.2,0.3,0,0,,
            C,1,40,200,1,4,4,500,5,6,0.05,0.5,1,0.2,0.3,0,0,,
            Peaker,1,40,200,10,6,2,100,5,6,0.05,0.5,1,0.2,0.3,0,0,-5,
            """,
        ["cost_curves.csv"] =
            "generator,mw,cost_per_h\nA,40,400\nA,200,2000\nB,40,480\nB,200,2400\nC,40,560\nC,200,2800\nPeaker,40,3200\nPeaker,200,16000",
        ["flexible.csv"] =
            "id,bus,min_mw,max_mw,base_mw,reserve_cost_per_mwh,droop,min_gain,max_gain,converter_s\nF,1,-400,400,0,1,0.05,0,2,0.01",
        ["renewables.csv"] = "id,bus,kind,capacity_mw\nW,1,wind,40\nS,1,solar,20",
        ["forecast.csv"] = Series("time,load_mw,wind_mw,solar_mw", minutes: 60, ForecastDays, time => [Load(time), 20, Solar(time)]),
        ["history.csv"] = History(new Random(1)),
    };

    private static string History(Random random)
    {
        return Series("time,load_mw,wind_mw,solar_mw,ace_mw,reserve_up_mw,reserve_down_mw", minutes: 15, daysAfterStart: 0, time =>
            [Load(time) + Noise(10), 20 + Noise(5), Solar(time) * (1 + Noise(0.2)), Noise(11), 25 + Noise(10), 25 + Noise(10)]);

        double Noise(double size) => size * ((2 * random.NextDouble()) - 1);
    }

    private static double Load(DateTimeOffset time) => time.Hour >= 22 ? 640 : 470;

    private static double Solar(DateTimeOffset time) => time.Hour is >= 8 and < 18 ? 10 : 0;

    private static string Series(string header, int minutes, int daysAfterStart, Func<DateTimeOffset, double[]> values)
    {
        var text = new StringBuilder(header);
        for (var time = Start.AddDays(-21); time < Start.AddDays(daysAfterStart); time = time.AddMinutes(minutes))
        {
            text.Append(CultureInfo.InvariantCulture, $"\n{time:yyyy-MM-ddTHH:mmzzz},")
                .AppendJoin(',', values(time).Select(value => value.ToString("0.0", CultureInfo.InvariantCulture)));
        }

        return text.ToString();
    }
}
