using System.IO.Compression;
using Headroom.Grid.Cases;
using Headroom.Grid.Writing;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Coordinator.Archives;

/// <summary>Reads and writes a zipped case folder. Nothing in an upload can name a file outside it.</summary>
internal static class CaseArchive
{
    public const int MaxEntries = 1000;
    public const long MaxUnpackedBytes = 1024L * 1024 * 1024;

    private const string Name = "the upload";

    /// <exception cref="InputException">Lists every problem of the archive or its case.</exception>
    public static Case Read(Stream zip)
    {
        var scratch = Directory.CreateTempSubdirectory("headroom-upload-");
        try
        {
            return CaseReader.Read(Unpack(zip, Path.Combine(scratch.FullName, "case")), confined: true);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    public static byte[] Write(Case source) => ZipFiles.Of(CaseWriter.Files(source), "case/");

    /// <returns>The folder that holds case.json.</returns>
    private static string Unpack(Stream zip, string folder)
    {
        using var archive = Open(zip);
        Directory.CreateDirectory(folder);
        foreach (var entry in archive.Entries)
        {
            Extract(entry, folder);
        }

        var anyCase = new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive };
        return Directory.GetFiles(folder, "case.json", anyCase) is [var settings]
            ? Path.GetDirectoryName(settings)!
            : throw new InputException(Name, "must hold one case folder, with its case.json");
    }

    private static ZipArchive Open(Stream zip)
    {
        try
        {
            var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
            return archive.Entries.Count <= MaxEntries && archive.Entries.Sum(entry => (double)(ulong)entry.Length) <= MaxUnpackedBytes
                ? archive
                : throw new InputException(Name, $"may hold {MaxEntries} files and unpack to {MaxUnpackedBytes >> 20} MB at most");
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException(Name, "is not a zip file, or is cut short; zip the case's folder and send it again");
        }
    }

    // This makes no links, and reads no more than the entry's stated length.
    private static void Extract(ZipArchiveEntry entry, string folder)
    {
        // Some Windows tools write backslashes between folders.
        var name = entry.FullName.Replace('\\', '/');
        InputException Refusal(string cause) => new(Name, $"cannot be unpacked: {Quote(name)} {cause}");
        if (name.EndsWith('/'))
        {
            return;
        }

        try
        {
            var path = Path.GetFullPath(name, folder);
            var cause = !path.StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal) ? "lies outside the archive's folder"
                : entry.IsEncrypted ? "is encrypted; zip the case without a password"
                : Path.Exists(path) ? "is in it twice"
                : null;
            if (cause is not null)
            {
                throw Refusal(cause);
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var content = entry.Open();
            using var file = File.Create(path);
            content.CopyTo(file);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Refusal(error is InvalidDataException ? "is damaged, or is packed by a method other than Deflate" : "cannot be written as a file");
        }
    }

    private static bool IsDamage(Exception error) => error is InvalidDataException or IOException or ArgumentException or NotSupportedException;
}
