using Headroom.Reserve.Robust;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;
using MathNet.Numerics.Distributions;

namespace Headroom.Reserve.Tests;

[Trait("Speed", "Slow")]
public class RobustMethodTests
{
    [Theory]
    [InlineData("normal")]
    [InlineData("heavy tails")]
    [InlineData("skew")]
    [InlineData("daily pattern")]
    [InlineData("large and strict")]
    [InlineData("small and lax")]
    public void A_steady_area_keeps_the_promise_without_waste_or_warning(string name)
    {
        var area = SimulatedControlArea.Named[name];

        var result = Size(area);

        Assert.InRange(area.TrueBreachShare(result.Periods) / (1 - area.Confidence), 0.6, 1);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("shift in mid-history", SizingWarnings.Drifting)]
    [InlineData("shift a week ago", SizingWarnings.Drifting)]
    [InlineData("more held on rough days", SizingWarnings.Confounded)]
    [InlineData("more held on unseen rough days", SizingWarnings.Confounded)]
    [InlineData("reserve half delivered", SizingWarnings.Confounded)]
    [InlineData("30 days", SizingWarnings.Thin)]
    [InlineData("reserve does nothing", SizingWarnings.NoSign)]
    [InlineData("constant reserve", SizingWarnings.NoSign)]
    [InlineData("never enough", SizingWarnings.NeverReached)]
    public void A_doubtful_area_gets_its_own_warning(string name, string doubt)
    {
        var result = Size(SimulatedControlArea.Named[name]);

        Assert.Contains(result.Warnings, warning => warning.Contains(doubt, StringComparison.Ordinal));
        Assert.Contains(result.Periods, period => (period.UpEvidence.Warning + period.DownEvidence.Warning).Contains(doubt, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("shift a week ago", 13, SizingWarnings.Rising)]
    [InlineData("more held on unseen rough days", 15, SizingWarnings.FaintlyConfounded)]
    public void A_history_that_slips_past_the_methods_corrections_still_warns(string name, int seed, string doubt)
    {
        var result = Size(SimulatedControlArea.Named[name] with { Seed = seed });

        Assert.Contains(result.Warnings, warning => warning.Contains(doubt, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.5, true)]
    [InlineData(0.8, false)]
    [InlineData(0.4, false)]
    public void Three_days_are_enough_to_show_a_rise_in_the_need_and_only_a_rise(double latestFactor, bool rising)
    {
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            var random = new Random(seed);
            var needs =
                from i in Enumerable.Range(0, 60 * 96)
                let heldMw = 50 + 250 * random.NextDouble()
                let needMw = Normal.Sample(random, 0, 100) * (i / 96 < 3 ? latestFactor : 0.8)
                select new Need(i / 96, 0, heldMw, 0, Math.Max(needMw - heldMw, 0), 0);

            Assert.Equal(rising, RecentRise.Shows([.. needs.OrderBy(need => need.Mw)]));
        });
    }

    [Theory]
    [InlineData("more held on rough days")]
    [InlineData("30 days")]
    [InlineData("constant reserve")]
    [InlineData("never enough")]
    public void A_warning_is_no_excuse_where_the_promise_can_be_kept(string name)
    {
        var area = SimulatedControlArea.Named[name];

        Assert.InRange(area.TrueBreachShare(Size(area).Periods), 0, 0.1);
    }

    [Fact]
    public void One_calm_spell_without_reserve_does_not_drag_the_requirement_down()
    {
        var area = new SimulatedControlArea { Held = (draw, _) => 150 + 150 * draw };
        var source = area.Build();
        foreach (var i in Enumerable.Range(110 * 96, 16))
        {
            (source.History.ReserveUpMw[i], source.History.AceMw[i]) = (0, 0);
        }

        Assert.All(new ReserveStage().Run(Requests.Reserve(source, area.Date)).Periods, period => Assert.InRange(period.UpMw, 150, 300));
    }

    [Fact]
    public void A_rougher_forecast_raises_the_requirement_where_roughness_brings_imbalance()
    {
        var area = new SimulatedControlArea { RoughFactor = 2 };
        var request = Requests.Reserve(area.Build(), area.Date);

        double TotalMw(double windMw)
        {
            request.Intervals.Periods.ToList().ForEach(period => period.Wind = new() { LowerMw = -windMw, UpperMw = windMw });
            return new ReserveStage().Run(request).Periods.Average(period => period.UpMw + period.DownMw);
        }

        Assert.True(TotalMw(70) > 1.2 * TotalMw(30));
    }

    [Fact]
    public void Wind_that_has_lately_gone_missing_does_not_make_tomorrow_look_calm()
    {
        var area = new SimulatedControlArea { RoughFactor = 2 };
        var request = Requests.Reserve(area.Build(), area.Date);
        var wholeMw = new ReserveStage().Run(request).Periods.Sum(period => period.UpMw + period.DownMw);
        for (var i = 55 * 96; i < request.History.WindMw.Count; i++)
        {
            request.History.WindMw[i] = double.NaN;
        }

        Assert.Equal(1, new ReserveStage().Run(request).Periods.Sum(period => period.UpMw + period.DownMw) / wholeMw, 0.1);
    }

    [Fact]
    public void Censored_needs_give_back_their_normal_distribution()
    {
        var random = new Random(1);
        var needs = Enumerable.Range(0, 40_000)
            .Select(_ => 50 + 250 * random.NextDouble())
            .Select(heldMw => new Need(0, 0, heldMw, 0, Math.Max(Normal.Sample(random, 0, 100) - heldMw, 0), 0))
            .OrderBy(need => need.Mw);

        var sample = new NeedDistribution([.. needs], Pooling.Candidates[0], 0, tilt: 0).Sample(rank => rank).ToList();

        foreach (var levelMw in new[] { 100, 164.5, 250 })
        {
            Assert.Equal(1, sample.Where(point => point.Mw > levelMw).Sum(point => point.Weight) / Normal.CDF(0, 100, -levelMw), 0.1);
        }
    }

    private static ReserveResult Size(SimulatedControlArea area) => new ReserveStage().Run(Requests.Reserve(area.Build(), area.Date));
}
