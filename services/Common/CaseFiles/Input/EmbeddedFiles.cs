namespace Headroom.Grid.Input;

internal static class EmbeddedFiles
{
    public static byte[] Read(string name)
    {
        using var resource = typeof(EmbeddedFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
