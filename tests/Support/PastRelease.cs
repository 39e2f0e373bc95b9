namespace Headroom.TestSupport;

/// <summary>A line of tests/Released/releases.txt.</summary>
public sealed record PastRelease(string Version, string Commit)
{
    private const int CommitIsAbsent = 3;

    public static string Folder { get; } = Path.Combine(Needs.RepositoryRoot, "tests", "Released");

    /// <summary>Oldest first.</summary>
    public static IReadOnlyList<PastRelease> All { get; } =
        [.. File.ReadLines(Path.Combine(Folder, "releases.txt")).Select(line => line.Split(' ')).Select(words => new PastRelease(words[0], words[1]))];

    /// <summary>The rows of a theory that takes a version.</summary>
    public static IEnumerable<object[]> Versions => All.Select(release => new object[] { release.Version });

    public static PastRelease Of(string version) => All.Single(release => release.Version == version);

    /// <summary>Something that was recorded of this release, such as "case" or "sqlite/headroom.db".</summary>
    public string PathOf(string name) => Path.Combine(Folder, Version, name);

    /// <summary>The folder of the release's own headroom.dll and six services, which is built once on each machine.</summary>
    public async Task<string> ProgramsAsync()
    {
        Needs.That(OperatingSystem.IsLinux(), "a release's programs are built by a script for Linux");
        using var publish = await new ChildProcess(Path.Combine(Folder, "publish"), [Commit]).EndedAsync(Eventually.PatienceForBuild);
        Needs.That(publish.ExitCode != CommitIsAbsent, publish.Errors);
        return (await publish.ExitsAsync(0)).Output.Trim();
    }

    /// <param name="assembly">Such as "headroom" or "Headroom.Reserve".</param>
    public async Task<ChildProcess> StartAsync(string assembly, IEnumerable<string> arguments, IEnumerable<KeyValuePair<string, string>> settings = null) =>
        new("dotnet", [Path.Combine(await ProgramsAsync(), $"{assembly}.dll"), .. arguments], settings);
}
