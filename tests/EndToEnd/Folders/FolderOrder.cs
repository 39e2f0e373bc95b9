using System.Xml.Linq;

namespace Headroom.EndToEnd.Tests.Folders;

/// <summary>A project's folders, lowest first. A subfolder that is not listed counts as part of its parent.</summary>
internal sealed class FolderOrder(params string[] folders)
{
    private const string Root = ".";

    /// <summary>A project that declares no order may have only root files.</summary>
    public static FolderOrder Read(string projectFile) =>
        new(XDocument.Load(projectFile).Descendants("FolderOrder").SingleOrDefault()?.Value
            .Split((char[])null, StringSplitOptions.RemoveEmptyEntries) ?? [Root]);

    public List<string> Faults(List<string> files, List<TypeUse> uses) =>
    [
        .. files.Where(file => Rank(file) < 0).Select(file => $"{file} is in {FolderOf(file)}, which FolderOrder does not list"),
        .. folders.Except(files.Select(FolderOf)).Select(folder => $"FolderOrder lists {folder}, which holds no code"),
        .. uses.Where(use => Rank(use.File) >= 0 && Rank(use.File) < Rank(use.DeclaredIn))
            .Select(use => $"{use.File} uses {use.Type} of {use.DeclaredIn}, which is above it"),
    ];

    private int Rank(string file) => Array.IndexOf(folders, FolderOf(file));

    private string FolderOf(string file) =>
        folders.Where(folder => file.StartsWith($"{folder}/", StringComparison.Ordinal)).MaxBy(folder => folder.Length)
        ?? (file.Split('/') is [var top, _, ..] ? top : Root);
}
