using System.IO.Compression;
using System.Xml;
using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Tables;

/// <summary>What must be known of an xlsx file before its cells are trusted.</summary>
internal static class WorkbookArchive
{
    public static void Check(string path, string name, Findings findings)
    {
        using var stream = TextFile.OpenBytes(path);
        if (stream.ReadByte() != 'P')
        {
            return;
        }

        using var archive = new ZipArchive(stream, ZipArchiveMode.Read);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InputException(
                name, $"unpacks to more than the limit of {Limits.UnpackedWorkbookBytes / Limits.Megabyte} MB; save it as CSV");
        }

        var sheets = archive.Entries.Where(entry => entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)).ToList();
        if (sheets.Count == 0)
        {
            throw new InputException(name, "is an archive but not an Excel workbook; unpack it, or save it as xlsx or CSV");
        }

        var errors = sheets.Where(sheet => sheet.Name.EndsWith(".xml", StringComparison.Ordinal))
            .SelectMany(sheet => ErrorCells(sheet, name))
            .Take(1000)
            .ToList();
        if (errors.Count > 0)
        {
            findings.Warn(name, $"cells with a formula error such as #REF! are read as blank: {Wording.List(errors)}");
        }
    }

    private static IEnumerable<string> ErrorCells(ZipArchiveEntry sheet, string name)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml.Depth > Limits.Nesting)
            {
                throw new InputException(name, $"is nested deeper than the limit of {Limits.Nesting}");
            }

            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" } && xml.GetAttribute("t") == "e")
            {
                yield return xml.GetAttribute("r") ?? "?";
            }
        }
    }
}
