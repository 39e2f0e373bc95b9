using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.V1;
using static Headroom.EndToEnd.Tests.Infra.DeploymentFiles;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>Holds the code, Compose and the Kubernetes manifests to the settings that the manual lists.</summary>
public class DeployedSettingTests
{
    private static readonly string[] FixedByTheImage = Prefixed("LISTEN PORT GRPC_PORT");
    private static readonly string[] OnlyForStages = Prefixed("COORDINATOR TLS_CA");
    private static readonly string[] ForEveryService = Prefixed("BROKER BROKER_FILE SERVICE_TOKEN SERVICE_TOKEN_FILE LOG_LEVEL LOG_FORMAT MAX_UPLOAD_MB");

    /// <summary>The manifests point these at the cluster's own Services.</summary>
    private static readonly string[] Addresses = Prefixed("BROKER DATABASE COORDINATOR");

    private static readonly string[] Telemetry = [.. Regex.Matches(Read("docs/monitoring.md"), @"OTEL_\w+").Select(name => name.Value).Distinct()];

    private static readonly string[] Documented =
    [
        .. from row in Read("docs/operations.md").Split("\n## ").Single(part => part.StartsWith("Settings", StringComparison.Ordinal)).Split('\n')
           from setting in Regex.Matches(row, @"(?<=^\|[^|]*)`([A-Z_]+)`(†?)")
           let name = $"HEADROOM_{setting.Groups[1]}"
           from variable in setting.Groups[2].Length > 0 ? [name, $"{name}_FILE"] : new[] { name }
           select variable,
    ];

    public static TheoryData<string> EachService => [.. Services];

    [Fact]
    public void The_manual_lists_every_setting_that_a_service_reads()
    {
        var read =
            from part in new[] { "Common/Hosting", "Coordinator" }
            from file in Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, "services", part), "*.cs", SearchOption.AllDirectories)
            from call in Regex.Matches(File.ReadAllText(file), @"\.(?:Text|Secret|WholeNumber|Url)\(\s*""([A-Z_]+)""")
            select $"HEADROOM_{call.Groups[1]}";

        Assert.Contains("HEADROOM_KEEP_DAYS", read);
        Assert.Empty(read.Except(Documented));
    }

    [Fact]
    public void The_image_fixes_where_a_service_listens() =>
        Assert.Equal(FixedByTheImage, Regex.Matches(Read("infra/Dockerfile"), @"HEADROOM_\w+").Select(name => name.Value));

    [Theory]
    [MemberData(nameof(EachService))]
    public void Compose_passes_each_setting_to_the_services_that_use_it(string service)
    {
        var dotEnv = Documented.Concat(Telemetry).ToDictionary(name => name, name => $"value of {name}");

        var passed = ComposeSettings(service, dotEnv);

        Assert.Equal(UsedBy(service), passed.Keys.Order());
        Assert.All(passed, setting => Assert.Equal(dotEnv[setting.Key], setting.Value));
    }

    [Theory]
    [MemberData(nameof(EachService))]
    public void Kubernetes_passes_each_setting_to_the_services_that_use_it(string service)
    {
        var container = Container(service);
        var named = container["env"].AsArray().Where(setting => !((string)setting["name"]).EndsWith("_PASSWORD", StringComparison.Ordinal))
            .ToDictionary(setting => (string)setting["name"]);
        var takesWholeSecret = (string)container["envFrom"]?[0]["secretRef"]["name"] == "headroom";

        Assert.Equal(!StageNames.All.Contains(service), takesWholeSecret);
        Assert.Equal(takesWholeSecret ? UsedBy(service).Intersect(Addresses) : UsedBy(service), named.Keys.Order());
        Assert.All(named.Keys.Except(Addresses), name => AssertFromSecret(name, named[name]["valueFrom"]["secretKeyRef"]));
    }

    private static void AssertFromSecret(string setting, JsonNode reference)
    {
        Assert.Equal(("headroom", setting), ((string)reference["name"], (string)reference["key"]));
        // A pod does not start while a key that is not optional is absent.
        Assert.Equal(setting != "HEADROOM_SERVICE_TOKEN", (string)reference["optional"] == "true");
    }

    private static IEnumerable<string> UsedBy(string service)
    {
        var own = StageNames.All.Contains(service) ? ForEveryService.Concat(OnlyForStages) : Documented.Except(OnlyForStages).Except(FixedByTheImage);
        return own.Concat(Telemetry).Order();
    }

    private static string[] Prefixed(string names) => [.. names.Split(' ').Select(name => $"HEADROOM_{name}")];
}
