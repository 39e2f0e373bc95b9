namespace Headroom.Coordinator.Store;

/// <summary>
/// Who drives a run. A server's runs belong to whichever server next has the store. A command's runs are its own,
/// and it holds a file lock while it lives, so that other processes can tell when they have been abandoned.
/// </summary>
internal sealed class Ownership : IDisposable
{
    public const string Server = "";

    private readonly string? storeFolder;
    private readonly FileStream? held;

    private Ownership(string owner, string? storeFolder)
    {
        Owner = owner;
        this.storeFolder = storeFolder;
        held = owner == Server ? null : Lock(owner, FileMode.CreateNew);
    }

    public string Owner { get; }

    public static Ownership OfServer(string? storeFolder) => new(Server, storeFolder);

    public static Ownership OfCommand(string storeFolder) => new(Guid.NewGuid().ToString("N"), storeFolder);

    public bool IsGone(string owner)
    {
        if (owner == Server || owner == Owner || storeFolder is null)
        {
            return false;
        }

        try
        {
            Lock(owner, FileMode.OpenOrCreate).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public void Dispose() => held?.Dispose();

    private FileStream Lock(string owner, FileMode mode) => new(
        Path.Combine(storeFolder!, $"{owner}.lock"), mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
}
