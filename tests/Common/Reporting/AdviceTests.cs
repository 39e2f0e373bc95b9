using Headroom.Reporting.Advice;
using Headroom.Reporting.Results;
using Headroom.V1;

namespace Headroom.Reporting.Tests;

public class AdviceTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Missing_energy_comes_first_and_brings_no_advice_to_loosen_a_frequency_limit(bool hasRemedy)
    {
        var result = Impossible(("steady", 900), ("nadir", 800), ("energy", 42));
        var load = new PeriodLoad { Start = result.Day.Periods[20].Start, LoadMw = 110 };
        result.Commitment.Remedy = hasRemedy ? new() { Kinds = { "energy" }, Loads = { load } } : null;

        var advice = Advice(result, Audience.CommandLine);

        Assert.Equal(
            [
                "Energy to meet the load: short in 1 period (20:00–21:00), by up to 42.0 MW at 20:00, when the load is 165.0 MW.",
                "Because of that, the nearest schedule also falls short of: Steady-state limit by up to 900.0 MW; Nadir limit by up to 800.0 MW.",
            ],
            Assessment.Of(result).Explanation);
        Assert.StartsWith(hasRemedy ? "Lower load_mw in the forecast to 110 MW (20:00–21:00)." : "No values were found", advice);
        Assert.DoesNotContain("frequency.", advice);
        Assert.Empty(Suggestions.AsForm(result));
    }

    [Fact]
    public void Changes_that_go_together_are_flags_in_the_terminal_labels_on_a_page_and_one_form()
    {
        var result = Impossible(("secondary_down", 700), ("rocof", 20));
        result.OperatingReserve = new() { Confidence = 0.95 };
        result.Commitment.Warnings.Add("--least-shortfall searches longer.");
        result.Commitment.Remedy = new() { Secondary = new() { UpMw = 3000, DownMw = 1040 }, MaxRocofHzPerS = 1.2, OperatingReserveShare = 0.015 };

        var (terminal, page) = (Advice(result, Audience.CommandLine), ResultView.Summary(result).ToString());

        Assert.All(
            ["frequency.max_rocof_hz_per_s in case.json to 1.2 (now 1)", "--reserve-up 3000 --reserve-down 1040", "Those 4 changes go together"],
            part => Assert.All([terminal, result.Page().Body.TextContent], text => Assert.Contains(part, text)));
        Assert.Contains("“Given reserve down (MW)” to 1040", page);
        Assert.DoesNotMatch("--[a-z]|case.json", page);
        Assert.Equal(
            "case.frequency.max_rocof_hz_per_s=1.2 reserve_up_mw=3000 reserve_down_mw=1040 case.operating_reserve_share=0.015 case.operating_reserve.confidence=",
            string.Join(' ', Suggestions.AsForm(result).Select(input => $"{input.Field.Name}={input.Value}")));
    }

    [Fact]
    public void No_button_follows_half_of_the_advice()
    {
        var result = Impossible(("line", 20), ("secondary_up", 5));
        result.Commitment.Remedy = new() { Secondary = new() { UpMw = 10, DownMw = 5 }, RatingMw = { ["1-2"] = 123 } };

        Assert.Contains("line 1-2 in the network file to 123 MW (now 100 MW)", Advice(result, Audience.Dashboard));
        Assert.Empty(Suggestions.AsForm(result));
    }

    [Theory]
    [InlineData("rocof", "frequency.max_rocof_hz_per_s")]
    [InlineData("nadir", "frequency.max_nadir_deviation_hz")]
    [InlineData("steady", "frequency.max_steady_deviation_hz")]
    [InlineData("secondary_up", "--reserve-up")]
    [InlineData("operating_down", "operating_reserve_share")]
    [InlineData("line_outage", "line_outage_rating_factor")]
    [InlineData("line_after_trip", "generator_outage_rating_factor")]
    [InlineData("surplus", "min_mw")]
    public void Without_a_remedy_the_setting_is_named_as_not_tried(string kind, string setting)
    {
        var result = Impossible((kind, 4.5));

        Assert.Matches($"Not tried: .*{setting}", Advice(result, Audience.CommandLine));
        Assert.DoesNotMatch("--[a-z]|case.json", Advice(result, Audience.Dashboard));
    }

    private static RunResult Impossible(params (string Kind, double Mw)[] shortfalls)
    {
        var result = Sample.Result();
        result.Verification = null;
        result.Commitment = new()
        {
            Status = CommitmentStatus.Infeasible,
            Shortfalls = { shortfalls.Select(each => new Shortfall { Kind = each.Kind, Period = 20, Mw = each.Mw }) },
        };
        return result;
    }

    private static string Advice(RunResult result, Audience audience) => string.Join('\n', Suggestions.For(result, Verdict.Infeasible, audience));
}
