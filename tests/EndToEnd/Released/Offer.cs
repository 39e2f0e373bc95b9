namespace Headroom.EndToEnd.Tests.Released;

/// <summary>What this build offers to other programs, listed by the program that listed each release's offer.</summary>
public sealed class Offer : IAsyncLifetime
{
    /// <summary>Kept beside the tests, to compare with after a failure.</summary>
    public static string Folder { get; } = Path.Combine(AppContext.BaseDirectory, "offer");

    /// <param name="file">contracts.txt, types.txt or commands.txt.</param>
    public string[] this[string file] => File.ReadAllLines(Path.Combine(Folder, file));

    public async ValueTask InitializeAsync()
    {
        Directory.CreateDirectory(Folder);
        var lister = Path.Combine(Build.OutputOf("tests/Released/Promises"), "Headroom.Promises.dll");
        using var listing = await new ChildProcess("dotnet", [lister, Build.OutputOf("services/Cli"), Folder]).ExitsAsync(0);
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
