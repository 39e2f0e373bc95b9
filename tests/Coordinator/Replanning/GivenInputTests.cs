using System.Globalization;
using System.Text;
using Headroom.Coordinator.Parsing;
using Headroom.V1;

namespace Headroom.Coordinator.Tests.Replanning;

public class GivenInputTests
{
    [Theory]
    [InlineData("2024-06-20", "14:00", "2024-06-20T12:00Z")]
    [InlineData("2024-06-20", "9:30", "2024-06-20T07:30Z")]
    [InlineData("2024-06-20", "2024-06-21 03:00:00", "2024-06-21T01:00Z")]
    [InlineData("2024-06-20", "2024-06-20T12:00:00Z", "2024-06-20T12:00Z")]
    [InlineData("2024-10-27", "02:00+01:00", "2024-10-27T01:00Z")]
    public void A_time_is_local_unless_it_has_an_offset(string date, string text, string expected) =>
        Assert.Equal(DateTimeOffset.Parse(expected, CultureInfo.InvariantCulture), GivenTimes.Parse(text, Brussels(date), "from").ToDateTimeOffset());

    [Theory]
    [InlineData("2024-10-27", "02:00", "+02:00 or +01:00")]
    [InlineData("2024-03-31", "02:00", "skip")]
    [InlineData("2024-06-20", "", "such as")]
    [InlineData("2024-06-20", "14", "such as")]
    public void A_time_that_is_not_one_moment_is_refused(string date, string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => GivenTimes.Parse(text, Brussels(date), "from")).Message);

    [Theory]
    [InlineData("open", true)]
    [InlineData("9999-12-31T23:59", true)]
    [InlineData("2029-12-31T23:59", false)]
    public void An_end_may_be_left_open(string text, bool isOpen) => Assert.Equal(isOpen, GivenTimes.IsOpen(text));

    [Fact]
    public void A_state_file_leaves_blank_cells_as_planned() =>
        Assert.Equal(
            [new MeasuredState { Id = "A", PowerMw = 150.5 }, new MeasuredState { Id = "B", On = false, Hours = 2 },
                new MeasuredState { Id = "F", ChargeMwh = 0 }],
            Read("id;on;power_mw;hours;charge_mwh\nA;;150,5;;\nB;no;;2;\nF;;;;0\n"));

    [Theory]
    [InlineData("id,power_mw\nA,much", "state.csv, row 2, column power_mw")]
    [InlineData("id,hours\nA,1\nB,-3", "state.csv, row 3, column hours")]
    [InlineData("id,output\nA,100", "state.csv, row 2: needs one of")]
    [InlineData("id,on,power_mv\nA,1,100", "did you mean 'power_mw'")]
    [InlineData("id,on\n", "state.csv")]
    public void A_bad_state_file_is_refused_with_its_place(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(text)).Message);

    private static Day Brussels(string date) => new() { Date = date, TimeZone = "Europe/Brussels" };

    private static IReadOnlyList<MeasuredState> Read(string text) =>
        StateFile.Read("state.csv", new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
