using Headroom.V1;

namespace Headroom.Reporting;

public static class ResultFolder
{
    /// <summary>
    /// Replaces the result in a folder. Every file is on disk before any takes its place, an earlier run's files go
    /// before the new ones come, and summary.json comes last: where it stands, the set is whole. Other files are left alone.
    /// </summary>
    /// <param name="alsoReplaces">Names, beyond a run's own, that an earlier result may have left.</param>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Write(string folder, IReadOnlyDictionary<string, byte[]> files, IEnumerable<string>? alsoReplaces = null)
    {
        if (files.Keys.FirstOrDefault(name => name != Path.GetFileName(name)) is { } path)
        {
            throw new ArgumentException($"{path} is not a plain file name.", nameof(files));
        }

        try
        {
            Replace(folder, files, [ResultFiles.Summary, .. ResultFiles.Names, .. files.Keys, .. alsoReplaces ?? []]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, $"cannot write the result here: {error.Message}");
        }
    }

    private static void Replace(string folder, IReadOnlyDictionary<string, byte[]> files, string[] replaced)
    {
        if (files.Keys.FirstOrDefault(name => Directory.Exists(Path.Combine(folder, name))) is { } taken)
        {
            throw new IOException($"{taken} is a folder.");
        }

        // Inside the folder, so that each move is a rename within one file system.
        var staging = Directory.CreateDirectory(Path.Combine(folder, $".headroom-{Guid.NewGuid():N}"));
        try
        {
            foreach (var (name, content) in files)
            {
                using var stream = File.Create(Path.Combine(staging.FullName, name));
                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            foreach (var old in replaced.Select(name => Path.Combine(folder, name)).Where(File.Exists))
            {
                File.Delete(old);
            }

            foreach (var name in files.Keys.OrderBy(name => name == ResultFiles.Summary))
            {
                File.Move(Path.Combine(staging.FullName, name), Path.Combine(folder, name), overwrite: true);
            }
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }
}
