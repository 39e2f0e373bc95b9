using Google.Protobuf.Reflection;
using Headroom.Grid.Cases;
using Headroom.Grid.Frequency;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Events;

/// <summary>Reads the JSON file of a recorded event. Its services and stages obey the rules of a case's.</summary>
internal sealed class EventReader
{
    private const double LatestLossS = 600;
    private const double FurthestStartShare = 0.1;

    // An event states the MW that were held, and has no offer and no fleet.
    private static readonly string[] CaseOnlyColumns = ["min_mw", "max_mw", "cost_per_mwh", "lost_with"];

    private readonly JsonSection json;
    private readonly Origins origins;
    private readonly HashSet<string> ids = [];

    private EventReader(JsonSection json, Findings findings) => (this.json, origins) = (json, new Origins(findings, json.File, fromFiles: true));

    public static bool IsNamed(string path) => Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InputException">Lists every problem found.</exception>
    public static RecordedEvent Read(string path)
    {
        var findings = new Findings();
        var json = findings.Attempt(path, () => JsonFile.Read(path, path, Limits.SettingsBytes, findings));
        var read = json is null ? null : new EventReader(json, findings).Read();
        json?.RefuseUnknownKeys();
        findings.ThrowIfAny();
        return read! with { Warnings = findings.Warnings };
    }

    private RecordedEvent Read()
    {
        var at = PlaceOf(json);
        var limits = new FrequencyLimits
        {
            NominalHz = Checked(json, "nominal_hz", at.Positive),
            LoadDamping = Checked(json, "load_damping", at.NotNegative),
            RocofWindowS = json.Has("rocof_window_s") ? Checked(json, "rocof_window_s", at.NotNegative) : 0,
            MaxShedShare = 1,
        };
        var (loadMw, inertiaMws) = (Checked(json, "load_mw", at.Positive), Checked(json, "inertia_mws", at.Positive));
        var initialHz = json.OptionalNumber("initial_hz") ?? limits.NominalHz;
        at.Require("initial_hz", initialHz, !(Math.Abs(initialHz - limits.NominalHz) > FurthestStartShare * limits.NominalHz), "must be a frequency near nominal_hz");

        var losses = Losses(inertiaMws);
        var durationS = losses.Select(loss => loss.TimeS).Where(double.IsFinite).DefaultIfEmpty().Max() + RecordedEvent.AfterLastLossS;
        at.Require("rocof_window_s", limits.RocofWindowS, !(limits.RocofWindowS > durationS), $"must not be longer than the {Show(durationS)} s that are simulated");

        var context = new RuleContext(origins, "", HasDynamics: true, limits) { SimulatedS = durationS };
        var system = new PowerSystem
        {
            Frequency = limits,
            Services = { json.Sections("services").Select(section => Service(section, context)) },
            Shedding = { json.Sections("shedding").Select(Stage) },
        };
        SheddingRules.Check(system.Shedding, stage => origins.Of(stage, ""), context);

        // An event has no limits. This one only scales the services in the state.
        limits.MaxNadirDeviationHz = 1;
        var state = new FleetState
        {
            StoredEnergyMws = inertiaMws,
            DampingMwPerHz = limits.DampingMwPerHz(loadMw),
            ResponseMwPerHz = { system.Services.Select(service => limits.ServiceMwPerHz(service.MaxMw)) },
            LoadMw = loadMw,
        };
        return new RecordedEvent(system, state, losses, initialHz, []);
    }

    private static double Checked(JsonSection section, string key, Action<string, double> check)
    {
        var value = section.Number(key);
        check(key, value);
        return value;
    }

    private Place PlaceOf(JsonSection section) => origins.Of(origins.From(section, section), "");

    private List<TimedLoss> Losses(double inertiaMws)
    {
        var (losses, leftMws) = (new List<TimedLoss>(), inertiaMws);
        foreach (var section in json.Sections("losses"))
        {
            var at = PlaceOf(section);
            var loss = new TimedLoss(section.Number("time_s"), Checked(section, "mw", at.Finite), section.OptionalNumber("inertia_mws") ?? 0);
            at.Require("time_s", loss.TimeS, loss.TimeS is >= 0 and <= LatestLossS, $"must be from 0 to {Show(LatestLossS)}");
            at.NotNegative("inertia_mws", loss.StoredEnergyMws);
            at.Require("inertia_mws", loss.StoredEnergyMws, !(leftMws > 0 && loss.StoredEnergyMws >= leftMws), $"must be less than the {Show(leftMws)} MW·s that are left");
            leftMws -= loss.StoredEnergyMws;
            losses.Add(loss);
        }

        if (losses.TrueForAll(loss => loss.Mw == 0))
        {
            json.Problem("losses", "needs at least one loss, with time_s and mw");
        }

        return losses;
    }

    private ResponseService Service(JsonSection section, RuleContext context)
    {
        var heldMw = Checked(section, "mw", PlaceOf(section).NotNegative);
        var service = origins.From(section, new ResponseService { Id = Id(section), MaxMw = heldMw > 0 ? heldMw : 0 });
        if (section.Require("direction") && section.OptionalText("direction") is { } direction)
        {
            service.Direction = Names.Key(direction) switch { "up" => ServiceDirection.Up, "down" => ServiceDirection.Down, _ => ServiceDirection.Unspecified };
            if (service.Direction == ServiceDirection.Unspecified)
            {
                section.Problem("direction", $"must be up or down, not {Quote(direction)}");
            }
        }

        foreach (var column in ResourceKinds.Services.Columns.Where(column => column.Field.FieldType == FieldType.Double && !CaseOnlyColumns.Contains(column.Name)))
        {
            column.Set(service, column.IsRequired ? section.Number(column.Name) : section.OptionalNumber(column.Name));
        }

        ResourceKinds.Services.Check(service, context);
        return service;
    }

    private SheddingStage Stage(JsonSection section)
    {
        var stage = new SheddingStage { Id = Id(section), DeviationHz = section.Number("deviation_hz"), DelayS = section.Number("delay_s"), LoadShare = section.Number("load_share") };
        if (section.OptionalNumber("rocof_hz_per_s") is { } rocofHzPerS)
        {
            stage.RocofHzPerS = rocofHzPerS;
        }

        return origins.From(section, stage);
    }

    private string Id(JsonSection section)
    {
        var id = section.OptionalText("id") ?? "";
        if (id.Length == 0 || !ids.Add(id))
        {
            section.Problem("id", id.Length == 0 ? "is missing" : $"{Quote(id)} is a duplicate id");
        }

        return id;
    }
}
