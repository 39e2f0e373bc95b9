using Headroom.Grid.Cases;
using Headroom.Grid.Demo;
using Headroom.Grid.Tests.Cases;
using Headroom.V1;

namespace Headroom.Grid.Tests.Demo;

public sealed class DemoCaseTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_demo_is_a_moderate_day_that_says_it_is_simulated()
    {
        var demo = DemoCase.Read();
        Assert.Empty(demo.Warnings);
        Assert.Contains(demo.DataNotes, note => note.Contains("simulated"));
        var day = CaseDays.Day(demo, DemoCase.Date);
        Assert.All(day.Periods, period => Assert.InRange(period.LoadMw, 2850, 3850));
        Assert.Equal((90 * 96) - 4, CaseDays.HistoryBefore(demo, day).AceMw.Count);
    }

    [Fact]
    public void More_reserve_leaves_fewer_breaches_in_the_simulated_history()
    {
        var history = DemoCase.Read().History;
        double ShortShare(Func<double, bool> held) => history.ReserveUpMw.Zip(history.AceMw).Where(pair => held(pair.First)).Average(pair => pair.Second < -40 ? 1 : 0);
        Assert.True(ShortShare(mw => mw < 80) > 0.04 && ShortShare(mw => mw > 200) < 0.01);
    }

    [Fact]
    public void Writing_gives_the_same_case_and_overwrites_nothing()
    {
        DemoCase.Write(folder.Path);
        Assert.Equal(DemoCase.Read(), CaseReader.Read(folder.Path));
        File.WriteAllText(folder["generators.csv"], "mine");
        Assert.Contains("already holds", Assert.Throws<InputException>(() => DemoCase.Write(folder.Path)).Message);
        Assert.Equal("mine", File.ReadAllText(folder["generators.csv"]));
    }

    [Fact]
    public void The_real_network_can_be_swapped_in()
    {
        DemoCase.Write(folder.Path, Needs.SharedData("data/matpower/case118.m"));
        var source = CaseReader.Read(folder.Path);
        Assert.Equal(118, source.System.Network.Buses.Count);
        Assert.DoesNotContain(source.DataNotes, note => note.Contains("invented"));
    }

    [Fact]
    public void A_network_without_the_fleets_buses_is_refused()
    {
        File.WriteAllText(folder["small.m"], SmallCase.Network);
        Assert.Contains("lacks buses", Assert.Throws<InputException>(() => DemoCase.Write(folder["case"], folder["small.m"])).Message);
        Assert.False(Directory.Exists(folder["case"]));
    }
}
