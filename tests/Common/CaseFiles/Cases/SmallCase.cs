using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

/// <summary>A valid case folder of three buses and two days around the autumn change of the clocks, for tests to alter.</summary>
internal sealed class SmallCase : IDisposable
{
    public const string Network = """
        function mpc = small
        mpc.baseMVA = 100;
        mpc.bus = [
          1 3 0;
          2 1 30;
          3 1 90;
        ];
        mpc.branch = [
          1 2 0 0.1 0 500 0 0 0 0 1;
          2 3 0 0.2 0 0 0 0 0 0 1;
        ];
        """;

    /// <summary>Midnight at the start of 28 October 2023 in Berlin. The next day has 25 hours.</summary>
    public static readonly Instant Start = Instant.FromUtc(2023, 10, 27, 22, 0);

    private readonly TempFolder folder = new();

    public SmallCase()
    {
        Write("case.json", """
            {
              "format": 1, "name": "small", "time_zone": "Europe/Berlin", "period_minutes": 60, "network": "network.m",
              "frequency": {
                "nominal_hz": 50, "max_rocof_hz_per_s": 1, "max_nadir_deviation_hz": 0.8, "max_steady_deviation_hz": 0.5,
                "load_damping": 1, "deadband_hz": 0.015
              },
              "secondary_reserve": { "interval_minutes": 15, "a2_limit_mw": 40, "confidence": 0.9, "step_mw": 5 },
              "operating_reserve_share": 0.05
            }
            """);
        Write("network.m", Network);
        Write("generators.csv", """
            id,bus,min_mw,max_mw,ramp_mw_per_min,min_up_h,min_down_h,startup_cost,reserve_cost_per_mwh,inertia_s,droop,min_gain,max_gain,governor_s,turbine_s,reheat_s,hp_fraction,initial_h,initial_mw
            Süd,1,100,1200.5,10,6,6,1600,9,6.3,0.05,0.5,1,0.19,0.26,8.7,0.21,8,400
            B,2,50,200,2,2,2,120,7.2,4.3,0.06,0.5,1,0.29,0.33,0,0,,
            """);
        Write("cost_curves.csv", "generator,mw,cost_per_h\nSüd,100,2000.25\nSüd,600,12000\nSüd,1200.5,30000\nB,50,1500\nB,200,6500");
        Write("flexible.csv", "id,bus,min_mw,max_mw,base_mw,reserve_cost_per_mwh,droop,min_gain,max_gain,converter_s\nF,3,-40,40,0,4,0.15,0,2,0.01");
        Write("renewables.csv", "id,bus,kind,capacity_mw\nW1,1,wind,300\nW2,2,wind,100\nS,3,solar,50.5");
        Write("forecast.csv", Series("time,load_mw,wind_mw,solar_mw", 60, 49, i => $"{1000 + i}.5,{200 + i},10"));
        Write("history.csv", Series("time,load_mw,wind_mw,solar_mw,ace_mw,reserve_up_mw,reserve_down_mw", 15, 196,
            i => $"{1000 + (i / 4)}.{i % 4},{200 + (i / 4)}.{i % 4},{8 + (i % 5)},{(i % 7) - 3}.25,60,50"));
    }

    public string Path => folder.Path;

    public string this[string name] => folder[name];

    public static string Series(string header, int stepMinutes, int count, Func<int, string> values) => string.Join('\n',
        Enumerable.Range(0, count).Select(i => $"{(Start + Duration.FromMinutes(i * stepMinutes)).ToDateTimeUtc():s}Z,{values(i)}").Prepend(header));

    public SmallCase Write(string name, string text)
    {
        File.WriteAllText(folder[name], text.ReplaceLineEndings("\n") + "\n");
        return this;
    }

    public SmallCase Replace(string name, string text, string replacement)
    {
        var content = File.ReadAllText(folder[name]);
        Assert.Contains(text, content);
        File.WriteAllText(folder[name], content.Replace(text, replacement));
        return this;
    }

    /// <summary>Adds columns to a table: the headings, then the cells of each row.</summary>
    public SmallCase Widen(string name, params string[] lines) =>
        Write(name, string.Join('\n', File.ReadAllLines(folder[name]).Zip(lines, (line, more) => $"{line},{more}")));

    /// <summary>Sets keys of case.json, written without the braces around them.</summary>
    public SmallCase Set(string members)
    {
        var settings = JsonNode.Parse(File.ReadAllText(folder["case.json"]))!;
        foreach (var (key, value) in JsonNode.Parse($"{{{members}}}")!.AsObject())
        {
            settings[key] = value?.DeepClone();
        }

        return Write("case.json", settings.ToJsonString());
    }

    public SmallCase Delete(string name)
    {
        File.Delete(folder[name]);
        return this;
    }

    public Case Read() => CaseReader.Read(Path);

    public string[] Problems() => Assert.Throws<InputException>(Read).Message.Split('\n');

    public void Dispose() => folder.Dispose();
}
