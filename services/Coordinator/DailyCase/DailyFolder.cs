using System.Collections.Concurrent;
using System.IO.Enumeration;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.DailyCase;

/// <summary>The server's daily case folder: whether it is worth reading again, and why it cannot be used.</summary>
internal sealed class DailyFolder(TimeProvider clock, DailySettings? settings = null)
{
    private const int MostFiles = 10_000;

    // A case may name files outside its folder.
    private static readonly TimeSpan ReadAtLeastEvery = TimeSpan.FromMinutes(5);

    // A folder with a busy file in it never comes to rest.
    private static readonly TimeSpan LongestWaitForRest = TimeSpan.FromSeconds(20);
    private static readonly string[] NotInputs = [".log", ".lock", ".db", ".db-wal", ".db-shm"];

    private readonly ConcurrentDictionary<string, string> misfits = new();
    private volatile Contents? lastRead;
    private volatile Taking? lastTaken;
    private (int Files, DateTimeOffset BusySince)? lastSeen;

    public bool IsSetUp => settings is not null;

    /// <exception cref="InputException">There is none, or it cannot be used.</exception>
    public Case Read()
    {
        var path = settings?.CaseFolder
            ?? throw new InputException("daily case", "none is set up here; call the server that has it (--server), or give a case (--case)");
        var files = Fingerprint();
        var source = CaseReader.Read(path);
        lastRead = new Contents(files, source);
        return source;
    }

    /// <summary>The case as it is now, shared and not to be changed. Null where there is none, or it cannot be used.</summary>
    public Case? Current()
    {
        try
        {
            return !IsSetUp ? null : lastRead is { } read && read.Files == Fingerprint() ? read.Case : Read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Whether the files have changed since the days last took them in.</summary>
    public bool HasNews() => IsSetUp && (lastTaken is not { } taken || (taken.WasAtRest && taken.Files != Fingerprint()));

    /// <returns>Why the folder cannot be used for this day. Empty while it can, and null before it has been read.</returns>
    public string? ProblemOn(string date) => (lastTaken?.Problem, misfits.GetValueOrDefault(date)) switch
    {
        (null, _) => null,
        ({ Length: > 0 } problem, _) => $"The daily case folder cannot be read: {FirstLine(problem)}",
        (_, { Length: > 0 } misfit) => $"The daily case folder does not fit this day: {FirstLine(misfit)}",
        _ => "",
    };

    /// <param name="misfit">Why the case, though it can be read, gives no such day. Empty if it does.</param>
    public void NoteMisfit(string date, string misfit)
    {
        if (misfit.Length > 0)
        {
            misfits[date] = misfit;
        }
        else
        {
            misfits.TryRemove(date, out _);
        }
    }

    /// <summary>
    /// Calls back when the files have changed, and have then stayed the same since the last call, so that none is half written.
    /// </summary>
    /// <param name="take">Returns why the files cannot be read, or nothing.</param>
    public async Task IfChangedAsync(Func<Task<string>> take)
    {
        var (files, now) = (Fingerprint(), clock.GetUtcNow());
        var atRest = lastSeen is null || files == lastSeen.Value.Files;
        var busySince = atRest || lastTaken?.Files == lastSeen!.Value.Files ? now : lastSeen.Value.BusySince;
        lastSeen = (files, busySince);
        var isBusy = now - busySince >= LongestWaitForRest;
        if (lastTaken is not { } taken || isBusy || (atRest && (files != taken.Files || !taken.WasAtRest || now - taken.At >= ReadAtLeastEvery)))
        {
            lastTaken = new Taking(files, now, atRest, await take());
        }
    }

    private static string FirstLine(string message) => message.Split('\n')[0];

    private int Fingerprint()
    {
        try
        {
            var files = new FileSystemEnumerable<int>(
                settings!.CaseFolder,
                (ref file) => HashCode.Combine(file.ToFullPath(), file.Length, file.LastWriteTimeUtc),
                new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 })
            {
                ShouldIncludePredicate = (ref file) => !file.IsDirectory && !NotInputs.Contains(Path.GetExtension(file.FileName.ToString())),
            };
            return files.Take(MostFiles).Aggregate(0, (sum, file) => sum ^ file);
        }
        catch (IOException)
        {
            // Reading the case then says what is wrong.
            return 0;
        }
    }

    private sealed record Contents(int Files, Case Case);

    private sealed record Taking(int Files, DateTimeOffset At, bool WasAtRest, string Problem);
}
