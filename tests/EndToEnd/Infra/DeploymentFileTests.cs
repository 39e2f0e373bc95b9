using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.V1;
using static Headroom.EndToEnd.Tests.Infra.DeploymentFiles;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>No Docker engine or cluster is needed: these read the files.</summary>
public class DeploymentFileTests
{
    [Fact]
    public void The_image_runs_as_an_ordinary_user_and_copies_files_that_exist()
    {
        var lines = Read("infra/Dockerfile").Split('\n');

        Assert.Matches("^USER [1-9][0-9]*$", lines.Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
        Assert.All(
            lines.Select(line => Regex.Match(line, @"^COPY ([^-]\S*) ")).Where(copy => copy.Success),
            copy => Assert.True(Path.Exists(Path.Combine(Needs.RepositoryRoot, copy.Groups[1].Value))));
    }

    [Fact]
    public void Each_service_has_an_image_of_its_own_and_the_default_image_has_them_all()
    {
        var dockerfile = Read("infra/Dockerfile");
        var published = Regex.Match(dockerfile, "for project in ([^;]+);").Groups[1].Value.Split(' ');
        var images = Regex.Matches(dockerfile, @"FROM runtime AS (\w+)\nCOPY --from=build /published/(\w+) /app\nCMD \[""([\w.]+)""")
            .Select(image => (Target: image.Groups[1].Value, Project: image.Groups[2].Value, Program: image.Groups[3].Value)).ToList();

        Assert.Equal(published, images.Select(image => image.Project));
        Assert.All(published, project => Assert.True(Directory.Exists(Path.Combine(Needs.RepositoryRoot, "services", project))));
        Assert.Equal(Services, images[..^1].Select(image => image.Target));
        Assert.All(images[..^1], image => Assert.Equal((image.Project.ToLowerInvariant(), $"Headroom.{image.Project}"), (image.Target, image.Program)));
        Assert.EndsWith("FROM runtime AS all\nCOPY --from=build /published/Cli /app\nCMD [\"headroom\", \"serve\"]\n", dockerfile);
    }

    [Fact]
    public void Compose_and_Kubernetes_use_each_services_own_image_and_the_same_broker()
    {
        var renamed = Yaml("infra/kustomization.yaml").Single()["images"].AsArray().Select(image => (string)image["name"]);

        Assert.Equal(Services.Select(name => $"headroom-{name}"), renamed);
        Assert.All(Services, name =>
        {
            Assert.Equal(("infra/Dockerfile", name), ((string)Compose[name]["build"]["dockerfile"], (string)Compose[name]["build"]["target"]));
            Assert.Equal($"headroom-{name}", ImageInCluster(name));
        });
        Assert.Equal((string)Compose["broker"]["image"], ImageInCluster("broker"));
    }

    [Fact]
    public void The_cluster_runs_the_images_of_this_version() =>
        Assert.All(Yaml("infra/kustomization.yaml").Single()["images"].AsArray(), image => Assert.Equal(Hosting.Release.Version, (string)image["newTag"]));

    [Fact]
    public void A_rollout_never_runs_two_coordinators()
    {
        var coordinator = Workload("coordinator");

        Assert.Equal(("1", "Recreate"), ((string)coordinator["replicas"], (string)coordinator["strategy"]["type"]));
    }

    [Fact]
    public void Compose_runs_the_six_programs_and_every_stage_can_be_scaled()
    {
        Assert.All(Services, name => AssertIsProgram(name, Compose[name]["command"]));
        Assert.All(StageNames.All, name => Assert.Null(Compose[name]["ports"] ?? Compose[name]["container_name"]));
    }

    [Fact]
    public void Compose_checks_health_pins_images_keeps_data_and_publishes_on_loopback()
    {
        foreach (var (name, service) in Compose)
        {
            Assert.True(service["healthcheck"]?["test"] is not null, name);
            Assert.Matches(@":v?\d|^built$", (string)service["image"] ?? "built");
            Assert.All(service["ports"]?.AsArray() ?? [], port => Assert.Matches(@"^(\$\{\w+:-)?127\.0\.0\.1", (string)port));
        }

        Assert.All(["broker", "database"], name => Assert.StartsWith($"{name}:/var/lib/", (string)Compose[name]["volumes"][0]));
    }

    [Fact]
    public void No_file_holds_a_secret()
    {
        var composeSettings = Compose.SelectMany(service => service.Value["environment"]?.AsObject() ?? [])
            .Select(setting => (setting.Key, (string)setting.Value));
        var clusterSettings = Containers()
            .SelectMany(container => container["env"].AsArray()).Select(setting => ((string)setting["name"], (string)setting["value"]));

        var secrets = composeSettings.Concat(clusterSettings)
            .Where(setting => setting.Item2 is not null && Regex.IsMatch(setting.Item1, "(TOKEN|PASS|PASSWORD|SECRET|BROKER|DATABASE)$"))
            .ToList();

        Assert.NotEmpty(secrets);
        Assert.All(secrets, secret => Assert.Matches(@"\$\{\w+(:\?[^}]*|:-)\}|\$\(\w+\)", secret.Item2));
    }

    [Fact]
    public void Kubernetes_runs_the_six_programs_with_probes_and_without_root()
    {
        var workloads = Cluster().Where(item => item["spec"]["template"] is not null)
            .ToDictionary(item => (string)item["metadata"]["name"], item => item["spec"]);

        Assert.All(workloads.Values, workload =>
        {
            Assert.True(JsonNode.DeepEquals(workload["selector"]["matchLabels"], workload["template"]["metadata"]["labels"]));
            Assert.Equal("true", (string)workload["template"]["spec"]["securityContext"]["runAsNonRoot"]);
        });
        Assert.All(Services, name =>
        {
            var container = workloads[$"headroom-{name}"]["template"]["spec"]["containers"][0];
            AssertIsProgram(name, container["command"]);
            Assert.Equal("/health/live", (string)container["livenessProbe"]["httpGet"]["path"]);
            Assert.Equal("/health/ready", (string)container["readinessProbe"]["httpGet"]["path"]);
        });
        Assert.All(
            Cluster().Where(item => (string)item["kind"] == "Service"),
            service => Assert.Contains((string)service["spec"]["selector"]["app"], workloads.Keys));
    }

    [Fact]
    public void The_broker_waits_longer_than_the_longest_solve()
    {
        var timeoutMs = Regex.Match(Read("infra/rabbitmq/headroom.conf"), @"^consumer_timeout = (\d+)$", RegexOptions.Multiline)
            .Groups[1].Value;

        Assert.True(double.Parse(timeoutMs, CultureInfo.InvariantCulture) > 1000 * SettingsRules.MaxTimeLimitS);
        Assert.All(["docker-compose.yml", "infra/kustomization.yaml", "infra/stack/parts.sh"], file => Assert.Contains("rabbitmq/headroom.conf", Read(file)));
    }

    private static void AssertIsProgram(string service, JsonNode command)
    {
        Assert.Equal($"Headroom.{service}", (string)command[0], ignoreCase: true);
        Assert.True(File.Exists(Path.Combine(AppContext.BaseDirectory, $"{command[0]}.runtimeconfig.json")));
    }

    private static string ImageInCluster(string name) => (string)Container(name)["image"];
}
