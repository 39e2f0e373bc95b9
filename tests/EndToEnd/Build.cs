using System.Reflection;

namespace Headroom.EndToEnd.Tests;

/// <summary>The build that these tests are part of.</summary>
internal static class Build
{
    public static string Configuration { get; } = typeof(Build).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    /// <param name="project">A project's folder, from the repository's root.</param>
    public static string OutputOf(string project) =>
        Path.Combine(Needs.RepositoryRoot, project, "bin", Configuration, new DirectoryInfo(AppContext.BaseDirectory).Name);
}
