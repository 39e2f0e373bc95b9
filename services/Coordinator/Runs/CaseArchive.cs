using System.IO.Compression;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Coordinator.Runs;

/// <summary>Reads a zipped case folder. Nothing in it can name a file outside it.</summary>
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

    /// <returns>The folder that holds case.json.</returns>
    private static string Unpack(Stream zip, string folder)
    {
        try
        {
            using var archive = new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Count > MaxEntries || archive.Entries.Sum(entry => (double)(ulong)entry.Length) > MaxUnpackedBytes)
            {
                throw new InputException(Name, $"may hold {MaxEntries} files and unpack to {MaxUnpackedBytes >> 20} MB at most");
            }

            // This refuses an entry that would land outside the folder, makes no links, and reads no more than an entry's stated length.
            archive.ExtractToDirectory(folder);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw new InputException(Name, $"cannot be unpacked: {error.Message.Replace(folder, "", StringComparison.Ordinal)}");
        }

        return Directory.CreateDirectory(folder).GetFiles("case.json", SearchOption.AllDirectories) is [var settings]
            ? settings.DirectoryName!
            : throw new InputException(Name, "must hold one case folder, with its case.json");
    }
}
