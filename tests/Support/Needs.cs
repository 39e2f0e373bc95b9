using Xunit;

namespace Headroom.TestSupport;

/// <summary>What a test needs from outside the repository. Lacking it skips the test, or fails it when CI=true.</summary>
public static class Needs
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>A file or folder of the third-party data, such as "cases/ieee118".</summary>
    public static string SharedData(string relativePath)
    {
        var root = Environment.GetEnvironmentVariable("HEADROOM_DATA") ?? Path.Combine(RepositoryRoot, "..", "shared");
        var path = Path.GetFullPath(Path.Combine(root, relativePath));
        That(Path.Exists(path), $"{path} is absent; set HEADROOM_DATA to the folder of shared data");
        return path;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"{name} is not on PATH");
        return path;
    }

    /// <summary>The Python with PyPSA that .ci/install sets up.</summary>
    public static string PypsaPython()
    {
        var cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");
        var path = Path.Combine(cache, "headroom", "pypsa-1.1.2", "bin", "python");
        That(File.Exists(path), $"PyPSA is not installed at {path}; .ci/install does that");
        return path;
    }

    public static void That(bool present, string reasonIfAbsent)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reasonIfAbsent);
        Assert.SkipUnless(present, reasonIfAbsent);
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Pipeline.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("Tests must run from within the repository.");
        }

        return folder.FullName;
    }
}
