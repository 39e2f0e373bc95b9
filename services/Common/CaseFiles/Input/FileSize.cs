using Headroom.V1;

namespace Headroom.Grid.Input;

internal static class FileSize
{
    public static void Check(string path, string name, long mostBytes)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
        {
            file = (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
        }

        if (!file.Exists)
        {
            throw new InputException(name, Directory.Exists(path) ? "is a folder, not a file" : "the file is missing");
        }

        if (file.Length > mostBytes)
        {
            throw new InputException(name, $"is larger than the limit of {mostBytes / Limits.Megabyte} MB for this kind of file");
        }

        if (file.Length == 0)
        {
            throw new InputException(name, "the file is empty");
        }
    }
}
