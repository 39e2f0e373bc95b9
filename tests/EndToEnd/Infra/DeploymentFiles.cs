using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Headroom.V1;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Headroom.EndToEnd.Tests.Infra;

/// <summary>Reads the Compose file and the Kubernetes manifests.</summary>
internal static class DeploymentFiles
{
    public static readonly string[] Services = ["coordinator", .. StageNames.All];

    public static JsonObject Compose => Yaml("docker-compose.yml").Single()["services"].AsObject();

    /// <summary>A service's environment, for a .env file that gives every value that has no plain default.</summary>
    public static Dictionary<string, string> ComposeSettings(string service, Dictionary<string, string> dotEnv) =>
        Compose[service]["environment"].AsObject().ToDictionary(
            setting => setting.Key,
            setting => Regex.Replace(
                (string)setting.Value, @"^\$\{(\w+):[-?](.*)\}$", variable => dotEnv.GetValueOrDefault(variable.Groups[1].Value, variable.Groups[2].Value)));

    public static JsonNode Container(string name) => Workload(name)["template"]["spec"]["containers"][0];

    public static JsonNode Workload(string name) =>
        Cluster().Single(item => (string)item["kind"] != "Service" && (string)item["metadata"]["name"] == $"headroom-{name}")["spec"];

    public static IEnumerable<JsonNode> Cluster() =>
        Yaml("infra/kustomization.yaml").Single()["resources"].AsArray()
            .SelectMany(file => Yaml($"infra/{file}"))
            .SelectMany(document => document["items"]?.AsArray().ToList() ?? [document]);

    public static IEnumerable<JsonNode> Containers() =>
        Cluster().SelectMany(item => item["spec"]["template"]?["spec"]["containers"].AsArray() ?? []);

    public static IEnumerable<JsonNode> Yaml(string file) =>
        Read(file).Split("\n---\n").Select(text =>
            JsonSerializer.SerializeToNode(new Deserializer().Deserialize(new MergingParser(new Parser(new StringReader(text))))));

    public static string Read(string file) => File.ReadAllText(Path.Combine(Needs.RepositoryRoot, file));
}
