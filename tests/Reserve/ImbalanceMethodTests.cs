using Headroom.Grid.Cases;
using Headroom.Grid.Variations;
using Headroom.Reserve.Regression;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;

namespace Headroom.Reserve.Tests;

public class ImbalanceMethodTests
{
    private static readonly SimulatedControlArea Area = new() { Days = 60, RecordsActivation = true };
    private readonly Case source = Area.Build();

    [Theory]
    [InlineData("normal", 0.9)]
    [InlineData("heavy tails", 0.9)]
    [InlineData("heavy tails", 0.99)]
    [InlineData("skew", 0.99)]
    [InlineData("daily pattern", 0.9)]
    [InlineData("constant reserve", 0.9)]
    [InlineData("never enough", 0.9)]
    [InlineData("more held on unseen rough days", 0.9)]
    public void The_true_breach_rate_is_within_the_promise_whatever_was_held_and_nothing_warns(string name, double confidence)
    {
        var area = SimulatedControlArea.Named[name] with { RecordsActivation = true, Confidence = confidence };

        var result = Size(area.Build());

        Assert.InRange(area.TrueBreachShare(result.Periods) / (1 - confidence), 0.4, 1);
        Assert.Empty(result.Warnings);
        Assert.DoesNotContain(result.Periods, period => period.UpEvidence.Fallback || period.DownEvidence.Fallback);
    }

    [Fact]
    public void A_shift_a_week_ago_is_followed_and_warned_of()
    {
        var area = SimulatedControlArea.Named["shift a week ago"] with { RecordsActivation = true };

        var result = Size(area.Build());

        Assert.InRange(area.TrueBreachShare(result.Periods), 0.02, 0.15);
        Assert.Contains(result.Warnings, warning => warning.Contains(SizingWarnings.Drifting, StringComparison.Ordinal));
    }

    [Fact]
    public void An_imbalance_that_follows_the_wind_forecast_is_met_period_by_period()
    {
        // A deficit of 0.3 MW for each MW of wind, within 30 MW either way. With the limit of 40, that needs 0.3 w + 27 − 40.
        var random = new Random(3);
        var windMw = source.Forecast.StartUnixS.Zip(source.Forecast.WindMw).ToDictionary();
        source.History = new History
        {
            StartUnixS = { source.History.StartUnixS },
            ImbalanceMw = { source.History.StartUnixS.Select(start => -0.3 * windMw[start - start % 3600] + 60 * (random.NextDouble() - 0.5)) },
        };

        var periods = Size(source).Periods;

        Assert.All(periods, period => Assert.InRange(period.UpMw - (0.3 * windMw[period.Start.Seconds] - 13), -10, 15));
        Assert.All(periods, period => Assert.Equal(0, period.DownMw));
    }

    [Fact]
    public void The_imbalance_may_be_stated_or_follow_from_ACE_and_nothing_from_the_day_on_is_read()
    {
        var fromAce = Size(source);
        var past = CaseDays.HistoryBefore(source, CaseDays.Day(source, Area.Date));
        source.History = new History { StartUnixS = { past.StartUnixS }, ImbalanceMw = { past.AceMw.Zip(past.ActivatedMw, (ace, up) => ace - up) } };

        Assert.Equal(fromAce, Size(source));
    }

    [Fact]
    public void A_larger_confidence_or_radius_never_lowers_a_requirement()
    {
        double[] confidences = [0.5, 0.9, 0.905, 0.99, 0.9999];
        double[] radiiMw = [0, 0.1, 2];
        AssertRising(confidences.Select(confidence => new SecondaryReserveStandard(source.SecondaryReserve) { Confidence = confidence }));
        AssertRising(radiiMw.Select(radiusMw => new SecondaryReserveStandard(source.SecondaryReserve) { RadiusMw = radiusMw }));

        void AssertRising(IEnumerable<SecondaryReserveStandard> standards)
        {
            var series = standards.Select(standard => Size(new Case(source) { SecondaryReserve = standard }).Periods.Select(period => period.UpMw)).ToList();
            Assert.All(series.Zip(series.Skip(1)).SelectMany(two => two.First.Zip(two.Second)), pair => Assert.True(pair.First <= pair.Second));
            Assert.True(series[0].Sum() < series[^1].Sum());
        }
    }

    [Theory]
    [InlineData(ReserveMethods.Robust, true)]
    [InlineData(ReserveMethods.Robust, false)]
    [InlineData(ReserveMethods.History, false)]
    public void A_requirement_is_constant_over_each_block_of_the_clock_even_on_a_day_of_25_hours(string method, bool recordsActivation)
    {
        var area = SimulatedControlArea.Named["daily pattern"] with { Days = 45, Date = new(2024, 10, 27), RecordsActivation = recordsActivation };
        var request = Requests.Reserve(area.Build(), area.Date, method);
        var free = new ReserveStage().Run(request).Periods.Select(period => period.UpMw).ToArray();
        request.Standard.BlockHours = 4;

        var blocked = new ReserveStage().Run(request).Periods.Select(period => period.UpMw).ToArray();

        Range[] blocks = [0..5, 5..9, 9..13, 13..17, 17..21, 21..25];
        Assert.All(blocks, block => Assert.InRange(Assert.Single(blocked[block].Distinct()), free[block].Min(), free[block].Max()));
        Assert.True(blocked.Distinct().Count() > 1);
    }

    [Fact]
    public void The_floor_is_the_largest_credible_loss_in_each_direction()
    {
        source.SecondaryReserve.CoverLargestLoss = true;
        source.System = new PowerSystem
        {
            Generators = { new Generator { Id = "gas", MaxMw = 300 }, new Generator { Id = "steam", MaxMw = 152 }, new Generator { Id = "coal", MaxMw = 400 } },
            Flexible = { new FlexibleResource { Id = "pump", MinMw = -350, MaxMw = 100, Storage = new() } },
            Plants = { new Plant { Id = "spread", Kind = PlantKind.Wind, CapacityMw = 2000 } },
            ContingencyGroups = { new ContingencyGroup { Id = "train", Resources = { "gas", "steam" } } },
            Outfeeds = { new Infeed { Id = "export", LossMw = 200 } },
        };

        Assert.All(Size(source).Periods, period => Assert.Equal((455, 350), (period.UpMw, period.DownMw)));
    }

    [Theory]
    [InlineData(3, 31, 60, 15, 23)]
    [InlineData(10, 27, 15, 60, 100)]
    [InlineData(6, 12, 15, 10, 96)]
    public void Two_weeks_without_past_forecasts_give_every_period_a_requirement_and_a_warning(
        int month, int day, int periodMinutes, int intervalMinutes, int published)
    {
        var area = Area with { Days = 14, Date = new(2024, month, day), PeriodMinutes = periodMinutes, IntervalMinutes = intervalMinutes, LookAheadHours = 3 };
        var request = Requests.WithoutIntervals(area.Build(), area.Date);
        request.Forecast = null;

        var result = new ReserveStage().Run(request);

        Assert.Equal(published + 3 * 60 / periodMinutes, result.Periods.Count);
        Assert.All(result.Periods, period => Assert.InRange(period.UpMw, 30, 400));
        Assert.All(result.Periods, period => Assert.Contains(SizingWarnings.Thin, period.UpEvidence.Warning, StringComparison.Ordinal));
    }

    [Fact]
    public void Gaps_are_skipped_and_counted_and_a_wild_reading_moves_little()
    {
        var whole = Size(source).Periods.Average(period => period.UpMw);
        var rows = source.History.StartUnixS.Zip(SizingInputs.ImbalanceMw(source.History)).Where((_, row) => row is < 1000 or >= 1300).ToList();
        source.History = new History { StartUnixS = { rows.Select(row => row.First) }, ImbalanceMw = { rows.Select(row => row.Second) } };
        (source.History.ImbalanceMw[5], source.History.ImbalanceMw[3000]) = (double.NaN, -99_999);

        var result = Size(source);

        Assert.Equal(["Skipped in the history: 300 intervals in 1 gap; 1 missing value of imbalance_mw."], result.Warnings);
        Assert.Equal(whole, result.Periods.Average(period => period.UpMw), 10.0);
    }

    [Fact]
    public void An_imbalance_that_never_varies_needs_what_lies_beyond_the_limit()
    {
        source.History = new History { StartUnixS = { source.History.StartUnixS }, ImbalanceMw = { source.History.StartUnixS.Select(_ => -102.0) } };

        Assert.All(Size(source).Periods, period => Assert.Equal((65, 0), (period.UpMw, period.DownMw)));
    }

    [Fact]
    public void A_few_days_of_imbalance_leave_the_sizing_to_ACE_and_alone_are_too_few()
    {
        var withoutActivation = Requests.Reserve((Area with { RecordsActivation = false }).Build(), Area.Date);
        foreach (var row in Enumerable.Range(0, 55 * 96))
        {
            source.History.ActivatedMw[row] = double.NaN;
        }

        Assert.Equal(new ReserveStage().Run(withoutActivation), new ReserveStage().Run(Requests.Reserve(source, Area.Date)));

        source.History.ReserveUpMw.Clear();

        Assert.Contains("column imbalance_mw: too little history: 5 usable days", Assert.Throws<InputException>(() => Size(source)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_history_that_cannot_tell_names_the_column_that_would()
    {
        var area = SimulatedControlArea.Named["constant reserve"] with { Days = 45 };

        var warnings = new ReserveStage().Run(Requests.Reserve(area.Build(), area.Date)).Warnings;

        Assert.Contains(warnings, warning => warning.Contains(SizingWarnings.NoSign, StringComparison.Ordinal) && warning.Contains("imbalance_mw", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    public void The_tail_recovers_a_Pareto_law_beyond_its_sample(double shape)
    {
        double Exceeded(double probability) => (Math.Pow(probability, -shape) - 1) / shape;
        double[] sample = [.. Enumerable.Range(0, 20_000).Select(k => Exceeded((k + 0.5) / 20_000))];

        var fitted = new ParetoTailed(sample, Array.ConvertAll(sample, _ => 1.0));

        Assert.Equal(shape, fitted.Shape, 0.01);
        Assert.All([0.5, 0.04, 0.005, 1e-5], probability => Assert.Equal(1, fitted.Exceeded(probability) / Exceeded(probability), 0.03));
    }

    [Fact]
    public void The_radius_that_doubles_a_uniform_tail_is_the_area_of_a_triangle()
    {
        var uniform = Enumerable.Range(0, 10_000).Select(k => (k / 100.0, 1.0)).ToList();

        var radiusMw = new WassersteinBall(uniform, 0).RadiusToRaiseMw(0.05, 0.1);

        Assert.Equal(0.05 * 5 / 2, radiusMw, 0.001);
        Assert.Equal(0.1, new WassersteinBall(uniform, radiusMw).WorstProbabilityAbove(95), 0.0005);
    }

    private static ReserveResult Size(Case source) => new ReserveStage().Run(Requests.WithoutIntervals(source, Area.Date));
}
