using System.Runtime.InteropServices;

namespace Headroom.Solver.Highs;

/// <summary>Loads the native HiGHS library, or says what to do where it cannot be loaded. SCIP is no way out, as OR-Tools needs it too.</summary>
internal static class HighsLibrary
{
    private static string FileName =>
        OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1";

    /// <returns>Null when the solver can run here.</returns>
    public static string? Problem()
    {
        try
        {
            Load();
            return null;
        }
        catch (DllNotFoundException missing)
        {
            return missing.Message;
        }
    }

    public static nint Load()
    {
        try
        {
            return NativeLibrary.Load(FileName, typeof(HighsLibrary).Assembly, searchPath: null);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            var platform = RuntimeInformation.RuntimeIdentifier;
            throw new DllNotFoundException($"the solver ({FileName}) cannot be loaded on {platform}. {Remedy(platform)}", error);
        }
    }

    /// <param name="platform">A runtime identifier. A distribution's own .NET names itself, such as ubuntu.24.04-x64.</param>
    public static string Remedy(string platform) => platform.Split('-') switch
    {
        ["linux", "musl", _] => NoMusl,
        [var system, ..] when system.StartsWith("alpine", StringComparison.Ordinal) => NoMusl,
        ["win", "x64"] => $"Install the Microsoft Visual C++ Redistributable for x64. {OnePlatform}",
        ["win", _] => "On Windows it exists only for x64: build and run Headroom with the x64 .NET SDK.",
        [.., "x64" or "arm64"] => OnePlatform,
        _ => "It exists only for x64 and Arm64 processors.",
    };

    private static string NoMusl => "It does not exist for musl, as in Alpine Linux: use a system with glibc, such as Debian.";

    private static string OnePlatform =>
        "A build carries one platform's solver: if this one was made elsewhere or has lost files, install Headroom again on this machine.";
}
