using Google.Protobuf.Collections;
using Headroom.Grid.Columns;
using Headroom.V1;
using static Headroom.Grid.Columns.Stages;

namespace Headroom.Grid.Resources;

/// <summary>A plant whose available output comes from the forecast.</summary>
internal sealed class PlantDeclaration : ResourceKind<Plant>
{
    public override string List => "plants";

    public override string Table => "renewables";

    public override string Noun => "plant";

    public override IReadOnlyList<Column> Columns => field ??=
    [
        Required("id"),
        Optional("bus").OnlyFor(Scheduling),
        Required("kind").OneOf(("wind", PlantKind.Wind), ("solar", PlantKind.Solar), ("pv", PlantKind.Solar), ("other", PlantKind.Other)),
        Required("capacity_mw").NotNegative().VariesWithForecast("plant_available_mw").MayVary(),
        Optional("contingency"),
        Response("droop").Positive(when: plant => plant.MaxGain > 0).Share(),
        Optional("min_gain").IfBlank(0).NotNegative().NotAbove("max_gain", when: plant => plant.MaxGain >= 0),
        Optional("max_gain").IfBlank(MaxGain).NotNegative(),
        Response("converter_s").NotNegative(),
        Optional("reserve_cost_per_mwh").IfBlank(0).NotNegative().MayVary().OnlyFor(Scheduling),
        Optional("cost_per_mwh").MayVary().OnlyFor(Scheduling),
    ];

    public override RepeatedField<Setpoint> SetpointsIn(PeriodSchedule period) => period.Plants;

    protected override RepeatedField<Plant> MessagesIn(PowerSystem system) => system.Plants;

    protected override Resource View(Plant plant, int index) => new(this, index, plant)
    {
        Id = plant.Id,
        Bus = plant.Bus,
        CapacityMw = plant.CapacityMw,
        LeastMw = 0,
        MostMw = plant.CapacityMw,
        IsContingency = plant.Contingency,
        Category = plant.Kind switch { PlantKind.Wind => "Wind", PlantKind.Solar => "Solar", _ => "Other renewable" },
    };

    private static ColumnOf<Plant> Response(string name) => Optional(name).NeededWhen(row => MaxGain(row) > 0, "the plant responds");

    // A droop without a gain would otherwise leave the plant without response, and without a word.
    private static double MaxGain(Cells row) => row("max_gain") ?? (row("droop") is null ? 0 : 1);
}
