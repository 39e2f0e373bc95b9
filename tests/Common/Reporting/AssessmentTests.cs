using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class AssessmentTests
{
    [Fact]
    public void Of_all_combinations_only_a_verified_feasible_schedule_is_secure()
    {
        CommitmentStatus?[] statuses = [null, .. Enum.GetValues<CommitmentStatus>()];
        var secure =
            from status in statuses
            from verified in new bool?[] { null, false, true }
            from failure in new[] { "", "Lost." }
            let result = new RunResult
            {
                Failure = failure,
                Commitment = status is null ? null : new() { Status = status.Value },
                Verification = verified is null ? null : new() { Secure = verified.Value },
            }
            where Assessment.Of(result) is { IsSecure: true } or { Status: "optimal" or "feasible" }
            select (status, verified, failure);

        Assert.Equal([(null, true, ""), (CommitmentStatus.Optimal, true, ""), (CommitmentStatus.Feasible, true, "")], secure);
    }

    [Fact]
    public void The_worst_trip_is_of_the_published_periods()
    {
        var assessment = Assessment.Of(Sample.Result());

        Assert.Equal([0.5, 0.08, 0.6], assessment.Margins.Select(margin => Math.Round(margin.Margin, 9)));
        Assert.Equal("Nadir: 0.460 of 0.500 Hz, when G1 trips at 2023-05-02T23:00+02:00", assessment.Describe(assessment.Margins[1]));
    }

    [Fact]
    public void An_impossible_day_is_explained_by_kind_periods_and_megawatts()
    {
        var result = Sample.Result();
        result.Commitment.Status = CommitmentStatus.Infeasible;
        result.Commitment.Shortfalls.Add(new Shortfall { Kind = "rocof", Period = 25, Resource = "G2", Mw = 0.25 });
        result.Commitment.Shortfalls.Add(
            new[] { 2, 3, 4, 23 }.Select(t => new Shortfall { Kind = "secondary_up", Period = t, Mw = 10 * t }));

        Assert.Equal(
            [
                "Upward secondary reserve: short in 4 periods (02:00–05:00, 23:00–24:00), by up to 230.0 MW at 23:00.",
                "RoCoF limit (G2): short in 1 period (01:00 (3 May)–02:00 (3 May)), by up to 0.250 MW at 01:00 (3 May).",
            ],
            Assessment.Of(result).Explanation);
    }

    [Theory]
    [InlineData("2023-03-25T23:00Z", 23, "01:00 03:00 04:00")]
    [InlineData("2023-10-28T22:00Z", 25, "01:00 02:00+02:00 02:00+01:00")]
    public void Times_follow_the_clock_change(string startUtc, int hours, string expected)
    {
        var day = Sample.Result(startUtc: startUtc, published: hours).Day;

        Assert.Equal(expected, string.Join(' ', Enumerable.Range(1, 3).Select(day.Clock)));
        Assert.Equal("24:00", day.ClockAtEnd(hours - 1));
    }
}
