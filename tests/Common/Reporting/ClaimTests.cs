using System.Text.Json;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

/// <summary>A result says no more than was measured, verified or sized.</summary>
public class ClaimTests
{
    [Theory]
    [InlineData(24, null, "keep it secure in every period.")]
    [InlineData(24, 1, "could not be kept secure in 1 of 24 periods.")]
    [InlineData(3, null, "only 3 of 24 periods were measured. The planned units could keep that part of the day secure.")]
    [InlineData(3, 1, "only 3 of 24 periods were measured, and the day could not be kept secure in 1 of them.")]
    [InlineData(3, 9, "Even so, 1 of them could not be kept secure.")]
    [InlineData(0, null, "nothing can be said of the day.")]
    public void A_replay_speaks_for_its_measured_periods(int measured, int? insecurePeriod, string expected)
    {
        var result = Sample.Result(lookAhead: 0);
        result.Replay = new()
        {
            PlannedDay = result.Day,
            MeasuredDay = result.Day,
            PlannedSchedule = result.Commitment.Schedule,
            PlannedCost = result.Verification.Cost,
            UnmeasuredPeriods = { Enumerable.Range(measured, 24 - measured) },
        };
        result.Verification.Violations.Add(insecurePeriod is { } t ? [new Violation { Kind = "nadir", Period = t }] : []);

        var banner = result.Page().QuerySelector("h1 + .banner").TextContent;

        Assert.Contains(expected, banner);
        Assert.Equal(measured < 24, banner.Contains($"Not measured: {24 - measured} periods ({measured:00}:00–24:00)"));
        Assert.Equal(measured, result.Summary().GetProperty("replay").GetProperty("measured_periods").GetInt32());
    }

    [Theory]
    [InlineData("2023-05-02T12:00+02:00: the reserve is 220.250511 MW, but must be at least 1250 MW.", "12:00: the reserve is 220.3 MW, but must be at least 1,250.0 MW.")]
    [InlineData("2.25 MW unit at 2023-05-02T00:00+02:00: output is 2.304 MW, but must be at most 2.3 MW.", "2.25 MW unit at 00:00: output is 2.304 MW, but must be at most 2.300 MW.")]
    [InlineData("RoCoF is 0.712345 Hz/s, but must be at most 0.5 Hz/s.", "RoCoF is 0.712 Hz/s, but must be at most 0.500 Hz/s.")]
    [InlineData("The nadir is 0.50002 Hz, but must be at most 0.5 Hz.", "The nadir is 0.50002 Hz, but must be at most 0.50000 Hz.")]
    public void A_violation_is_rounded_no_further_than_leaves_it_one(string message, string shown)
    {
        var result = Sample.Result();
        result.Verification.Violations.Add(new Violation { Kind = "range", Period = 12, Message = message });

        var text = result.Page().QuerySelector("main").TextContent;

        Assert.Contains(shown, text);
        Assert.DoesNotContain(message, text);
        Assert.Equal(message, result.Summary().GetProperty("violations")[0].GetProperty("message").GetString());
    }

    [Theory]
    [InlineData(true, true, "CANCELLED: the run was stopped before its schedule was verified.")]
    [InlineData(true, false, "CANCELLED: the run was stopped without a schedule.")]
    [InlineData(false, true, "FAILED: the run ended before its schedule was verified.")]
    public void A_run_that_did_not_finish_says_how_it_ended_and_shows_a_schedule_only_under_a_warning(bool cancelled, bool hasSchedule, string headline)
    {
        var result = Sample.Result();
        (result.Cancelled, result.Failure, result.Verification) = (cancelled, "stopped", null);
        result.Commitment = hasSchedule ? result.Commitment : null;

        Assert.EndsWith(headline, result.Page().QuerySelector("h1 + .banner .headline").TextContent);
        Assert.Equal(hasSchedule, ResultView.Sections(result).ToString().Split("<section")[0].Contains("NOT VERIFIED"));
        Assert.Equal((cancelled, false), (result.Summary().GetProperty("cancelled").GetBoolean(), result.Summary().GetProperty("secure").GetBoolean()));
        Assert.DoesNotContain(ResultFiles.Schedule, ResultFiles.NamesIn(result));
    }

    [Theory]
    [InlineData("robust", 1.5)]
    [InlineData("paper", 3.0)]
    [InlineData("history", null)]
    public void A_confidence_is_stated_and_drawn_only_where_the_reserve_was_sized_to_it(string method, double? allowedPercent)
    {
        var result = Sample.Result();
        (result.Reserve.Method, result.SecondaryReserve) = (method, new() { Confidence = 0.97 });

        var allowed = new ReserveCharts(result).Evidence().First().Series.Skip(2).Select(series => (double?)Math.Round(series.Values.First(), 9));

        Assert.Equal(allowedPercent, allowed.SingleOrDefault());
        Assert.Equal(allowedPercent is null ? null : 0.97, result.Summary().GetProperty("reserve").GetProperty("confidence").Deserialize<double?>());
        Assert.Equal(allowedPercent is not null, result.Page().QuerySelector(".tiles").TextContent.Contains("confidence 0.97"));
    }

    [Fact]
    public void Each_stage_has_its_own_version()
    {
        var result = Sample.Result();
        result.Stages.Add([new StageRecord { Stage = "mtdp", Version = "0.3.0" }, new StageRecord { Stage = "verification", Version = "0.3.0" }]);

        var stages = result.Summary().GetProperty("provenance").GetProperty("stages").EnumerateArray();

        Assert.Equal([null, "0.3.0", "0.3.0"], stages.Select(stage => stage.GetProperty("version").GetString()));
        Assert.Equal(["not recorded", "0.3.0", "0.3.0"], result.Page().QuerySelectorAll("[data-label=Version]").Select(cell => cell.TextContent));
        Assert.Equal("not recorded (commitment); 0.3.0 (mtdp, verification)", result.Releases());
    }
}
