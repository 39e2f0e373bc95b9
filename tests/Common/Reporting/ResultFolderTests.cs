using Headroom.V1;

namespace Headroom.Reporting.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    private IEnumerable<string> Entries => Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName).Order();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_earlier_result_goes_and_other_files_stay()
    {
        File.WriteAllText(folder["notes.txt"], "mine");
        ResultFolder.Write(folder.Path, ResultFiles.Render(Sample.Result()));

        ResultFolder.Write(folder.Path, ResultFiles.Render(new RunResult { Commitment = new() { Status = CommitmentStatus.NoSchedule } }));

        Assert.Equal(["notes.txt", "report.html", "summary.json"], Entries);
    }

    [Theory]
    [InlineData("report.html")]
    [InlineData(null)]
    public void A_write_that_fails_leaves_the_earlier_result_whole(string? folderInTheWay)
    {
        ResultFolder.Write(folder.Path, new Dictionary<string, byte[]> { ["schedule.csv"] = [1], ["summary.json"] = [1] });
        Directory.CreateDirectory(folder["report.html"]);
        var unwritable = folderInTheWay ?? new string('x', 300);

        Assert.Throws<InputException>(
            () => ResultFolder.Write(folder.Path, new Dictionary<string, byte[]> { ["schedule.csv"] = [2], [unwritable] = [2] }));

        Assert.Equal(["report.html", "schedule.csv", "summary.json"], Entries);
        Assert.Equal([1], File.ReadAllBytes(folder["schedule.csv"]));
    }
}
