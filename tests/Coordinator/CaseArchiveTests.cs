using Headroom.Coordinator.Archives;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class CaseArchiveTests
{
    [Fact]
    public void A_zipped_case_reads_as_its_folder_does() => Assert.Equal(TestPipeline.NewCase(), Read(TinyCase.Zipped()));

    [Fact]
    public void A_case_that_was_written_reads_back() => Assert.Equal(TestPipeline.NewCase(), Read(CaseArchive.Write(TestPipeline.NewCase())));

    [Fact]
    public void A_zip_with_backslashes_is_read()
    {
        using var folder = new TempFolder();
        var files = Directory.GetFiles(TinyCase.Write(folder.Path)).ToDictionary(Path.GetFileName, File.ReadAllBytes);
        files[""] = [];

        Assert.Equal(TestPipeline.NewCase(), Read(ZipFiles.Of(files, @"cases\tiny\")));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(3000)]
    public void A_file_that_is_no_whole_zip_is_refused(int length) => AssertRefused(TinyCase.Zipped()[..length], "is not a zip file");

    [Fact]
    public void A_zip_with_any_byte_changed_is_read_or_refused_in_words()
    {
        var zip = TinyCase.Zipped(files => files.Remove("history.csv"));
        var random = new Random(1);
        for (var trial = 0; trial < 60; trial++)
        {
            byte[] damaged = [.. zip];
            damaged[random.Next(zip.Length)] ^= (byte)random.Next(1, 256);

            Assert.True(Record.Exception(() => Read(damaged)) is null or InputException);
        }
    }

    [Fact]
    public void A_duplicate_id_comes_before_the_problems_that_it_causes()
    {
        var zip = TinyCase.Zipped(files => files["generators.csv"] = files["generators.csv"].Replace("\nB,", "\nA,"));

        var problems = Assert.Throws<InputException>(() => Read(zip)).Problems;

        Assert.Contains("'A' is a duplicate id", problems[0].Message);
        Assert.Contains(problems, problem => problem.File == "cost_curves.csv");
    }

    [Fact]
    public void A_zip_without_a_case_is_refused() =>
        AssertRefused(TinyCase.Zipped(files => files.Remove("case.json")), "must hold one case folder");

    [Fact]
    public void A_zip_of_too_many_files_is_refused() =>
        AssertRefused(
            TinyCase.Zipped(files => Enumerable.Range(0, CaseArchive.MaxEntries).ToList().ForEach(count => files[$"{count}"] = "")),
            "at most");

    [Theory]
    [InlineData("../../outside.txt")]
    [InlineData(@"..\..\outside.txt")]
    public void An_entry_cannot_land_outside_the_folder(string name) => AssertRefused(TinyCase.Zipped(files => files[name] = ""), "lies outside");

    [Fact]
    public void The_case_cannot_name_a_file_on_the_server()
    {
        using var server = new TempFolder();
        Grid.Demo.DemoCase.Write(server.Path);
        var naming = $"\"format\": 1, \"network\": {System.Text.Json.JsonSerializer.Serialize(server["network.m"])},";

        AssertRefused(TinyCase.Zipped(files => files["case.json"] = files["case.json"].Replace("\"format\": 1,", naming)), "case folder");
    }

    private static Case Read(byte[] zip) => CaseArchive.Read(new MemoryStream(zip));

    private static void AssertRefused(byte[] zip, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(zip)).Message);
}
