using Headroom.Grid.Cases;
using NodaTime;

namespace Headroom.Grid.Tests.Cases;

public class SharedCaseTests
{
    [Fact]
    public void Ieee118_reads_with_its_23_hour_day()
    {
        var @case = CaseReader.Read(Needs.SharedData("cases/ieee118"));
        Assert.Equal(
            (19, 118, 186), (@case.System.Generators.Count, @case.System.Network.Buses.Count, @case.System.Network.Branches.Count));
        Assert.Equal(23, CaseDays.Day(@case, new LocalDate(2023, 3, 26)).Periods.Count);
        var first = CaseDays.Day(@case, new LocalDate(2023, 1, 1)).Periods[0];
        Assert.Equal(2758.8, first.LoadMw, 9);
        Assert.Equal(1627.7 * 400 / 2030, first.PlantAvailableMw[0], 9);
        Assert.Equal(96, CaseDays.HistoryBefore(@case, CaseDays.Day(@case, new LocalDate(2023, 1, 2))).AceMw.Count);
        Assert.Empty(@case.Warnings);
    }

    [Fact]
    public void Rts_gmlc_reads_a_column_for_each_plant()
    {
        var @case = CaseReader.Read(Needs.SharedData("cases/rts-gmlc"));
        var day = CaseDays.Day(@case, new LocalDate(2020, 1, 1));
        Assert.Equal((73, 24), (@case.System.Generators.Count, day.Periods.Count));
        Assert.Equal(795.1, day.Periods[0].PlantAvailableMw[1]);
        Assert.Equal(142.8 + 795.1 + 480.8 + 713.2, @case.Forecast.WindMw[0], 9);
    }

    [Theory]
    [InlineData("rts_gmlc_2020-07-06", 73)]
    [InlineData("ca_2014-09-01_reserves_3", 610)]
    [InlineData("ferc_2015-07-01_lw", 978)]
    public void Pglib_instances_read(string name, int units)
    {
        var (system, day) = PglibReader.Read(Needs.SharedData($"data/pglib-uc/{name}.json"));
        Assert.Equal((units, 48), (system.Generators.Count, day.Periods.Count));
    }
}
