using Headroom.Reporting.Folders;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly IReadOnlyDictionary<string, byte[]> Whole = ResultFiles.Render(Sample.Result());

    private static readonly IReadOnlyDictionary<string, byte[]> Failure =
        ResultFiles.Render(new RunResult { Commitment = new() { Status = CommitmentStatus.NoSchedule } });

    private readonly TempFolder folder = new();

    private IEnumerable<string> Entries =>
        Directory.GetFileSystemEntries(folder.Path).Select(Path.GetFileName).Where(name => name != FolderManifest.Name).Order();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_earlier_result_goes_and_other_files_stay(bool hasManifest)
    {
        WriteWhole(hasManifest);
        File.WriteAllText(folder["notes.txt"], "mine");
        File.WriteAllText(folder["backtest.csv"], "hour,mine");

        ResultFolder.Check(folder.Path, ResultFiles.NamesOfARun, keepsSchedule: false);
        ResultFolder.Write(folder.Path, Failure);

        Assert.Equal(["backtest.csv", "notes.txt", "report.html", "summary.json"], Entries);
    }

    [Fact]
    public void A_folder_that_the_first_release_wrote_is_replaced_whole()
    {
        var released = Directory.GetDirectories(Path.Combine(Needs.RepositoryRoot, "tests", "Released", "0.1.0", "sqlite"));
        Assert.NotEmpty(released);
        foreach (var source in released)
        {
            File.Delete(folder["report.html"]);
            File.Delete(folder[FolderManifest.Name]);
            foreach (var file in Directory.GetFiles(source))
            {
                File.WriteAllBytes(folder[Path.GetFileName(file)], File.ReadAllBytes(file));
            }

            ResultFolder.Write(folder.Path, Failure);

            Assert.Equal(["report.html", "summary.json"], Entries);
        }
    }

    [Fact]
    public void A_users_file_under_any_result_name_is_refused_and_kept()
    {
        foreach (var name in Whole.Keys)
        {
            File.WriteAllText(folder[name], "time,up_mw\n1,2\n");

            var before = Assert.Throws<InputException>(() => ResultFolder.Check(folder.Path, ResultFiles.NamesOfARun, keepsSchedule: false));
            Assert.Throws<InputException>(() => ResultFolder.Write(folder.Path, Whole));

            Assert.Equal(folder[name], Assert.Single(before.Problems).File);
            Assert.Equal([folder[name]], Directory.GetFileSystemEntries(folder.Path));
            Assert.Equal("time,up_mw\n1,2\n", File.ReadAllText(folder[name]));
            File.Delete(folder[name]);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_result_file_that_the_user_edited_is_theirs(bool hasManifest)
    {
        WriteWhole(hasManifest);
        File.AppendAllText(folder["schedule.csv"], "my row\n");
        File.SetLastWriteTimeUtc(folder["schedule.csv"], DateTime.UtcNow.AddMinutes(hasManifest ? 0 : 5));

        Assert.Contains("schedule.csv", Assert.Throws<InputException>(() => ResultFolder.Write(folder.Path, Whole)).Message);

        Assert.EndsWith("my row\n", File.ReadAllText(folder["schedule.csv"]));
    }

    [Fact]
    public void A_users_schedule_beside_the_result_of_checking_it_is_theirs()
    {
        var verified = Sample.Result();
        verified.Commitment = null;
        File.WriteAllBytes(folder["schedule.csv"], Whole["schedule.csv"]);
        File.WriteAllText(folder["summary.json"], verified.Text("summary.json"));

        Assert.Throws<InputException>(() => ResultFolder.Write(folder.Path, Whole));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_result_that_sought_no_schedule_does_not_remove_one(bool hasManifest)
    {
        WriteWhole(hasManifest);

        Assert.Throws<InputException>(() => ResultFolder.Check(folder.Path, ["intervals.csv"], keepsSchedule: true));
        Assert.Throws<InputException>(() => ResultFolder.WriteUnlessScheduled(folder.Path, Failure));

        Assert.Equal(Whole.Keys.Order(), Entries);
    }

    [Fact]
    public void A_result_is_replaced_after_a_script_has_taken_its_summary()
    {
        WriteWhole(hasManifest: true);
        File.Delete(folder["summary.json"]);

        ResultFolder.Write(folder.Path, Failure);

        Assert.Equal(["report.html", "summary.json"], Entries);
    }

    [Fact]
    public void A_check_creates_nothing_and_refuses_a_path_through_a_file()
    {
        File.WriteAllText(folder["notes.txt"], "mine");

        ResultFolder.Check(folder["new/out"], ResultFiles.NamesOfARun, keepsSchedule: false);
        var refusal = Assert.Throws<InputException>(() => ResultFolder.Check(folder["notes.txt/out"], [], keepsSchedule: false));

        Assert.Equal([folder["notes.txt"]], Directory.GetFileSystemEntries(folder.Path));
        Assert.Contains("notes.txt is a file", refusal.Message);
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

    private void WriteWhole(bool hasManifest)
    {
        ResultFolder.Write(folder.Path, Whole);
        if (!hasManifest)
        {
            File.Delete(folder[FolderManifest.Name]);
        }
    }
}
