using Headroom.Grid.Cases;
using Headroom.V1;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public sealed class ScheduleReaderTests : IDisposable
{
    private const string Header =
        "time,resource,on,power_mw,droop_gain,primary_up_mw,primary_down_mw,secondary_up_mw,secondary_down_mw,operating_up_mw,operating_down_mw";

    private readonly SmallCase folder = new();
    private readonly PowerSystem system;
    private readonly Day day;

    public ScheduleReaderTests()
    {
        var source = folder.Replace("flexible.csv", "F,3", "=F,3").Read();
        (system, day) = (source.System, CaseDays.Day(source, new LocalDate(2023, 10, 29)));
        var rows = Enumerable.Range(0, 25).SelectMany(t => "S W2 W1 '=F B Süd".Split(' ').Select(id => $"{day.LocalStart(t)},{id},1,{t}.125,0.5,1,2,3,4,5,6"));
        folder.Write("schedule.csv", string.Join('\n', rows.Prepend(Header)));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Rows_are_put_in_the_order_of_the_system()
    {
        var period = Read().Periods[3];
        Assert.Equal((2, 1, 3), (period.Generators.Count, period.Flexible.Count, period.Plants.Count));
        var expected = new Setpoint { On = true, PowerMw = 3.125, DroopGain = 0.5, PrimaryUpMw = 1, PrimaryDownMw = 2 };
        expected.MergeFrom(new Setpoint { SecondaryUpMw = 3, SecondaryDownMw = 4, OperatingUpMw = 5, OperatingDownMw = 6 });
        Assert.Equal(expected, period.Flexible[0]);
    }

    [Fact]
    public void Local_times_without_offsets_give_the_same_schedule()
    {
        var expected = Read();
        folder.Replace("schedule.csv", "+02:00", "").Replace("schedule.csv", "+01:00", "");
        Assert.Equal(expected, Read());
    }

    [Theory]
    [InlineData("T00:00+02:00,W1,1,0.125,0.5,1,2,3,4,5,6\n2023-10-29", "", "has no row for 'W1' at 2023-10-29T00:00+02:00")]
    [InlineData("T00:00+02:00,W1", "T00:00+02:00,W2", "row 4, column time: 'W2' has a duplicate row")]
    [InlineData("T00:00+02:00,W1", "T00:30+02:00,W1", "row 4, column time: '2023-10-29T00:30+02:00' is not the start of a period of 2023-10-29")]
    [InlineData("T00:00+02:00,W1", "T00:00+02:00,X", "row 4, column resource: 'X' is not in the case")]
    [InlineData("T00:00+02:00,W1,1,0.125,0.5", "T00:00+02:00,W1,1,0.125,NaN", "row 4, column droop_gain: needs a finite number")]
    [InlineData("T00:00+02:00,W1,1", "T00:00+02:00,W1,0.5", "row 4, column on: must be 1 or 0")]
    public void A_schedule_that_does_not_fit_the_day_is_refused(string text, string replacement, string expected)
    {
        folder.Replace("schedule.csv", text, replacement);
        Assert.Contains(expected, Assert.Single(Assert.Throws<InputException>(Read).Problems).Describe());
    }

    private Schedule Read() => ScheduleReader.Read(folder["schedule.csv"], system, day);
}
