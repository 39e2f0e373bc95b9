using Headroom.Grid.Cases;
using Headroom.Reserve.Tests.Areas;
using Headroom.V1;
using NodaTime;

namespace Headroom.Reserve.Tests;

public class ReserveStageTests
{
    private static readonly SimulatedControlArea Area = new() { Days = 45 };
    private static readonly Case Source = Area.Build();
    private static readonly ReserveRequest Shared = Requests.Reserve(Source, Area.Date);
    private readonly ReserveRequest request = Shared.Clone();

    public static TheoryData<string> Methods { get; } = [.. ReserveMethods.All];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Cutting_the_history_at_the_day_changes_nothing_nor_does_the_thread_count(string method)
    {
        request.Method = method;
        var whole = Run();
        request.History = CaseDays.HistoryBefore(Source, request.Day);
        var oneThread = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

        Assert.Equal(whole, await Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.None, oneThread));
        Assert.Equal(method, whole.Method);
    }

    [Theory]
    [InlineData(ReserveMethods.Robust, "normal", 5)]
    [InlineData(ReserveMethods.Robust, "constant reserve", 4)]
    [InlineData(ReserveMethods.Paper, "small and lax", 2)]
    public void A_larger_confidence_or_radius_never_lowers_a_requirement(string method, string name, int levels)
    {
        var area = SimulatedControlArea.Named[name] with { Days = 45 };
        var asked = Requests.Reserve(area.Build(), area.Date, method);
        double[] Size(Action<SecondaryReserveStandard> change)
        {
            var changed = asked.Clone();
            change(changed.Standard);
            return [.. new ReserveStage().Run(changed).Periods.SelectMany(period => new[] { period.UpMw, period.DownMw })];
        }

        AssertRising([.. new[] { 0.5, 0.9, 0.905, 0.99, 0.9999 }.Take(levels).Select(confidence => Size(standard => standard.Confidence = confidence))]);
        AssertRising([.. new[] { 0, 2, 2.1, 5, 50 }.Take(levels).Select(radiusMw => Size(standard => standard.RadiusMw = radiusMw))]);

        static void AssertRising(List<double[]> series)
        {
            Assert.All(series.Zip(series.Skip(1)).SelectMany(two => two.First.Zip(two.Second)), pair => Assert.True(pair.First <= pair.Second));
            Assert.True(series[0].Sum() < series[^1].Sum());
        }
    }

    [Theory]
    [InlineData(ReserveMethods.Robust, 3, 31, 60, 15, 23)]
    [InlineData(ReserveMethods.Robust, 10, 27, 15, 60, 100)]
    [InlineData(ReserveMethods.Paper, 10, 27, 30, 60, 50)]
    public void Every_period_gets_whole_steps_and_evidence(string method, int month, int day, int periodMinutes, int intervalMinutes, int published)
    {
        var area = new SimulatedControlArea
        {
            Days = 14,
            Date = new LocalDate(2024, month, day),
            PeriodMinutes = periodMinutes,
            IntervalMinutes = intervalMinutes,
            LookAheadHours = 3,
        };
        var source = area.Build();
        source.History.WindMw.Clear();
        source.History.SolarMw.Clear();
        var asked = Requests.Reserve(source, area.Date, method);

        var result = new ReserveStage().Run(asked);

        Assert.Equal(published + 3 * 60 / periodMinutes, result.Periods.Count);
        Assert.Equal(asked.Day.Periods.Select(period => period.Start), result.Periods.Select(period => period.Start));
        Assert.All(result.Periods, period => Assert.Equal((0, 0), (period.UpMw % 5, period.DownMw % 5)));
        Assert.All(result.Periods.SelectMany(period => new[] { period.UpEvidence, period.DownEvidence }), evidence =>
        {
            Assert.Equal(5, evidence.Fits.Count(fit => double.IsFinite(fit.Bic)));
            Assert.Equal(evidence.Copula, evidence.Fits.MinBy(fit => fit.Bic).Family);
            Assert.True(evidence.RadiusMw > 0 && evidence.WorstCaseBreachProbability is >= 0 and <= 1);
        });
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_history_of_zeros_gives_a_finite_answer(string method)
    {
        request.Method = method;
        var rows = request.History;
        foreach (var column in new[] { rows.LoadMw, rows.WindMw, rows.SolarMw, rows.AceMw, rows.ReserveUpMw, rows.ReserveDownMw })
        {
            column.Clear();
            column.AddRange(new double[rows.StartUnixS.Count]);
        }

        var result = Run();

        Assert.All(result.Periods, period => Assert.InRange(period.UpMw, 0, 5));
        Assert.DoesNotContain("NaN", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Gaps_and_missing_values_are_skipped_and_counted()
    {
        var rows = request.History;
        foreach (var column in new System.Collections.IList[] { rows.StartUnixS, rows.LoadMw, rows.WindMw, rows.SolarMw, rows.AceMw, rows.ReserveUpMw, rows.ReserveDownMw })
        {
            column.RemoveAt(500);
            column.RemoveAt(500);
        }

        (rows.AceMw[7], rows.AceMw[9], rows.ReserveUpMw[8], rows.WindMw[30]) = (double.NaN, double.NaN, double.NaN, double.NaN);

        var result = Run();

        Assert.Contains("Skipped in the history: 2 intervals in 1 gap; 2 missing values of ace_mw; 1 missing value of reserve_up_mw.", result.Warnings);
        Assert.Equal(1, result.Periods.Sum(period => period.UpMw) / new ReserveStage().Run(Shared).Periods.Sum(period => period.UpMw), 0.03);
    }

    [Fact]
    public void The_history_method_gives_the_mean_held_in_the_hour()
    {
        request.Method = ReserveMethods.History;

        Assert.Equal(request.History.ReserveDownMw.Take(45 * 96).Where((_, i) => i % 96 / 4 == 13).Average(), Run().Periods[13].DownMw, 1e-3);
    }

    [Fact]
    public void A_history_without_the_reserve_held_says_what_is_needed()
    {
        request.History.ReserveUpMw.Clear();
        request.History.ReserveDownMw.Clear();

        var problems = Assert.Throws<InputException>(Run).Problems;

        Assert.Equal(["reserve_up_mw", "reserve_down_mw"], problems.Select(problem => problem.Column));
        Assert.All(problems, problem => Assert.Contains("reserve that was held", problem.Message, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("too little history: 5 usable days")]
    [InlineData("too little history: 0 usable days")]
    [InlineData("secondary_reserve: is needed")]
    [InlineData("needs a confidence between")]
    [InlineData("choose one of robust, paper, history")]
    [InlineData("needs an ordered interval")]
    public void A_request_that_cannot_be_answered_says_why(string reason)
    {
        Action spoil = reason switch
        {
            "too little history: 5 usable days" => () => request.History = (Area with { Days = 5 }).Build().History,
            "too little history: 0 usable days" => () => request.History = null,
            "secondary_reserve: is needed" => () => request.Standard = null,
            "needs a confidence between" => () => request.Standard.Confidence = 1,
            "needs an ordered interval" => () => request.Intervals.Periods.RemoveAt(3),
            _ => () => request.Method = "guess",
        };
        spoil();

        Assert.Contains(reason, Assert.Throws<InputException>(Run).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Cancelling_stops_the_stage(string method)
    {
        request.Method = method;

        Assert.ThrowsAny<OperationCanceledException>(() => new ReserveStage().Run(request, null, new CancellationToken(canceled: true)));
    }

    private ReserveResult Run() => new ReserveStage().Run(request);
}
