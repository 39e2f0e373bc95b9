using Headroom.Coordinator.Runs;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests;

public class CaseArchiveTests
{
    [Fact]
    public void A_zipped_case_reads_as_its_folder_does() => Assert.Equal(TestPipeline.NewCase(), Read(TinyCase.Zipped()));

    [Fact]
    public void A_file_that_is_no_zip_is_refused() => AssertRefused("time,load_mw"u8.ToArray(), "cannot be unpacked");

    [Fact]
    public void A_zip_without_a_case_is_refused() =>
        AssertRefused(TinyCase.Zipped(files => files.Remove("case.json")), "must hold one case folder");

    [Fact]
    public void A_zip_of_too_many_files_is_refused() =>
        AssertRefused(
            TinyCase.Zipped(files => Enumerable.Range(0, CaseArchive.MaxEntries).ToList().ForEach(count => files[$"{count}"] = "")),
            "at most");

    [Fact]
    public void An_entry_cannot_land_outside_the_folder() =>
        AssertRefused(TinyCase.Zipped(files => files["../../outside.txt"] = ""), "cannot be unpacked");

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
