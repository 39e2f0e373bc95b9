using Headroom.Grid.Input;
using Headroom.Grid.Psse;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <param name="Name">As messages show it: relative to the case folder.</param>
internal sealed record CaseFile(string Path, string Name);

/// <summary>Finds the files that a case names.</summary>
/// <param name="confined">Whether files must lie within the folder, as when someone else has supplied it.</param>
internal sealed class CaseFolder(string folder, bool confined)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".xlsm", ".xls"];
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    private readonly HashSet<string> used = [];

    /// <summary>Files of every kind in the folder itself that nothing has asked for. No link is among them where files must lie within it.</summary>
    public IEnumerable<CaseFile> Unread => Listing(folder, "*")
        .Where(name => !used.Contains(name) && !(confined && LeavesFolder(name)))
        .Select(name => new CaseFile(Path.Join(folder, name), name));

    public static bool IsTable(string name) => TableExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    public static bool IsNetwork(string name) => name.EndsWith(".m", StringComparison.OrdinalIgnoreCase) || RawFile.IsNamed(name);

    public static bool IsDynamics(string name) => name.EndsWith(".dyr", StringComparison.OrdinalIgnoreCase);

    /// <summary>The file of this name, in whatever letter case; it need not exist.</summary>
    public CaseFile Named(string name)
    {
        var path = Resolve(name);
        if (!Path.Exists(path) && Listing(Path.GetDirectoryName(path), Path.GetFileName(path)) is [var alike] && !HasWildcard(name))
        {
            return Named(Path.Join(Path.GetDirectoryName(Slashed(name)), alike));
        }

        used.Add(Path.GetRelativePath(folder, path));
        return new CaseFile(path, name);
    }

    /// <summary>The files that a name with * or ? in its last part stands for, in order of name.</summary>
    public List<CaseFile> Matching(string pattern)
    {
        if (!HasWildcard(pattern))
        {
            return [Named(pattern)];
        }

        var path = Resolve(pattern);
        var names = Listing(Path.GetDirectoryName(path), Path.GetFileName(path));
        return names.Count is > 0 and <= Limits.FilesPerSeries
            ? [.. names.Select(name => Named(Path.Join(Path.GetDirectoryName(Slashed(pattern)), name)))]
            : throw new InputException(
                pattern, names.Count == 0 ? "no file matches" : $"matches more than the limit of {Count(Limits.FilesPerSeries, "file")}");
    }

    /// <summary>The table with this name and any of the usual extensions, if there is one.</summary>
    public CaseFile? Table(string stem)
    {
        var alike = Listing(folder, $"{stem}.*").FindAll(name => Path.GetFileNameWithoutExtension(name).Length == stem.Length);
        var tables = alike.Exists(IsTable)
            ? alike.FindAll(IsTable)
            : alike.FindAll(name => name.EndsWith(".txt", StringComparison.OrdinalIgnoreCase));
        return tables.Count switch
        {
            0 => null,
            1 => Named(tables[0]),
            _ => throw new InputException(
                tables[0],
                $"the folder also has {List(tables.Skip(1))}; remove all but one, or name it in case.json: \"{stem}\": \"{tables[0]}\""),
        };
    }

    public InputException Missing(string stem) => new($"{stem}.csv", $"the file is missing{Names.Suggestion($"{stem}.csv", Unread.Select(file => file.Name).Where(IsTable))}");

    private static bool HasWildcard(string name) => Path.GetFileName(Slashed(name)).AsSpan().ContainsAny('*', '?');

    private static string Slashed(string name) => name.Replace('\\', '/');

    // Excel leaves a lock file beside any workbook that is open.
    private static List<string> Listing(string? directory, string pattern) => !Directory.Exists(directory) || pattern.Length == 0 ? []
        : [.. Directory.EnumerateFiles(directory, pattern, AnyCase).Select(path => Path.GetFileName(path))
            .Where(name => !name.StartsWith("~$", StringComparison.Ordinal)).Order(StringComparer.Ordinal)];

    private string Resolve(string name)
    {
        var relative = Slashed(name);
        if (relative.Length == 0 || relative.Any(char.IsControl))
        {
            throw new InputException("case.json", $"{Quote(name)} is not a file's name");
        }

        if (confined && (Path.IsPathRooted(relative) || relative.Contains(':', StringComparison.Ordinal) || LeavesFolder(relative)))
        {
            throw new InputException(
                "case.json", $"{Quote(name)} must lie within the case folder: absolute paths, '..' and links are not allowed here");
        }

        return Path.GetFullPath(Path.Combine(folder, relative));
    }

    private bool LeavesFolder(string relative)
    {
        var path = folder;
        foreach (var part in relative.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            path = Path.Join(path, part);
            if (part.TrimEnd() == ".." || (Path.Exists(path) && new FileInfo(path).LinkTarget is not null))
            {
                return true;
            }
        }

        return false;
    }
}
