using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Headroom.EndToEnd.Tests;

public class DependencyRuleTests
{
    private static readonly string[] Stages = ["Commitment", "Forecast", "Mtdp", "Reserve", "Verification"];

    [Fact]
    public void Only_the_command_line_depends_on_a_service()
    {
        var services = Path.Combine(Needs.RepositoryRoot, "services");
        var projects = Directory.GetFiles(services, "*.csproj", SearchOption.AllDirectories)
            .Append(Path.Combine(Needs.RepositoryRoot, "contracts", "Headroom.Contracts.csproj"))
            .ToList();

        var onServices =
            from project in projects
            from reference in XDocument.Load(project).Descendants().Where(item => item.Name.LocalName is "ProjectReference" or "Compile")
            let target = Path.GetFullPath(reference.Attribute("Include")?.Value ?? ".", Path.GetDirectoryName(project))
            where target.StartsWith(services, StringComparison.Ordinal)
                && !target.StartsWith(Path.Combine(services, "Common"), StringComparison.Ordinal)
            where !target.StartsWith(Path.GetDirectoryName(project), StringComparison.Ordinal)
            select $"{Path.GetFileNameWithoutExtension(project)} on {Path.GetFileNameWithoutExtension(target)}";

        var six = Stages.Append("Coordinator").Order(StringComparer.Ordinal);
        Assert.Equal(six.Select(service => $"Headroom.Cli on Headroom.{service}"), onServices.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("Contracts", "")]
    [InlineData("Solver", "")]
    [InlineData("Hosting", "Contracts")]
    [InlineData("Model", "Contracts")]
    [InlineData("Frequency", "Contracts Model")]
    [InlineData("CaseFiles", "Contracts Model Frequency")]
    [InlineData("Reporting", "Contracts Model Frequency")]
    [InlineData("Forecast", "Contracts Model Hosting")]
    [InlineData("Reserve", "Contracts Model Hosting")]
    [InlineData("Mtdp", "Contracts Model Frequency Hosting")]
    [InlineData("Verification", "Contracts Model Frequency Hosting")]
    [InlineData("Commitment", "Contracts Model Frequency Hosting Solver")]
    [InlineData("Coordinator", "Contracts Model Frequency Hosting CaseFiles Reporting")]
    public void Compiled_code_uses_only_the_layers_below_it(string project, string allowed)
    {
        var used = Load(project).GetReferencedAssemblies().Select(assembly => assembly.Name.Split('.'))
            .Where(name => name[0] == "Headroom").Select(name => name[1]);

        Assert.Empty(used.Except(allowed.Split(' ')));
    }

    [Fact]
    public void The_model_the_simulator_and_the_stages_open_no_file()
    {
        string[] fileTypes = ["File", "FileInfo", "FileStream", "Directory", "DirectoryInfo", "StreamReader", "StreamWriter"];

        Assert.Contains("File", TypesUsedBy("CaseFiles"));
        Assert.All([.. Stages, "Model", "Frequency"], project => Assert.Empty(TypesUsedBy(project).Intersect(fileTypes)));
    }

    [Theory]
    [InlineData("Commitment", "Contracts Grid Hosting Solver")]
    [InlineData("Forecast", "Contracts Grid Hosting")]
    [InlineData("Mtdp", "Contracts Grid Hosting")]
    [InlineData("Reserve", "Contracts Grid Hosting")]
    [InlineData("Verification", "Contracts Grid Hosting")]
    [InlineData("Coordinator", "Contracts Grid Hosting Reporting")]
    [InlineData("Common/Reporting", "Contracts Grid")]
    [InlineData("Common/Grid", "Contracts")]
    [InlineData("Common/Hosting", "Contracts")]
    public void A_project_passes_on_all_that_it_did_when_it_was_released(string project, string released)
    {
        var restored = JsonNode.Parse(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "services", project, "obj", "project.assets.json")));
        var reached = restored["libraries"].AsObject().Select(library => library.Key.Split('/')[0]);
        var direct = restored["project"]["restore"]["frameworks"].AsObject().Single().Value["projectReferences"].AsObject();

        Assert.Empty(released.Split(' ').Select(name => $"Headroom.{name}").Except(reached));
        Assert.All(direct, reference => Assert.Equal(["projectPath"], reference.Value.AsObject().Select(setting => setting.Key)));
    }

    [Fact]
    public void MassTransit_is_the_version_that_needs_no_commercial_licence() =>
        Assert.Equal(8, typeof(MassTransit.MassTransitHostOptions).Assembly.GetName().Version.Major);

    private static Assembly Load(string project) => Assembly.Load($"Headroom.{project}");

    private static List<string> TypesUsedBy(string project)
    {
        using var image = new PEReader(File.OpenRead(Load(project).Location));
        var code = image.GetMetadataReader();
        return [.. code.TypeReferences.Select(type => code.GetString(code.GetTypeReference(type).Name))];
    }
}
