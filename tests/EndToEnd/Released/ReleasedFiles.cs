namespace Headroom.EndToEnd.Tests.Released;

/// <summary>What release 0.1.0 wrote. tests/Released/README.md says how.</summary>
internal static class ReleasedFiles
{
    public static string PathOf(string name) => Path.Combine(Needs.RepositoryRoot, "tests", "Released", name);
}
