using System.Text;
using System.Text.Unicode;
using Headroom.V1;

namespace Headroom.Grid.Input;

/// <summary>Opens a text file in the encoding that its bytes show.</summary>
internal static class TextFile
{
    private const int SampleBytes = 1 << 20;
    private const int GuessedBytes = 1 << 14;

    public static void AllowCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string ReadAll(string path, string name, long mostBytes, Findings findings)
    {
        FileSize.Check(path, name, mostBytes);
        using var reader = Open(path, Detect(path, name, stated: null, findings, hasSetting: false));
        return reader.ReadToEnd().TrimEnd('\x1a', '\0').TrimStart('\uFEFF');
    }

    public static StreamReader Open(string path, Encoding encoding) =>
        new(OpenBytes(path), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 14);

    /// <summary>A spreadsheet may still hold the file open.</summary>
    public static FileStream OpenBytes(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static Encoding? Named(string name)
    {
        AllowCodePages();
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <param name="hasSetting">Whether the user can state the encoding of this kind of file.</param>
    public static Encoding Detect(string path, string name, Encoding? stated, Findings findings, bool hasSetting = true)
    {
        using var stream = OpenBytes(path);
        var buffer = new byte[Math.Min(stream.Length, SampleBytes)];
        var sample = buffer.AsSpan(0, stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
        if (Wide(sample) is { } wide)
        {
            findings.Infer(name, $"encoded as {wide.WebName}");
            return wide;
        }

        if (sample.TrimEnd((byte)0).Contains((byte)0))
        {
            throw new InputException(name, "is not a text file; if it is an archive, unpack it first");
        }

        if (stated is not null || sample is [0xEF, 0xBB, 0xBF, ..])
        {
            return stated ?? Encoding.UTF8;
        }

        // The sample may end in the middle of a character.
        if (Utf8.IsValid(sample.Length == SampleBytes ? sample[..(sample.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)] : sample))
        {
            return Encoding.UTF8;
        }

        var likely = DoubleByteText.Readings(sample[..Math.Min(sample.Length, GuessedBytes)].ToArray()).FirstOrDefault();
        var advice = likely.Name is null ? "if names look wrong, save it as UTF-8" : $"it looks like {likely.Name}, so save it as UTF-8";
        var setting = hasSetting ? $" or set {Wording.Setting("encoding")}{(likely.Name is null ? "" : $" to {likely.Setting}")}" : "";
        findings.Warn(name, $"is not UTF-8 and was read as Windows-1252; {advice}{setting}");
        return Named("windows-1252")!;
    }

    private static Encoding? Wide(ReadOnlySpan<byte> sample) => sample switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, > 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, 0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
