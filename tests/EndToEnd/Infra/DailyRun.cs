using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.EndToEnd.Tests.Monitoring;
using Headroom.V1;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>A daily run that is due, from an operator's side: the case folder, the webhook's receiver and the alert.</summary>
internal sealed class DailyRun : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<JsonNode> posts = new();
    private readonly WebApplication receiver;

    public DailyRun()
    {
        WriteCaseEndingToday();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        receiver = builder.Build();
        receiver.Run(async (HttpContext context) => posts.Enqueue(await JsonNode.ParseAsync(context.Request.Body)));
    }

    /// <returns>The settings that ask a coordinator for this run.</returns>
    public async Task<Dictionary<string, string>> ListenAsync()
    {
        await receiver.StartAsync();
        return new()
        {
            ["HEADROOM_DAILY_CASE"] = folder.Path,
            // Half a day away, so that no second run falls due during the test.
            ["HEADROOM_DAILY_CRON"] = $"0 {(DateTime.UtcNow.Hour + 12) % 24} * * *",
            ["HEADROOM_DAILY_SETTINGS"] = """{ "commitment": { "gap": 0.05 } }""",
            ["HEADROOM_DAILY_WEBHOOK"] = receiver.Urls.Single(),
        };
    }

    /// <summary>Every stage has computed its part, and the webhook has the schedule in force.</summary>
    public async Task<Run> InForceAsync()
    {
        var run = await PostedAsync("succeeded", unless: "failed");
        Assert.True(run.IsInForce, run.ToString());
        Assert.Equal(StageNames.All, run.Stages.Where(stage => stage.Attempts > 0).Select(stage => stage.Stage));
        return run;
    }

    /// <summary>The base units go out, so the schedule fails its check. The webhook and Prometheus must both say so.</summary>
    public async Task AssertOutageRaisesAlarmAsync(Run inForce, PrometheusServer prometheus)
    {
        await prometheus.FindAsync($"headroom_schedule_check_failed{{run='{inForce.Id}'}} == 0");

        var outages = "ABC".Select(unit => $"{unit},2000-01-01T00:00Z,2100-01-01T00:00Z,0");
        File.WriteAllLines(folder["outages.new"], ["generator,start,end,available_mw", .. outages]);
        File.Move(folder["outages.new"], folder["outages.csv"]);

        Assert.Equal(inForce.Id, (await PostedAsync("check_failed", unless: "check_passed")).Id);
        await prometheus.FindAsync($"ALERTS{{alertname='HeadroomScheduleFailsCheck',date='{inForce.Spec.Date}',alertstate='firing'}}");
    }

    public async ValueTask DisposeAsync()
    {
        await receiver.DisposeAsync();
        folder.Dispose();
    }

    private async Task<Run> PostedAsync(string wanted, string unless)
    {
        JsonNode Verdict() => posts.FirstOrDefault(post => (string)post["event"] == wanted || (string)post["event"] == unless);
        await Eventually.TrueAsync(() => Verdict() is not null, $"the webhook is told '{wanted}'");
        Assert.True((string)Verdict()["event"] == wanted, Verdict().ToJsonString());
        return Run.Parser.ParseJson(Verdict()["run"].ToJsonString());
    }

    private void WriteCaseEndingToday()
    {
        var shiftDays = DateOnly.FromDateTime(DateTime.UtcNow).DayNumber - Date(TinyCase.Date).DayNumber;
        foreach (var file in Directory.GetFiles(TinyCase.Write(folder.Path), "*.csv"))
        {
            File.WriteAllText(file, Regex.Replace(File.ReadAllText(file), @"\d{4}-\d\d-\d\d", date => $"{Date(date.Value).AddDays(shiftDays):O}"));
        }

        static DateOnly Date(string text) => DateOnly.Parse(text, CultureInfo.InvariantCulture);
    }
}
