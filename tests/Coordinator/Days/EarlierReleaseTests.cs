using Dapper;
using Google.Protobuf;
using Headroom.Coordinator.Store;
using Headroom.Coordinator.Tests.Support;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Days;

/// <summary>Days that an earlier release has left in the store.</summary>
public class EarlierReleaseTests : OperatingDayTest
{
    [Fact]
    public async Task An_outage_that_was_merged_into_a_days_case_becomes_an_entry_that_can_be_withdrawn()
    {
        File.Copy(PastRelease.Of("0.2.0").PathOf("sqlite/headroom.db"), Folder["headroom.db"]);
        await using var pipeline = await TestPipeline.StartAsync(Folder.Path, stages: null, serving: true);
        var replan = (await pipeline.Runs.ListAsync(new() { InForceOnly = true })).Runs.Single(run => run.Spec.Replan is not null);

        var entry = Assert.Single((await pipeline.Runs.DayAsync(replan.Spec.Date)).Entries);
        await pipeline.Runs.EndOutageAsync(new() { Id = entry.Id, Reason = "a false alarm" });

        Assert.EndsWith("A is no longer out from 14:00 to 18:00", (await pipeline.Runs.DayAsync(replan.Spec.Date)).Changes[^1].Reason);
    }

    [Theory]
    [InlineData(1, "check_passed")]
    [InlineData(30, "succeeded")]
    public async Task A_verdict_of_a_worker_that_ignored_a_part_of_the_case_does_not_count(double hour, string lastNotice)
    {
        File.WriteAllText(Folder["case/contingencies.csv"], "id,resource\nyard,A\nyard,B\n");
        var run = (await SettleAsync()).Clone();
        (run.Stage(StageNames.Verification).Version, run.Stage(StageNames.Verification).AlgorithmVersion) = ("", "3");
        await Pipeline.Get<Database>().WriteAsync(
            db => db.ExecuteAsync("UPDATE runs SET body = @body WHERE id = @Id", new { run.Id, body = run.ToByteArray() }), default);
        GoTo(hour);

        var status = (await Runs.DayAsync(Day)).Status;

        Assert.Equal(DayColour.Red, status.Colour);
        Assert.Contains("release 0.1.0 predates system.contingency_groups", string.Concat(status.Reasons));

        // A day that is not over gets a new verdict. One that is over stays red.
        AnnounceWorkers();
        Assert.Equal(hour > 24, (await SettleAsync()).Standing.FailsCheck);
        Assert.Equal(lastNotice, (await NoticesAsync()).Last(notice => notice.Run.Id == run.Id).Event);
    }
}
