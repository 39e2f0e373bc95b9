using System.Globalization;
using System.Runtime.InteropServices;

namespace Headroom.Coordinator.Store;

/// <summary>
/// How large the embedded store's file may grow. SQLite writes to a log first, and a log that does not fit into the file
/// blocks every write, even one that removes runs. So growth is stopped short of that, and some space is set aside for pruning.
/// </summary>
internal sealed class StoreRoom(string file)
{
    private const long LogBytes = 1024 * 1024;
    private const long SetAsideBytes = 4 * LogBytes;
    private const int FileSizeResource = 1;
    private const int FileSizeSignal = 25;

    // The signal would end the process, where a failed write can be reported.
    private static readonly PosixSignalRegistration? IgnoredSignal = OperatingSystem.IsWindows()
        ? null
        : PosixSignalRegistration.Create((PosixSignal)FileSizeSignal, signal => signal.Cancel = true);

    private readonly string setAsideFile = $"{file}-spare";
    private readonly string shortageFile = $"{file}-full";
    private long shortageBytes;

    /// <summary>This process's limit on the size of a file.</summary>
    public static long FileLimitBytes =>
        IgnoredSignal is not null && GetLimit(FileSizeResource, out var limit) == 0 ? (long)Math.Min(limit.Soft, long.MaxValue) : long.MaxValue;

    /// <summary>What is added goes to the log and then to the file, so it needs its space twice.</summary>
    public long LargestFileBytes => Math.Min(FileLimitBytes, new FileInfo(file).Length + (Math.Max(FreeDiskBytes - LogBytes, 0) / 2));

    /// <summary>The room that proved too little for a write, by any process, since the store was last pruned.</summary>
    public long ShortageBytes
    {
        get
        {
            var noted = "";
            Try(() => noted = File.Exists(shortageFile) ? File.ReadAllText(shortageFile) : "");
            return Math.Max(shortageBytes, long.TryParse(noted, CultureInfo.InvariantCulture, out var bytes) ? bytes : 0);
        }
    }

    private long FreeDiskBytes
    {
        get
        {
            // Some network file systems do not say.
            var bytes = long.MaxValue;
            Try(() => bytes = new DriveInfo(Path.GetDirectoryName(file)!) is { TotalSize: > 0 } disk ? disk.AvailableFreeSpace : bytes);
            return bytes;
        }
    }

    public void NoteShortage(long roomBytes)
    {
        shortageBytes = roomBytes;
        Try(() => File.WriteAllText(shortageFile, roomBytes.ToString(CultureInfo.InvariantCulture)));
    }

    public void ForgetShortage()
    {
        shortageBytes = 0;
        Try(() => File.Delete(shortageFile));
    }

    /// <summary>Sets space aside while the disk has plenty, and gives it up when the store could not even be opened without it.</summary>
    public void AdjustSetAside()
    {
        if (FreeDiskBytes < LogBytes)
        {
            Try(() => File.Delete(setAsideFile));
        }
        else if (FreeDiskBytes > 2 * SetAsideBytes && FileLimitBytes > SetAsideBytes && !File.Exists(setAsideFile))
        {
            Try(() => File.OpenHandle(setAsideFile, FileMode.CreateNew, FileAccess.Write, preallocationSize: SetAsideBytes).Dispose());
        }
    }

    // These are precautions. A fault that defeats them shows in the store's own reads and writes.
    private static void Try(Action precaution)
    {
        try
        {
            precaution();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
        }
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, out Limit limit);

    private readonly record struct Limit(ulong Soft, ulong Hard);
}
