using System.Runtime;

namespace Headroom.Cli.Runs;

/// <summary>
/// Has .NET compile, on an idle core, the methods that the last run needed. ReadyToRun leaves thousands of generic ones to compile.
/// .NET rewrites its file in place, so each command records in a file of its own, which then replaces the shared one whole.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    public const string FileName = "startup.profile";

    private readonly string sharedPath;
    private readonly string ownPath;

    private StartupProfile(string folder)
    {
        sharedPath = Path.Combine(folder, FileName);
        ownPath = $"{sharedPath}.{Guid.NewGuid():N}";
        IfPossible(() => File.Copy(sharedPath, ownPath));
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(ownPath));

        // It has been read, and a command that is killed should leave nothing behind.
        IfPossible(() => File.Delete(ownPath));
    }

    /// <returns>Null where there is no store yet to keep a profile in.</returns>
    public static StartupProfile? Start(string storeFolder) => Directory.Exists(storeFolder) ? new StartupProfile(Path.GetFullPath(storeFolder)) : null;

    /// <summary>For a command that ran to its end, and so has compiled what the next will need.</summary>
    public void Keep()
    {
        ProfileOptimization.StartProfile(null);
        IfPossible(() => File.Move(ownPath, sharedPath, overwrite: true));
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        IfPossible(() => File.Delete(ownPath));
    }

    private static void IfPossible(Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a profile, a command is only a little slower.
        }
    }
}
