using Headroom.Reporting.Folders;
using Headroom.V1;

namespace Headroom.Reporting;

public static class ResultFolder
{
    /// <summary>
    /// Replaces the result in a folder. Every file is on disk before any takes its place, an earlier result's files go
    /// before the new ones come, and summary.json comes last: where it stands, the set is whole. Only files that are as
    /// Headroom wrote them are replaced or removed.
    /// </summary>
    /// <param name="alsoReplaces">Has no effect: the folder's manifest names every file of an earlier result.</param>
    /// <exception cref="InputException">The folder cannot be written, or another file is in the way.</exception>
    public static void Write(string folder, IReadOnlyDictionary<string, byte[]> files, IEnumerable<string>? alsoReplaces = null) =>
        Replace(folder, Streamed(files), keepsSchedule: false);

    /// <summary>As <see cref="Write"/>, for files that may be too large to hold in memory.</summary>
    internal static void WriteStreams(string folder, IReadOnlyDictionary<string, Stream> files) => Replace(folder, files, keepsSchedule: false);

    internal static Dictionary<string, Stream> Streamed(IReadOnlyDictionary<string, byte[]> files) =>
        files.ToDictionary(file => file.Key, Stream (file) => new MemoryStream(file.Value));

    /// <summary>As <see cref="Write"/>, for a command that makes no schedule: it refuses a folder that holds one.</summary>
    internal static void WriteUnlessScheduled(string folder, IReadOnlyDictionary<string, byte[]> files) =>
        Replace(folder, Streamed(files), keepsSchedule: true);

    /// <summary>Finds before the work starts what would stop the result from being written, and leaves nothing behind.</summary>
    /// <param name="names">Every file that the result may have.</param>
    /// <param name="keepsSchedule">The command makes no schedule, so it must not remove one.</param>
    /// <exception cref="InputException">The folder cannot be written, or another file is in the way.</exception>
    internal static void Check(string folder, IEnumerable<string> names, bool keepsSchedule) => Explained(folder, () =>
    {
        var existing = Path.GetFullPath(folder);
        while (!Path.Exists(existing))
        {
            existing = Path.GetDirectoryName(existing) ?? throw new DirectoryNotFoundException($"{existing} does not exist.");
        }

        if (!Directory.Exists(existing))
        {
            throw Unwritable(folder, $"{existing} is a file. Move it");
        }

        Staging(existing).Delete();
        if (Directory.Exists(folder))
        {
            using var manifest = FolderManifest.Open(folder);
            new FolderContents(folder, manifest).RequireRoomFor(names, keepsSchedule);
        }
    });

    private static void Replace(string folder, IReadOnlyDictionary<string, Stream> files, bool keepsSchedule)
    {
        if (files.Keys.FirstOrDefault(name => name != Path.GetFileName(name)) is { } path)
        {
            throw new ArgumentException($"{path} is not a plain file name.", nameof(files));
        }

        Explained(folder, () =>
        {
            var staging = Staging(folder);
            try
            {
                foreach (var (name, content) in files)
                {
                    WriteToDisk(Path.Combine(staging.FullName, name), content);
                }

                Swap(folder, staging.FullName, [.. files.Keys], keepsSchedule);
            }
            finally
            {
                staging.Delete(recursive: true);
            }
        });
    }

    private static void WriteToDisk(string path, Stream content)
    {
        try
        {
            using var stream = File.Create(path);
            content.CopyTo(stream);
            stream.Flush(flushToDisk: true);
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException($"{Path.GetFileName(path)} is larger than a file may be here");
        }
    }

    private static void Swap(string folder, string staging, IReadOnlyList<string> names, bool keepsSchedule)
    {
        using var manifest = FolderManifest.Open(folder);
        var contents = new FolderContents(folder, manifest);
        contents.RequireRoomFor(names, keepsSchedule);

        // Both sets are listed first, so that whatever a crash leaves is still known as Headroom's.
        manifest.Add(folder, contents.Own);
        manifest.Add(staging, names);
        foreach (var name in contents.Own.OrderBy(name => name != ResultFiles.Summary))
        {
            File.Delete(Path.Combine(folder, name));
        }

        foreach (var name in names.OrderBy(name => name == ResultFiles.Summary))
        {
            File.Move(Path.Combine(staging, name), Path.Combine(folder, name));
        }

        manifest.Replace(folder, names);
    }

    // Inside the folder, so that each move is a rename within one file system.
    private static DirectoryInfo Staging(string folder) => Directory.CreateDirectory(Path.Combine(folder, $".headroom-{Guid.NewGuid():N}"));

    private static void Explained(string folder, Action write)
    {
        try
        {
            write();
        }
        catch (UnauthorizedAccessException)
        {
            throw Unwritable(folder, "permission is denied. Allow this user to write there");
        }
        catch (IOException error)
        {
            throw Unwritable(folder, $"{error.Message.TrimEnd('.')}. Check that the disk is writable and has room");
        }
    }

    private static InputException Unwritable(string folder, string cause) =>
        new(folder, $"cannot write the result here: {cause}, or name another folder with --out");
}
