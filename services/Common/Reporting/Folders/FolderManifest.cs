using System.Security.Cryptography;
using System.Text;

namespace Headroom.Reporting.Folders;

/// <summary>
/// The name and hash of each file that Headroom wrote in a folder, in the form that sha256sum reads.
/// While it is open, no other command writes a result there.
/// </summary>
internal sealed class FolderManifest : IDisposable
{
    public const string Name = ".headroom.sha256";

    private const string Separator = "  ";
    private const int AttemptsToOpen = 100;
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(50);

    private readonly FileStream file;

    private FolderManifest(FileStream file)
    {
        this.file = file;
        using var reader = new StreamReader(file, leaveOpen: true);
        Hashes = reader.ReadToEnd().Split('\n').Select(line => line.Split(Separator, 2))
            .Where(parts => parts is [_, var name] && name == Path.GetFileName(name))
            .ToLookup(parts => parts[1], parts => parts[0]);
    }

    /// <summary>By file name, as they were on opening. A write that was cut short leaves both the old hash and the new.</summary>
    public ILookup<string, string> Hashes { get; }

    public static FolderManifest Open(string folder)
    {
        var path = Path.Combine(folder, Name);
        if (new FileInfo(path).LinkTarget is not null)
        {
            throw new IOException($"{Name} is a link.");
        }

        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return new(new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));
            }
            catch (IOException) when (attempt < AttemptsToOpen && File.Exists(path))
            {
                Thread.Sleep(BetweenAttempts);
            }
        }
    }

    public static string HashOf(string path)
    {
        using var content = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    /// <summary>Lists these files beside those that are listed already.</summary>
    public void Add(string folder, IEnumerable<string> names) => Append(Lines(folder, names));

    /// <summary>Lists these files alone.</summary>
    public void Replace(string folder, IEnumerable<string> names)
    {
        var lines = Lines(folder, names);
        file.SetLength(0);
        Append(lines);
    }

    public void Dispose()
    {
        var isEmpty = file.Length == 0;
        file.Dispose();
        if (isEmpty)
        {
            File.Delete(file.Name);
        }
    }

    private static byte[] Lines(string folder, IEnumerable<string> names) =>
        Encoding.UTF8.GetBytes(string.Concat(names.Select(name => $"{HashOf(Path.Combine(folder, name))}{Separator}{name}\n")));

    private void Append(byte[] lines)
    {
        file.Seek(0, SeekOrigin.End);
        file.Write(lines);
        file.Flush(flushToDisk: true);
    }
}
