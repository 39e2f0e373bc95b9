using Headroom.Commitment.Tests.Variety;
using Headroom.Grid.Cases;
using Headroom.V1;

namespace Headroom.Commitment.Tests;

/// <summary>The generator of the benchmark of variety. Nothing is solved here.</summary>
public class VarietyTests
{
    public static TheoryData<string> Cases => [.. BaseCase.All.Select(@base => @base.Name)];

    // The first four bytes of SHA-256("a/b"), as sha256sum prints them.
    [Fact]
    public void A_draw_is_the_hash_of_its_name() => Assert.Equal(0xc14cddc0u, new Draws("a").Between("b", 0, 1L << 32));

    // Saved runs can be compared only while this holds.
    [Theory]
    [InlineData("ieee118", "2023-01-21")]
    [InlineData("rts-gmlc", "2020-01-02")]
    public void A_seed_keeps_its_date(string name, string date) => Assert.Equal(date, Day(name, Family.OtherDays).ToRequest().Day.Date);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_family_makes_a_valid_case_and_the_same_one_again(string name)
    {
        foreach (var family in Family.All)
        {
            var day = Day(name, family);
            var request = day.ToRequest();
            CaseValidator.Validate(day.ToCase());
            CaseValidator.Validate(request.System, request.Day);
            Assert.NotEqual(request, (day with { Seed = 2 }).ToRequest());
            Assert.Equal(request, Day(name, family).ToRequest());
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_halves_share_no_seed_and_no_date_and_avoid_the_days_of_the_other_benchmarks(string name)
    {
        var (tuning, heldOut) = (Days(SeedHalf.Tuning), Days(SeedHalf.HeldOut));
        var @base = tuning[0].Base;
        Assert.Empty(tuning.Select(day => day.Seed).Intersect(heldOut.Select(day => day.Seed)));
        Assert.Empty(@base.Dates(SeedHalf.Tuning).Intersect(@base.Dates(SeedHalf.HeldOut)));
        Assert.All(tuning, day => Assert.Contains(day.Date, @base.Dates(SeedHalf.Tuning)));
        Assert.All(heldOut, day => Assert.Contains(day.Date, @base.Dates(SeedHalf.HeldOut)));
        Assert.Distinct(tuning.Concat(heldOut).Select(day => day.Date));
        Assert.Empty(Enum.GetValues<SeedHalf>().SelectMany(@base.Dates).Select(date => date.ToString("R", null)).Intersect(@base.DesignDates));

        List<VarietyDay> Days(SeedHalf half) => [.. VarietyDay.Seeds(half, 9).Select(seed => Day(name, Family.OtherDays) with { Seed = seed })];
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Quarter_hours_differ_within_each_hour_and_keep_the_energy_of_the_day(string name)
    {
        var (plain, varied) = PlainAndVaried(name, Family.QuarterHours);
        Assert.Equal((15, 4 * plain.Day.Periods.Count), (varied.Day.PeriodMinutes, varied.Day.Periods.Count));
        Assert.All(varied.Day.Periods.Chunk(4), hour => Assert.NotEqual(hour[0].LoadMw, hour[3].LoadMw));
        Assert.Equal(1, varied.Day.Periods.Average(period => period.LoadMw) / plain.Day.Periods.Average(period => period.LoadMw), 0.002);
    }

    [Fact]
    public void Quarter_hours_lie_on_the_line_between_hours_and_bridge_no_gap()
    {
        var @case = new Case { Forecast = new DayAheadForecast { StartUnixS = { 0, 3600, 36_000 }, LoadMw = { 100, 180, 500 } } };
        QuarterHourForecast.Apply(@case);
        Assert.Equal([100, 100, 110, 130, 150, 170, 180, 180, 500, 500, 500, 500], @case.Forecast.LoadMw);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Storage_comes_with_its_whole_look_ahead(string name)
    {
        foreach (var seed in VarietyDay.Seeds(SeedHalf.Tuning, 9))
        {
            var varied = (Day(name, Family.Storage) with { Seed = seed }).ToRequest();
            Assert.True(varied.Day.Periods.Count - varied.Day.PublishedPeriods is 12 or 24);
            Assert.NotEmpty(varied.System.Flexible);
            Assert.All(varied.System.Flexible, store => Assert.InRange(store.Storage.EnergyMwh / store.MaxMw, 2, 6));
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Unlike_units_all_differ_and_move_by_at_most_three_per_cent(string name)
    {
        var (plain, varied) = PlainAndVaried(name, Family.UnlikeUnits);
        Func<Generator, double>[] figures =
            [unit => unit.RampMwPerMin, unit => unit.StartupCost, unit => unit.ReserveCostPerMwh, unit => unit.CostCurve[0].CostPerH, unit => unit.CostCurve[^1].CostPerH];
        foreach (var figure in figures)
        {
            var pairs = plain.System.Generators.Select(figure).Zip(varied.System.Generators.Select(figure)).Where(pair => pair.First > 0).ToList();
            Assert.Distinct(pairs.Select(pair => pair.Second));
            Assert.InRange(pairs.Max(pair => Math.Abs((pair.Second / pair.First) - 1)), 0.02, 0.03);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Outages_take_one_unit_all_day_take_another_for_a_while_and_derate_a_third(string name)
    {
        var (_, varied) = PlainAndVaried(name, Family.Outages);
        var units = varied.System.Generators
            .Select((unit, index) => (Unit: unit, AvailableMw: varied.Day.Periods.Select(period => period.GeneratorAvailableMw[index]).ToList()))
            .ToList();
        Assert.Contains(units, each => each.AvailableMw.Max() == 0);
        Assert.Contains(units, each => each.AvailableMw[0] == each.Unit.MaxMw && each.AvailableMw.Min() == 0);
        Assert.Contains(units, each => each.AvailableMw.Min() > each.Unit.MinMw && each.AvailableMw.Min() < each.Unit.MaxMw);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void N_minus_one_limits_flows_after_the_loss_of_a_branch_or_a_unit(string name)
    {
        var (plain, varied) = PlainAndVaried(name, Family.NMinusOne);
        Assert.False(plain.System.Network.HasOutageRatingFactor);
        Assert.InRange(varied.System.Network.OutageRatingFactor, 1.2, 1.4);
        Assert.InRange(varied.System.Network.GeneratorOutageRatingFactor, 1.2, 1.4);
    }

    private static VarietyDay Day(string name, Family family) => new(BaseCase.All.Single(@base => @base.Name == name), family, Seed: 0);

    private static (CommitmentRequest Plain, CommitmentRequest Varied) PlainAndVaried(string name, Family family)
    {
        var day = Day(name, family);
        var read = day.Base.Copy();
        return (new CommitmentRequest { System = read.System, Day = CaseDays.Day(read, day.Date) }, day.ToRequest());
    }
}
