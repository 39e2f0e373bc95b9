using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>
/// What each image holds in /app, made without Docker by the Dockerfile's own commands. They build in the repository,
/// so every test that publishes from it is in this collection, and they take turns.
/// </summary>
[CollectionDefinition(nameof(Images))]
public sealed class Images : ICollectionFixture<Images>, IDisposable
{
    private readonly string dockerfile = DeploymentFiles.Read("infra/Dockerfile").Replace("\\\n", "");
    private readonly TempFolder published = new();
    private Task building;

    /// <param name="target">A target of the Dockerfile, such as "forecast" or "all".</param>
    public async Task<string> FolderOfAsync(string target)
    {
        await (building ??= BuildAsync());
        return published[Regex.Match(Assert.Single(Instructions(target, "COPY")), "^--from=build /published/(.+) /app$").Groups[1].Value];
    }

    /// <summary>Runs the image's own command, with the settings that its container is given.</summary>
    public async Task<ChildProcess> StartAsync(string target, Dictionary<string, string> settings)
    {
        var command = Regex.Matches(Assert.Single(Instructions(target, "CMD")), "\"([^\"]+)\"").Select(word => word.Groups[1].Value).ToList();
        return new ChildProcess(Path.Combine(await FolderOfAsync(target), command[0]), command[1..], settings, published.Path);
    }

    public void Dispose() => published.Dispose();

    private async Task BuildAsync()
    {
        var shell = Needs.Program("sh");
        // A build server would outlive the command and hold its output open.
        var alone = new Dictionary<string, string> { ["MSBUILDDISABLENODEREUSE"] = "1", ["UseSharedCompilation"] = "false", ["PUBLISHED"] = published.Path };
        foreach (var command in Instructions("build", "RUN"))
        {
            using var step = new ChildProcess(shell, ["-c", command.Replace("/published", "\"$PUBLISHED\"")], alone, Needs.RepositoryRoot);
            await step.EndedAsync(Eventually.PatienceForBuild);
            await step.ExitsAsync(0);
        }
    }

    private IEnumerable<string> Instructions(string target, string keyword)
    {
        var stage = dockerfile.Split("\nFROM ").Single(text => Regex.IsMatch(text, $@"\A\S+ AS {target}\n"));
        return Regex.Matches(stage, $"^{keyword} (.+)$", RegexOptions.Multiline).Select(line => line.Groups[1].Value);
    }
}
