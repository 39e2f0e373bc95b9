using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed partial class TutorialTests : IDisposable
{
    private readonly Workspace user = new();
    private string lastOutput = "";

    public void Dispose() => user.Dispose();

    /// <summary>Installing, the first step, is left to the check of the package.</summary>
    [Fact]
    public async Task The_tutorials_steps_end_in_a_secure_schedule_from_its_exports()
    {
        var docs = Path.Combine(Needs.RepositoryRoot, "docs");
        Copy(Path.Combine(docs, "tutorial"), user["docs/tutorial"]);
        var steps = File.ReadAllText(Path.Combine(docs, "tutorial.md")).Split("\n## 2.")[1];
        foreach (Match block in CodeBlock().Matches(steps))
        {
            await FollowAsync(block.Groups["language"].Value, block.Groups["text"].Value);
        }

        var schedule = user.Rows("out/schedule.csv");
        Assert.Contains(schedule, row => row.ContainsValue("North"));
        Assert.Contains("2023-05-02", File.ReadAllText(user["out/summary.json"]));
        Assert.Matches("(?s)Security +the frequency limits cost [1-9].*No limits +the schedule of run \\w+ is not secure", lastOutput);
        await user.RunAsync($"show {user.Summary("secure")["run_id"]} --pypsa back");
        Assert.Equal(25, File.ReadLines(user["back/generators-status.csv"]).Count());
        Assert.DoesNotContain("warning", (await user.RunAsync("check my-case")).Errors);
    }

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target));
            File.Copy(file, target);
        }
    }

    private async Task FollowAsync(string language, string text)
    {
        switch (language)
        {
            case "csv":
                File.WriteAllText(user["my-case/renewables.csv"], text);
                break;
            case "json":
                var settings = JsonNode.Parse(File.ReadAllText(user["my-case/case.json"]));
                foreach (var (key, value) in JsonNode.Parse($"{{{text}}}").AsObject())
                {
                    settings[key] = value.DeepClone();
                }

                File.WriteAllText(user["my-case/case.json"], settings.ToJsonString());
                break;
            default:
                foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                {
                    await RunAsync(line);
                }

                break;
        }
    }

    private async Task RunAsync(string line)
    {
        switch (Argument().Matches(line).Select(word => word.Value.Trim('"')).ToArray())
        {
            case ["headroom", .. var arguments]:
                lastOutput = (await ChildProcess.Dotnet("headroom", arguments, user.Settings, user[""]).ExitsAsync(0)).Output;
                break;
            case ["cp", "-r", var from, var to]:
                Copy(user[from], user[to]);
                break;
            case ["rm", var file]:
                Assert.True(File.Exists(user[file]));
                File.Delete(user[file]);
                break;
            default:
                Assert.Fail($"The tutorial has a command that this test does not know: {line}");
                break;
        }
    }

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Argument();
}
