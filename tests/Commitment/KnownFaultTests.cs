using Headroom.Grid.Cases;
using Headroom.Mtdp;
using Headroom.V1;
using NodaTime;

namespace Headroom.Commitment.Tests;

/// <summary>Made-up inputs, in the folder Faults, whose right results are known.</summary>
[Trait("Speed", "Slow")]
public class KnownFaultTests
{
    [Theory]
    [InlineData(false, Requirements.Frequency.CutLifting.MostStates)]
    [InlineData(true, Requirements.Frequency.CutLifting.MostStates)]
    [InlineData(true, 0)]
    public void No_bound_lies_above_a_cheaper_schedule_that_verifies(bool withPlanes, int mostLiftingStates)
    {
        var request = Request("false-bound");
        request.Settings.Droop = DroopMode.Fixed;
        request.Mtdp = withPlanes ? new MtdpStage().Run(new MtdpRequest { System = request.System }) : null;
        var cheaper = Tiny.Verify(request, new CommitmentResult { Schedule = ScheduleReader.Read(PathOf("false-bound/cheaper.csv"), request.System, request.Day) });
        Assert.True(cheaper.Secure);
        Assert.Equal(324_007, cheaper.Cost.Total, 1.0);

        var result = Fleets.FleetTrial.Run(request, mostLiftingStates).Result;
        Assert.InRange(result.Bound, result.ProvenBound, cheaper.Cost.Total);
        Assert.True(result.Cost.Total <= 1.01 * cheaper.Cost.Total);
    }

    [Fact]
    public void A_battery_is_tripped_and_survived()
    {
        var request = Request("battery-trip");
        var trips = Tiny.Verify(request, request.Solved()).Trips.Where(trip => trip.Tripped == "B").ToList();
        Assert.Equal(24, trips.Count);

        // Six units store 10,800 MW·s, which bears 432 MW at 1 Hz/s.
        Assert.InRange(trips.Max(trip => trip.LossMw), 1, 432);
        Assert.Contains(trips, trip => trip.Direction == FrequencyDirection.Rise);
    }

    [Fact]
    public void A_small_derating_does_not_free_a_slow_unit_from_its_ramp()
    {
        var outputsMw = Request("derating").Solved().PowerMw().Prepend(200).ToList();
        Assert.All(outputsMw.Zip(outputsMw.Skip(1)), step => Assert.True(step.First - step.Second <= 6.002));
    }

    [Fact]
    public void A_schedule_with_look_ahead_is_read_back_from_its_file_and_verifies()
    {
        var request = Request("look-ahead");
        Assert.Equal(28, request.Day.Periods.Count);
        Assert.Empty(PublishedScheduleTests.VerifiedFromFile(request, request.Solved()).Violations);
    }

    [Fact]
    public void A_restart_sooner_than_the_first_lag_pays_the_coldest_cost()
    {
        var (system, day) = PglibReader.Read(PathOf("early-restart.json"));
        var result = new CommitmentRequest { System = system, Day = day, Settings = new CommitmentSettings { Gap = 0 } }.Solved();
        Assert.Equal(7600, result.Cost.Total, 0.01);
    }

    [Fact]
    public void A_battery_that_would_save_nothing_stays_idle()
    {
        var result = Request("idle-battery", day: 10).Solved();
        Assert.Equal(12_000, result.Cost.Total, 0.01);
        Assert.All(result.Schedule.Periods, period => Assert.Equal(0, period.Flexible[0].PowerMw));
    }

    [Fact]
    public void A_product_without_a_requirement_has_no_price()
    {
        var prices = Request("price-without-requirement", day: 10).WithSecondary(10, 10).Solved().Prices;
        Assert.All(prices, price => Assert.Equal((0, 0, true), (price.OperatingUpPerMwh, price.OperatingDownPerMwh, price.SecondaryUpPerMwh > 0)));
    }

    private static string PathOf(string name) => Path.Combine(Needs.RepositoryRoot, "tests", "Commitment", "Faults", name);

    private static CommitmentRequest Request(string folder, int day = 1)
    {
        var read = CaseReader.Read(PathOf(folder));
        return new CommitmentRequest { System = read.System, Day = CaseDays.Day(read, new LocalDate(2024, 1, day)), Settings = new CommitmentSettings() };
    }
}
