using System.IO.Compression;
using Headroom.Grid.Input;
using Headroom.Grid.Psse;
using Headroom.Grid.Tests.Cases;
using Headroom.Grid.Tests.Psse;

namespace Headroom.Grid.Tests.Tables;

public sealed class LimitTests : IDisposable
{
    private readonly SmallCase folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("case.json", Limits.SettingsBytes)]
    [InlineData("generators.csv", Limits.TableBytes)]
    [InlineData("network.m", Limits.NetworkBytes)]
    [InlineData("grid.raw", Limits.NetworkBytes)]
    [InlineData("grid.dyr", Limits.NetworkBytes)]
    public void A_file_over_its_size_is_not_opened(string name, long limit)
    {
        if (name.StartsWith("grid", StringComparison.Ordinal))
        {
            folder.AsPsseCase();
        }

        using (var file = File.OpenWrite(folder[name]))
        {
            file.SetLength(limit + 1);
        }

        Assert.StartsWith($"{name}: is larger than the limit", Assert.Single(folder.Problems()));
    }

    [Theory]
    [InlineData("case.json", "[", 100, "maximum configured depth of 32")]
    [InlineData("network.m", "[", 100, "nested deeper than the limit of 32")]
    [InlineData("flexible.csv", "x", 2 * Limits.RowCharacters, "longer than the limit")]
    [InlineData("flexible.csv", "x,", Limits.Columns + 1, "more than the limit of 16,384 columns")]
    public void Depth_and_width_are_bounded(string name, string text, int times, string expected) =>
        Assert.Contains(expected, Assert.Single(folder.Write(name, string.Concat(Enumerable.Repeat(text, times))).Problems()));

    [Theory]
    [InlineData("grid.raw", "x", Limits.RowCharacters + 1, "each of at most 1,048,576 characters")]
    [InlineData("grid.raw", "\n", PsseLine.MostLines + 1, "the limit is 2,000,000 lines")]
    [InlineData("grid.dyr", "1\n", 10_001, "10,000 fields in a record")]
    public void Psse_lines_and_records_are_bounded(string name, string text, int times, string expected) =>
        Assert.Contains(expected, Assert.Single(folder.AsPsseCase().Write(name, string.Concat(Enumerable.Repeat(text, times))).Problems()));

    [Fact]
    public void Psse_buses_are_bounded() => Assert.Contains(
        "its bus data has more than the limit of 100,000 records",
        folder.AsPsseCase().Replace("grid.raw", "5,'SPARE'", string.Join('\n', Enumerable.Range(5, Limits.Buses))).Problems()[0]);

    [Fact]
    public void Buses_are_bounded() => Assert.Contains(
        "more than the limit of 100,000 buses",
        folder.Replace("network.m", "3 1 90;", string.Concat(Enumerable.Repeat("3 1 9;", Limits.Buses))).Problems()[0]);

    [Fact]
    public void A_workbook_that_would_unpack_too_large_is_not_unpacked()
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            archive.CreateEntry("xl/worksheets/sheet1.xml");
        }

        // The size that the archive's directory states is all that the check reads.
        var bytes = packed.ToArray();
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().IndexOf("PK\x01\x02"u8) + 24), (uint)Limits.UnpackedWorkbookBytes + 1);
        File.WriteAllBytes(folder.Delete("flexible.csv")["flexible.xlsx"], bytes);
        Assert.StartsWith("flexible.xlsx: unpacks to more than the limit", Assert.Single(folder.Problems()));
    }
}
