using System.IO.Enumeration;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Daily;

/// <summary>The server's daily case folder, and whether it is worth reading again.</summary>
internal sealed class DailyFolder(TimeProvider clock, DailySettings? settings = null)
{
    private const int MostFiles = 10_000;

    // A case may name files outside its folder, and a folder with a busy file in it never comes to rest.
    private static readonly TimeSpan ReadAtLeastEvery = TimeSpan.FromMinutes(5);
    private static readonly string[] NotInputs = [".log", ".lock", ".db", ".db-wal", ".db-shm"];

    private int? lastSeen;
    private (int Files, DateTimeOffset At)? lastRead;

    public bool IsSetUp => settings is not null;

    /// <exception cref="InputException">There is none, or it cannot be used.</exception>
    public Case Read() => CaseReader.Read(
        settings?.CaseFolder
        ?? throw new InputException("daily case", "none is set up here; call the server that has it (--server), or give a case (--case)"));

    /// <summary>
    /// Calls back when the files have changed, and have then stayed the same since the last call, so that none is half written.
    /// </summary>
    public async Task IfChangedAsync(Func<Task> take)
    {
        var (files, now) = (Fingerprint(), clock.GetUtcNow());
        var atRest = files == lastSeen;
        lastSeen = files;
        if (lastRead is not { } read || (atRest && files != read.Files) || now - read.At >= ReadAtLeastEvery)
        {
            await take();
            lastRead = (files, now);
        }
    }

    private int Fingerprint()
    {
        if (!Directory.Exists(settings!.CaseFolder))
        {
            return 0;
        }

        var files = new FileSystemEnumerable<int>(
            settings.CaseFolder,
            (ref file) => HashCode.Combine(file.ToFullPath(), file.Length, file.LastWriteTimeUtc),
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 })
        {
            ShouldIncludePredicate = (ref file) => !file.IsDirectory && !NotInputs.Contains(Path.GetExtension(file.FileName.ToString())),
        };
        return files.Take(MostFiles).Aggregate(0, (sum, file) => sum ^ file);
    }
}
