using Headroom.V1;

namespace Headroom.Reporting.Folders;

/// <summary>Tells the files in a result folder that are as Headroom wrote them from everything else, which is the user's.</summary>
internal sealed class FolderContents
{
    private readonly string folder;
    private readonly ILookup<string, string> hashes;

    public FolderContents(string folder, FolderManifest manifest)
    {
        (this.folder, hashes) = (folder, manifest.Hashes);
        List<string> listed = [.. hashes.Where(file => HasOneOf(file, Path.Combine(folder, file.Key))).Select(file => file.Key)];
        var isListed = listed.Contains(ResultFiles.Summary);
        Own = isListed ? listed : [.. listed.Union(UnlistedResult.FilesIn(folder))];
    }

    public IReadOnlyList<string> Own { get; }

    /// <param name="names">The files that the result may have.</param>
    /// <param name="keepsSchedule">The result has no schedule to offer in place of one that is there.</param>
    /// <exception cref="InputException">Writing the result would lose something.</exception>
    public void RequireRoomFor(IEnumerable<string> names, bool keepsSchedule)
    {
        List<InputProblem> problems =
        [
            .. names.Distinct().Except(Own).Where(name => Path.Exists(Path.Combine(folder, name)))
                .Select(name => Problem(name, $"{Obstacle(name)}, and the result would replace it. Move it, or name another folder with --out")),
            .. Own.Where(name => keepsSchedule && name is ResultFiles.Schedule or ResultFiles.InsecureSchedule)
                .Select(name => Problem(name, "this command makes no schedule, and its result would remove this one. Name another folder with --out")),
        ];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    private static bool HasOneOf(IEnumerable<string> hashes, string path) => File.Exists(path) && hashes.Contains(FolderManifest.HashOf(path));

    private InputProblem Problem(string name, string message) => new() { File = Path.Combine(folder, name), Message = message };

    private string Obstacle(string name) =>
        Directory.Exists(Path.Combine(folder, name)) ? "this is a folder"
        : hashes.Contains(name) ? "this file has changed since Headroom wrote it"
        : "this file is not part of an earlier result";
}
