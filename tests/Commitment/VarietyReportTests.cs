using Headroom.Commitment.Tests.Variety;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>How the benchmark of variety judges and compares its rows.</summary>
public class VarietyReportTests
{
    private static readonly VarietyRow Good = new("ieee118", "outages", 0, "2023-01-01", DayOutcome.Secure)
    {
        FirstScheduleS = 1.5,
        Cost = 1_000_000,
        Gap = 0.0025,
        ProvenGap = 0.02,
        Seconds = 10,
    };

    [Fact]
    public void Rows_are_read_back_from_among_the_other_lines()
    {
        var failed = new VarietyRow("rts-gmlc", "n-1", 12, "2020-01-02", DayOutcome.NoSchedule) { Seconds = 60 };
        Assert.Equal([Good, failed], VarietyRow.Read([VarietyRow.Header, Good.ToString(), "", failed.ToString(), "1 Secure, 1 NoSchedule"]));
    }

    [Fact]
    public void An_impossible_day_is_told_from_a_failure_of_the_search()
    {
        var (scheduled, doubt) = (new CommitmentResult { Schedule = new Schedule() }, Results.Outcomes.Impossible(new(null, null, default), null, isProven: false));
        Assert.Equal(DayOutcome.Impossible, VarietyRow.OutcomeOf(Results.Outcomes.Impossible(new(null, null, default), null, isProven: true), false));
        Assert.Equal(DayOutcome.Unproven, VarietyRow.OutcomeOf(doubt, false));
        Assert.Equal(DayOutcome.NoSchedule, VarietyRow.OutcomeOf(Results.Outcomes.OutOfTime(), false));
        Assert.Equal(DayOutcome.Insecure, VarietyRow.OutcomeOf(scheduled, false));
        Assert.Equal(DayOutcome.Secure, VarietyRow.OutcomeOf(scheduled, true));
    }

    [Fact]
    public void One_day_in_ten_may_miss_the_gap_unless_its_kind_must_always_reach_it()
    {
        var (wide, late) = (Good with { Gap = 0.0051 }, Good with { Seconds = 61 });
        Assert.Empty(Missed(wide));
        Assert.Equal(["9 in 10 reach 0.5 % in 60 s: 9 of 11"], Missed(wide, late));
        Assert.Equal(["ieee118 storage always reaches 0.5 % in 60 s: 0 of 1"], Missed(wide with { Family = "storage" }));
    }

    [Fact]
    public void Every_day_needs_a_secure_schedule_but_for_a_rare_impossible_one()
    {
        var impossible = Good with { Outcome = DayOutcome.Impossible };
        Assert.Empty(Missed(impossible));
        Assert.Equal(["at least 9 days in 10 are not proven impossible: 9 of 11"], Missed(impossible, impossible));
        Assert.All(
            [DayOutcome.Unproven, DayOutcome.NoSchedule, DayOutcome.Insecure],
            outcome => Assert.Equal(["all of those have a secure schedule: 9 of 10"], Missed(Good with { Outcome = outcome })));
    }

    [Fact]
    public void A_comparison_pairs_days_by_seed_and_names_those_that_lost_their_schedule()
    {
        var lost = Good with { Seed = 4, Outcome = DayOutcome.Impossible };
        var comparison = VarietyComparison.Of(
            [Good, Good with { Seed = 2 }, Good with { Seed = 4 }, Good with { Seed = 6 }],
            [lost, Good with { Seed = 2, Seconds = 80 }, Good with { Seconds = 5 }]);
        Assert.Equal(3, comparison.Days.Count);
        Assert.Equal(2, comparison.Ratio(row => row.Seconds), 9);
        Assert.Equal([lost], comparison.Lost);
    }

    private static List<string> Missed(params VarietyRow[] besideNineGood) =>
        [.. VarietyTargets.Judge([.. Enumerable.Repeat(Good, 9), .. besideNineGood]).Where(target => target.IsMet == false).Select(target => target.Text)];
}
