namespace Headroom.Coordinator.Store;

/// <summary>Someone else has written first. It rolls the transaction back, and never leaves the store's classes.</summary>
internal sealed class WriteConflictException : Exception
{
    public static void ThrowIfNone(int rowsWritten)
    {
        if (rowsWritten == 0)
        {
            throw new WriteConflictException();
        }
    }
}
