using Headroom.Grid.Cases;
using Headroom.Grid.Events;
using Headroom.V1;

namespace Headroom.Grid.Tests.Cases;

/// <summary>Services, stages and events that cannot be meant.</summary>
public sealed class ResponseInputTests : IDisposable
{
    private const string Services =
        "id,direction,min_mw,max_mw,cost_per_mwh,deadband_hz,delay_s,delivery_s,full_deviation_hz,knee_deviation_hz,knee_share,duration_s,lost_with\nfine,up,0,9,1,0.1,0,1,,,,,\n";

    private const string Event = """
        { "nominal_hz": 50, "load_mw": 1000, "inertia_mws": 2500, "load_damping": 1, "rocof_window_s": 1, "losses": [{ "time_s": 5, "mw": 20 }],
          "services": [{ "id": "S", "direction": "up", "mw": 9, "deadband_hz": 0.1, "full_deviation_hz": 0.5, "delay_s": 2, "delivery_s": 8 }],
          "shedding": [{ "id": "A", "deviation_hz": 1, "delay_s": 0.2, "load_share": 0.6 }, { "id": "B", "deviation_hz": 2, "delay_s": 0.2, "load_share": 0.3 }] }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("X,up,0,9,1,1.5,0,1,,,,,", "deadband_hz", "the service can never deliver")]
    [InlineData("X,up,0,9,1,0.1,500,1,,,,,", "delay_s", "the service can never deliver")]
    [InlineData("X,up,0,9,1,0.1,0,1,,,,0,", "duration_s", "must be above 0")]
    [InlineData("X,up,0,9,1,0.3,0,1,0.3,,,,", "full_deviation_hz", "must be above deadband_hz")]
    [InlineData("X,up,0,9,1,0.1,0,1,49.5,,,,", "full_deviation_hz", "a distance from the nominal")]
    [InlineData("X,up,0,9,1,0.1,0,1,0.5,0.6,0.05,,", "knee_deviation_hz", "between deadband_hz and full_deviation_hz")]
    [InlineData("X,up,0,9,1,0.1,0,1,0.5,0.2,,,", "knee_share", "needs a value")]
    [InlineData("X,up,0,9,1,0.1,0,1,0.5,,,5,", "duration_s", "only to a service that fires whole")]
    [InlineData("X,up,10,9,1,0.1,0,1,,,,,", "min_mw", "must not be above max_mw")]
    [InlineData("X,both,0,9,1,0.1,0,1,,,,,", "direction", "must be up or down")]
    [InlineData("X,up,0,9,1,0.1,0,1,,,,,fine", "lost_with", "'fine' is no generator")]
    [InlineData("A,up,0,9,1,0.1,0,1,,,,,", "id", "duplicate")]
    public void A_bad_service_is_refused_at_its_cell(string row, string column, string words) => AssertRefused("services.csv", Services + row, column, words);

    [Theory]
    [InlineData("second,1.2,0.2,0.5,", "load_share", "more than all of it")]
    [InlineData("second,48.8,0.2,0.1,", "deviation_hz", "a distance from the nominal")]
    [InlineData("second,1.2,200,0.1,", "delay_s", "the stage can never act")]
    [InlineData("second,1.2,0.2,0.1,-0.5", "rocof_hz_per_s", "must be above 0")]
    public void A_bad_stage_is_refused_at_its_cell(string row, string column, string words) =>
        AssertRefused("shedding.csv", $"id,deviation_hz,delay_s,load_share,rocof_hz_per_s\nfirst,1,0.2,0.6,\n{row}", column, words);

    [Theory]
    [InlineData("\"rocof_window_s\": 500", "frequency.rocof_window_s", "longer than the 60 s that are simulated")]
    [InlineData("\"response\": \"saturated\"", "frequency.response", "must be one of")]
    [InlineData("\"max_rise_deviation_hz\": 50.5", "frequency.max_rise_deviation_hz", "a distance from the nominal")]
    public void A_bad_setting_is_refused_by_its_key(string member, string key, string words)
    {
        TinyCase.Write(folder.Path);
        File.WriteAllText(folder["case.json"], File.ReadAllText(folder["case.json"]).Replace("\"load_damping\"", $"{member}, \"load_damping\""));

        AssertOnly(() => CaseReader.Read(folder.Path), key, words);
    }

    [Theory]
    [InlineData("\"rocof_window_s\": 1", "\"rocof_window_s\": 66", "rocof_window_s", "longer than the 65 s")]
    [InlineData("\"delay_s\": 2,", "\"delay_s\": 70,", "services[0].delay_s", "can never deliver")]
    [InlineData("\"mw\": 9", "\"mw\": -9", "services[0].mw", "must not be negative")]
    [InlineData("\"up\"", "\"sideways\"", "services[0].direction", "must be up or down")]
    [InlineData("0.3 }", "0.5 }", "shedding[1].load_share", "more than all of it")]
    [InlineData("\"mw\": 20", "\"mw\": 20, \"inertia_mws\": 2500", "losses[0].inertia_mws", "less than the 2500")]
    [InlineData("\"mw\": 20", "\"mw\": 20, \"inertia\": 5", "losses[0].inertia", "not a known key")]
    [InlineData("\"mw\": 20", "\"mw\": 0", "losses", "at least one loss")]
    public void A_bad_event_is_refused_by_its_key(string before, string after, string key, string words)
    {
        File.WriteAllText(folder["event.json"], Event.Replace(before, after));

        AssertOnly(() => EventReader.Read(folder["event.json"]), key, words);
    }

    private static InputProblem AssertOnly(Func<object> read, string column, string words)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(read).Problems);
        Assert.Equal(column, problem.Column);
        Assert.Contains(words, problem.Message);
        return problem;
    }

    private void AssertRefused(string file, string text, string column, string words)
    {
        TinyCase.Write(folder.Path);
        File.WriteAllText(folder[file], text + "\n");

        var problem = AssertOnly(() => CaseReader.Read(folder.Path), column, words);

        Assert.Equal((file, 3), (problem.File, problem.Row));
    }
}
