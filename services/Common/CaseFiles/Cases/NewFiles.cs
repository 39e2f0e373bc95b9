using Headroom.Grid.Input;
using Headroom.V1;

namespace Headroom.Grid.Cases;

internal static class NewFiles
{
    /// <exception cref="InputException">The folder already holds one of these files.</exception>
    public static void CheckFree(string folder, IEnumerable<string> names)
    {
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new InputException("", "the folder's name is empty");
        }

        var existing = names.Where(name => Path.Exists(Path.Combine(folder, name))).ToList();
        if (existing.Count > 0)
        {
            throw new InputException(folder, $"already holds {Wording.List(existing)}; name a new or empty folder");
        }
    }

    /// <summary>Writes all of the files or none, and never over a file that exists.</summary>
    public static void Write(string folder, IReadOnlyDictionary<string, byte[]> files)
    {
        CheckFree(folder, files.Keys);
        var written = new List<string>();
        try
        {
            Directory.CreateDirectory(folder);
            foreach (var (name, content) in files)
            {
                using var stream = new FileStream(Path.Combine(folder, name), FileMode.CreateNew);
                written.Add(stream.Name);
                stream.Write(content);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            written.ForEach(File.Delete);
            throw new InputException(folder, $"cannot be written: {error.Message}");
        }
    }
}
