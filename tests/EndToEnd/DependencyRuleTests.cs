using System.Xml.Linq;

namespace Headroom.EndToEnd.Tests;

public class DependencyRuleTests
{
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

        string[] six = ["Commitment", "Coordinator", "Forecast", "Mtdp", "Reserve", "Verification"];
        Assert.Equal(six.Select(service => $"Headroom.Cli on Headroom.{service}"), onServices.Order(StringComparer.Ordinal));
    }
}
