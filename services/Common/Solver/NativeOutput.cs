using System.Runtime.InteropServices;

namespace Headroom.Solver;

/// <summary>HiGHS 1.12 prints a stray debugging line whatever its options say, which would spoil a program's results.</summary>
public static partial class NativeOutput
{
    /// <summary>The real standard output, like <see cref="Console.Out"/>. One opened after the diversion would not be.</summary>
    public static Stream StandardOutput { get; } = Console.OpenStandardOutput();

    /// <summary>Sends what native code prints to standard error. Managed streams hold descriptors of their own, and are not moved.</summary>
    public static void Divert()
    {
        StandardOutput.Flush();
        Console.Out.Flush();
        if (!OperatingSystem.IsWindows())
        {
            _ = Duplicate(from: 2, to: 1);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Duplicate(int from, int to);
}
