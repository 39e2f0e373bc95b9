namespace Headroom.EndToEnd.Tests.Distributed;

[Collection(nameof(SharedServices))]
[Trait("Speed", "Slow")]
public class PythonExampleTests(SharedServices services)
{
    // Debian's packages serve Debian's own interpreter.
    private const string Python = "/usr/bin/python3";

    [Fact]
    public async Task The_manuals_client_and_subscriber_work_as_printed()
    {
        Deployment.IsNeeded();
        Needs.Program("protoc");
        Needs.Program("grpc_python_plugin");
        using var imports = await new ChildProcess(Python, ["-c", "import grpc, pika, google.protobuf"]).EndedAsync();
        Needs.That(imports.ExitCode == 0, "Debian's python3-grpcio, python3-protobuf and python3-pika are not installed");
        await services.Stack.UpAsync();
        using var folder = new TempFolder();
        Directory.CreateSymbolicLink(folder["contracts"], Path.Combine(Needs.RepositoryRoot, "contracts"));
        File.WriteAllBytes(folder["my-case.zip"], TinyCase.Zipped());
        File.WriteAllText(folder["client.py"], Example("# python3 client.py"));
        File.WriteAllText(folder["subscriber.py"], Example("# python3 subscriber.py"));
        var settings = new Dictionary<string, string>(services.WorkerSettings) { ["HEADROOM_TOKEN"] = SharedServices.Operator };

        using var protoc = await new ChildProcess("bash", ["-c", Example("protoc ")], folder: folder.Path).ExitsAsync(0);
        using var subscriber = new ChildProcess(Python, ["subscriber.py"], settings, folder.Path);
        await Eventually.TrueAsync(() => subscriber.HasExited || subscriber.Output.Contains("Listening"));
        string[] arguments = ["client.py", services.Stack.UrlOf("coordinator-grpc").Authority, "my-case.zip", TinyCase.Date];
        using var client = await new ChildProcess(Python, arguments, settings, folder.Path).ExitsAsync(0);

        var run = (await services.Runs.ListAsync(new())).Runs[0];
        Assert.Equal(FormattableString.Invariant($"Run {run.Id} is secure and costs {run.Figures.Cost:0}\n"), client.Output);
        Assert.Equal(Reporting.ResultFiles.Render(await services.Runs.ResultAsync(run.Id), "schedule.csv"), File.ReadAllBytes(folder["schedule.csv"]));
        await Eventually.TrueAsync(() => subscriber.HasExited || subscriber.Output.Contains($"{run.Id} RUN_STATE_SUCCEEDED"));
        Assert.False(subscriber.HasExited, subscriber.Errors);
    }

    private static string Example(string start) =>
        File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "api.md")).Split("```")
            .Select(block => block[(block.IndexOf('\n') + 1)..])
            .Single(block => block.StartsWith(start, StringComparison.Ordinal));
}
