using System.Reflection;

namespace Headroom.EndToEnd.Tests.Folders;

public class FolderOrderTests
{
    private static readonly Dictionary<string, string> ProjectFiles = Directory
        .GetFiles(Path.Combine(Needs.RepositoryRoot, "services"), "*.csproj", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetFileName(Path.GetDirectoryName(file)));

    public static TheoryData<string> Projects => [.. ProjectFiles.Keys];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_the_folders_below_it(string project)
    {
        var faults = FolderOrder.Read(ProjectFiles[project]).Faults(ProjectSources.Files(Folder(project)), Uses(project));

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [InlineData("Verification", "VerificationStage.cs", "BalanceCheck.cs")]
    [InlineData("Solver", "HighsSolver.cs", "ISolver.cs")]
    [InlineData("Reporting", "CostSection.razor", "DataTable.razor")]
    public void Calls_interfaces_and_components_count_as_uses(string project, string file, string used) =>
        Assert.Contains((file, used), Uses(project).Select(use => (Path.GetFileName(use.File), Path.GetFileName(use.DeclaredIn))));

    [Fact]
    public void A_fault_names_its_file_and_type()
    {
        List<TypeUse> uses = [new("Low/Inner/A.cs", "B", "B.cs"), new("B.cs", "A", "Low/Inner/A.cs")];

        Assert.Equal(
            [
                "New/C.cs is in New, which FolderOrder does not list",
                "FolderOrder lists Gone, which holds no code",
                "Low/Inner/A.cs uses B of B.cs, which is above it",
            ],
            new FolderOrder("Low", "Gone", ".").Faults(["Low/Inner/A.cs", "B.cs", "New/C.cs"], uses));
    }

    private static string Folder(string project) => Path.GetDirectoryName(ProjectFiles[project]);

    private static List<TypeUse> Uses(string project) =>
        ProjectSources.Uses(Folder(project), Assembly.Load(project == "Cli" ? "headroom" : $"Headroom.{project}"));
}
