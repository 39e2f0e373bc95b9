using System.Runtime.InteropServices;

namespace Headroom.Solver;

/// <summary>HiGHS 1.12 prints a stray debugging line whatever its options say, which would spoil a program's results.</summary>
public static partial class NativeOutput
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;

    /// <summary>The real standard output, like <see cref="Console.Out"/>. One opened after the diversion might not be.</summary>
    public static Stream StandardOutput { get; private set; } = Console.OpenStandardOutput();

    /// <summary>Discards what native code prints. Call it first: what the program writes through <see cref="Console"/> is kept.</summary>
    public static void Divert()
    {
        if (OperatingSystem.IsWindows())
        {
            DivertOnWindows();
        }
        else
        {
            DivertOnUnix();
        }
    }

    private static void DivertOnUnix()
    {
        // Once opened, the managed streams hold descriptors of their own.
        StandardOutput.Flush();
        Console.Out.Flush();

        // .NET asks this descriptor for the terminal's width, so it cannot be the null device. C's stream is replaced instead.
        _ = Unix.Duplicate(ErrorDescriptor, OutputDescriptor);

        // In musl the stream is a constant, and no solver runs there.
        var isMusl = RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal)
            || RuntimeInformation.RuntimeIdentifier.StartsWith("alpine", StringComparison.Ordinal);
        var name = OperatingSystem.IsMacOS() ? "__stdoutp" : "stdout";
        if (isMusl || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out var stream))
        {
            return;
        }

        var discard = Unix.OpenStream("/dev/null", "w");
        if (discard != 0)
        {
            Marshal.WriteIntPtr(stream, discard);
        }
    }

    // Replacing the descriptor closes the process's handle, so the managed streams move to a copy of it.
    private static void DivertOnWindows()
    {
        var discard = Windows.OpenStream("NUL", "w");
        var copy = discard == 0 || Windows.HandleOf(OutputDescriptor) < 0 ? -1 : Windows.Duplicate(OutputDescriptor);
        if (copy < 0)
        {
            return;
        }

        _ = Windows.Duplicate(Windows.DescriptorOf(discard), OutputDescriptor);
        _ = Windows.SetStdHandle(Windows.StandardOutputHandle, Windows.HandleOf(copy));
        StandardOutput = Console.OpenStandardOutput();
        Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), Console.Out.Encoding) { AutoFlush = true });
    }

    private static partial class Unix
    {
        [LibraryImport("libc", EntryPoint = "dup2")]
        public static partial int Duplicate(int from, int to);

        [LibraryImport("libc", EntryPoint = "fopen", StringMarshalling = StringMarshalling.Utf8)]
        public static partial nint OpenStream(string path, string mode);
    }

    private static partial class Windows
    {
        public const int StandardOutputHandle = -11;

        // The C runtime that highs.dll prints through.
        private const string Runtime = "ucrtbase.dll";

        [LibraryImport(Runtime, EntryPoint = "_dup")]
        public static partial int Duplicate(int descriptor);

        [LibraryImport(Runtime, EntryPoint = "_dup2")]
        public static partial int Duplicate(int from, int to);

        [LibraryImport(Runtime, EntryPoint = "fopen", StringMarshalling = StringMarshalling.Utf8)]
        public static partial nint OpenStream(string path, string mode);

        [LibraryImport(Runtime, EntryPoint = "_fileno")]
        public static partial int DescriptorOf(nint stream);

        [LibraryImport(Runtime, EntryPoint = "_get_osfhandle")]
        public static partial nint HandleOf(int descriptor);

        [LibraryImport("kernel32.dll")]
        public static partial int SetStdHandle(int which, nint handle);
    }
}
