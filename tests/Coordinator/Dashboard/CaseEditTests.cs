using System.Text.Json.Nodes;
using Headroom.Grid.Cases;
using Headroom.Grid.Writing;
using Headroom.Reporting.Forms;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Dashboard;

/// <summary>A field of the rerun form must do what editing case.json does.</summary>
public sealed class CaseEditTests : IDisposable
{
    private static readonly Dictionary<string, string> NewValues = new()
    {
        ["name"] = "other",
        ["time_zone"] = "Europe/London",
        ["period_minutes"] = "30",
        ["look_ahead_hours"] = "4",
        ["frequency.max_rocof_hz_per_s"] = "2.5",
        ["frequency.max_nadir_deviation_hz"] = "0.9",
        ["frequency.max_steady_deviation_hz"] = "0.7",
        ["frequency.max_rise_deviation_hz"] = "0.95",
        ["frequency.max_steady_rise_hz"] = "0.3",
        ["frequency.rocof_window_s"] = "0.5",
        ["frequency.max_shed_share"] = "0.05",
        ["frequency.response"] = "saturating",
        ["frequency.loss_margin"] = "0.1",
        ["frequency.load_damping"] = "0",
        ["frequency.deadband_hz"] = "0.02",
        ["frequency.nominal_hz"] = "60",
        ["secondary_reserve.confidence"] = "0.97",
        ["secondary_reserve.a2_limit_mw"] = "12",
        ["secondary_reserve.interval_minutes"] = "30",
        ["secondary_reserve.step_mw"] = "1",
        ["secondary_reserve.radius_mw"] = "0",
        ["secondary_reserve.block_hours"] = "4",
        ["secondary_reserve.cover_largest_loss"] = "true",
        ["operating_reserve_share"] = "0",
        ["operating_reserve.confidence"] = "0.95",
        ["secondary_delivery_minutes"] = "5",
        ["reserve_uses_ramp"] = "true",
        ["generator_outage_rating_factor"] = "1.2",
        ["line_outage_rating_factor"] = "1.3",
        ["co2_price_per_t"] = "80",
        ["unserved_cost_per_mwh"] = "3000",
        ["overload_cost_per_mwh"] = "500",
        ["data_notes"] = "Another note.",
    };

    private readonly TempFolder folder = new();
    private readonly Case source;

    public CaseEditTests()
    {
        TinyCase.Write(folder.Path);
        File.WriteAllText(folder["network.m"], "mpc.baseMVA = 100;\nmpc.bus = [1 3 10; 2 1 0];\nmpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];\n");
        source = ReadWith(json => json["network"] = "network.m");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_form_has_a_field_for_every_setting_that_the_reader_asks_for()
    {
        string[] sections = ["frequency", "secondary_reserve", "operating_reserve", "infeeds", "outfeeds"];
        ReadWith(json => json["operating_reserve"] = new JsonObject { ["confidence"] = 0.9 });
        string[] aboutFiles =
        [
            "format", "network", "area", "dynamics", "defaults", "history", "forecast", "generators", "renewables", "flexible", "outages", "governors",
            "cost_curves", "startup_costs", "contingencies", "services", "shedding", "links", "loads", "fuels", "reservoirs", "groups", "reserves",
            "reserve_offers", "rules",
        ];
        var asked = new List<string>();

        CaseReader.Inspect(folder.Path, confined: false, json => asked.AddRange(json.AskedKeys));

        Assert.Equal(asked.Except(aboutFiles).Except(sections).Order(), CaseFields.All.Select(field => field.Key).Order());
    }

    [Fact]
    public void Each_field_changes_the_case_as_its_key_in_the_file_does()
    {
        var original = File.ReadAllText(folder["case.json"]);
        Assert.All(CaseFields.All, field =>
        {
            var text = NewValues[field.Key];
            File.WriteAllText(folder["case.json"], original);
            var expected = ReadWith(json =>
            {
                var steps = field.Key.Split('.');
                (steps.Length == 1 ? json : json[steps[0]] ??= new JsonObject())[steps[^1]] = field.IsText ? text : JsonNode.Parse(text);
            });

            var edited = CaseEdits.Apply(source, [(field.Key, text)]);

            Assert.NotEqual(text, field.TextIn(source));
            Assert.Equal(text, field.TextIn(edited));
            Assert.Equal(expected, edited);
        });
    }

    [Fact]
    public void Blanks_remove_what_was_added()
    {
        (string Key, string Text)[] added =
        [
            ("infeeds[0].id", "link"), ("infeeds[0].loss_mw", "90"), ("outfeeds[0].id", "smelter"), ("outfeeds[0].loss_mw", "40"),
            ("operating_reserve.confidence", "0.9"), ("secondary_reserve.radius_mw", "2"), ("line_outage_rating_factor", "1.1"),
        ];

        var edited = CaseEdits.Apply(source, added);

        Assert.Equal(new Infeed { Id = "link", LossMw = 90 }, Assert.Single(edited.System.Infeeds));
        Assert.Equal(edited, CaseEdits.Apply(edited, []));
        Assert.Equal(source, CaseEdits.Apply(edited, added.Select(edit => (edit.Key, ""))));
    }

    [Theory]
    [InlineData("secondary_reserve.confidence", "97", "must lie between 0 and 1")]
    [InlineData("secondary_reserve.confidence", "0,97", "with a decimal point")]
    [InlineData("secondary_reserve.interval_minutes", "10", "must be a multiple of the 15 min")]
    [InlineData("frequency.max_nadir_deviation_hz", "", "is missing")]
    [InlineData("frequency.max_nadir_deviation_hz", "49.5", "must be a distance")]
    [InlineData("generator_outage_rating_factor", "0", "must be above 0")]
    [InlineData("time_zone", "Brussel", "Brussel")]
    public void A_wrong_value_is_refused_under_its_key(string key, string text, string message)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => CaseEdits.Apply(source, [(key, text)])).Problems);

        Assert.Equal(key, problem.Column);
        Assert.Contains(message, problem.Message);
    }

    private Case ReadWith(Action<JsonNode> change)
    {
        var json = JsonNode.Parse(File.ReadAllText(folder["case.json"]));
        change(json);
        File.WriteAllText(folder["case.json"], json.ToJsonString());
        return CaseReader.Read(folder.Path);
    }
}
