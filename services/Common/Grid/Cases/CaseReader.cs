using System.Globalization;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>Reads a case folder.</summary>
public static class CaseReader
{
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static Case Read(string folder, bool confined = false)
    {
        var findings = new Findings();
        var json = JsonSection.Read(Path.Combine(folder, "case.json"), "case.json", Limits.SettingsBytes, findings);
        var frequency = json.Section("frequency")!;
        var system = new PowerSystem
        {
            Frequency = new FrequencyLimits
            {
                NominalHz = frequency.Number("nominal_hz"),
                MaxRocofHzPerS = frequency.Number("max_rocof_hz_per_s"),
                MaxNadirDeviationHz = frequency.Number("max_nadir_deviation_hz"),
                MaxSteadyDeviationHz = frequency.Number("max_steady_deviation_hz"),
                LoadDamping = frequency.Number("load_damping"),
                DeadbandHz = frequency.Number("deadband_hz"),
            },
        };
        var @case = new Case
        {
            Name = json.OptionalText("name") ?? "",
            TimeZone = json.OptionalText("time_zone"),
            PeriodMinutes = json.OptionalInteger("period_minutes") ?? 60,
            LookAheadHours = json.OptionalInteger("look_ahead_hours") ?? 0,
            OperatingReserveShare = json.Number("operating_reserve_share"),
            DataNotes = { json.Texts("data_notes") },
            System = system,
            History = new History { Source = "history.csv" },
            Forecast = new DayAheadForecast { Source = "forecast.csv" },
        };
        if (json.Section("secondary_reserve") is { } standard)
        {
            @case.SecondaryReserve = new SecondaryReserveStandard
            {
                IntervalMinutes = (int)standard.Number("interval_minutes"),
                A2LimitMw = standard.Number("a2_limit_mw"),
                Confidence = standard.Number("confidence"),
                StepMw = standard.Number("step_mw"),
            };
        }

        if (json.OptionalText("network") is { } network)
        {
            if (confined && Path.GetFileName(network) != network)
            {
                throw new InputException("case.json", "the network must lie in the case folder");
            }

            system.Network = new NetworkBuilder(MatpowerParser.Read(Path.Combine(folder, network), network, findings), findings).Build();
        }

        var curves = Rows(folder, "cost_curves.csv").ToLookup(row => row["generator"]);
        foreach (var row in Rows(folder, "generators.csv"))
        {
            var unit = Fill(new Generator(), row);
            unit.CostCurve.AddRange(curves[unit.Id].Select(point => Fill(new CostPoint(), point)));
            system.Generators.Add(unit);
        }

        system.Flexible.AddRange(Rows(folder, "flexible.csv").Select(row => Fill(new FlexibleResource(), row)));
        system.Plants.AddRange(Rows(folder, "renewables.csv").Select(row => Fill(new Plant(), row)));
        Rows(folder, "history.csv").ForEach(row => Fill(@case.History, row));
        var forecast = Rows(folder, "forecast.csv");
        foreach (var plant in system.Plants.Where(plant => forecast[0].ContainsKey(plant.Id)))
        {
            @case.Forecast.Plants.Add(new PlantForecast { Plant = plant.Id, Mw = { forecast.Select(row => Number(row[plant.Id])) } });
        }

        foreach (var row in forecast)
        {
            foreach (var (column, kind) in new[] { ("wind_mw", PlantKind.Wind), ("solar_mw", PlantKind.Solar) }.Where(total => !row.ContainsKey(total.Item1)))
            {
                row[column] = system.Plants.Where(plant => plant.Kind == kind).Sum(plant => Number(row[plant.Id])).ToString(CultureInfo.InvariantCulture);
            }

            Fill(@case.Forecast, row);
        }

        findings.ThrowIfAny();
        return @case;
    }

    private static List<Dictionary<string, string>> Rows(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        var lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        return [.. lines.Skip(1).Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary())];
    }

    private static double Number(string text) => text.Length == 0 ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    private static T Fill<T>(T message, Dictionary<string, string> row)
        where T : Google.Protobuf.IMessage
    {
        foreach (var (column, text) in row)
        {
            var field = message.Descriptor.FindFieldByName(column == "time" ? "start_unix_s" : column);
            if (field is { IsRepeated: true })
            {
                var value = column == "time" ? (object)DateTimeOffset.Parse(text, CultureInfo.InvariantCulture).ToUnixTimeSeconds() : Number(text);
                ((System.Collections.IList)field.Accessor.GetValue(message)).Add(value);
            }
            else if (field is not null && text.Length > 0)
            {
                field.Accessor.SetValue(message, column switch
                {
                    "id" => text,
                    "bus" => (int)Number(text),
                    "kind" => Enum.Parse<PlantKind>(text, ignoreCase: true),
                    _ => (object)Number(text),
                });
            }
        }

        return message;
    }
}
