using Headroom.Grid.Columns;
using Headroom.Grid.Resources;
using Headroom.Grid.Schedules;
using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Grid.Tests.Resources;

public class ResourceViewTests
{
    private readonly PowerSystem system = new()
    {
        Generators = { new Generator { Id = "G", Bus = 1, MinMw = 20, MaxMw = 100, MinUpH = 4, InitialH = -3, InertiaS = 5 } },
        Flexible =
        {
            new FlexibleResource { Id = "fixed", Bus = 2, MinMw = -90, MaxMw = 90, BaseMw = -10 },
            new FlexibleResource { Id = "store", Bus = 2, MinMw = -30, MaxMw = 40, Storage = new() { EnergyMwh = 80, InitialMwh = 60 } },
        },
        Plants = { new Plant { Id = "W", Bus = 3, Kind = PlantKind.Wind, CapacityMw = 150 } },
    };

    [Fact]
    public void Each_resource_says_where_it_is_and_what_it_can_lose() => Assert.Equal(
        [("G", 1, 0.0, 100.0, true), ("fixed", 2, -10, -10, false), ("store", 2, -30, 40, true), ("W", 3, 0, 150, false)],
        system.Resources().Select(resource => (resource.Id, resource.Bus, resource.LeastMw, resource.MostMw, resource.IsContingency)));

    [Fact]
    public void A_group_loses_its_members_of_every_kind_together()
    {
        Assert.Equal(new ReservePair { UpMw = 100, DownMw = 30 }, LargestLoss.Of(system, []));

        system.ContingencyGroups.Add(new ContingencyGroup { Id = "site", Resources = { "fixed", "store", "W" } });

        Assert.Equal(new ReservePair { UpMw = 180, DownMw = 40 }, LargestLoss.Of(system, []));
    }

    [Fact]
    public void A_schedule_follows_its_resources_into_another_system()
    {
        var period = system.Resources().Scheduled(new[] { 50.0, -10, 5, 70 }.Select(mw => new Setpoint { PowerMw = mw }));
        var other = system.Clone();
        other.Flexible.RemoveAt(0);
        other.Plants.Insert(0, new Plant { Id = "fixed" });

        var moved = Assert.Single(ScheduleAlignment.To(other, [period], system).Periods);

        Assert.Equal([50, 5, 0, 70], other.Resources().Select(resource => resource.SetpointIn(moved).PowerMw));
    }

    [Fact]
    public void An_initial_state_replaces_the_systems_own_within_its_capacity()
    {
        var later = system.Clone();
        (later.Generators[0].InitialH, later.Generators[0].InitialMw) = (8, 55);
        later.Flexible[1].Storage = new Storage { EnergyMwh = 50, InitialMwh = 1 };

        var start = EndState.WithInitialStateOf(system, later);

        Assert.Equal(system.Generators, start.Generators);
        Assert.Equal(50, start.Flexible[1].Storage.InitialMwh);
    }

    [Fact]
    public void A_stage_is_left_only_the_columns_that_it_reads()
    {
        system.KeepOnlyColumnsOf(Stages.Mtdp);

        Assert.Equal(new Generator { Id = "G", MinMw = 20, MaxMw = 100, InertiaS = 5 }, system.Generators[0]);
        Assert.Equal([null, new Storage()], system.Flexible.Select(resource => resource.Storage));
    }
}
