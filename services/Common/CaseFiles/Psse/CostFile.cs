using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>The costs and fuels of a MATPOWER file of the same system. Its generators have no ids, so those of one bus are matched in order.</summary>
internal sealed class CostFile
{
    private readonly MatpowerFile file;
    private readonly Dictionary<string, int> rowOfMachine;

    private CostFile(MatpowerFile file, Dictionary<string, int> rowOfMachine) => (this.file, this.rowOfMachine) = (file, rowOfMachine);

    public string Name => file.Name;

    /// <exception cref="InputException">The file has no costs, or its generators are not those of the .raw file.</exception>
    public static CostFile Read(string path, RawFile raw, Findings findings)
    {
        var file = MatpowerParser.Read(path, path, findings);
        var (rows, costs) = (file["gen"], file["gencost"]);
        if (rows.Count == 0 || (costs.Count != rows.Count && costs.Count != 2 * rows.Count))
        {
            throw new InputException(path, $"has {Count(rows.Count, "generator")} and {Count(costs.Count, "row")} of mpc.gencost; each needs one");
        }

        var rowsAtBus = rows.Index().ToLookup(row => row.Item[GenColumn.Bus], row => row.Index);
        var machinesAtBus = raw.Machines.ToLookup(machine => (double)machine.Bus);
        if (rowsAtBus.FirstOrDefault(atBus => atBus.Count() != machinesAtBus[atBus.Key].Count()) is { } odd)
        {
            throw Findings.Refusal(path, rows[odd.First()].Line, "bus",
                $"bus {Show(odd.Key)} has {Count(odd.Count(), "generator")} here and {machinesAtBus[odd.Key].Count()} in {raw.Name}, "
                + "so they cannot be matched");
        }

        return new CostFile(file, machinesAtBus.SelectMany(atBus => atBus.Select(machine => machine.Id).Zip(rowsAtBus[atBus.Key])).ToDictionary());
    }

    public MatpowerRow? CostOf(RawMachine machine) => rowOfMachine.TryGetValue(machine.Id, out var row) ? file["gencost"][row] : null;

    public PlantKind KindOf(RawMachine machine) =>
        Names.Key(file["genfuel"].ElementAtOrDefault(rowOfMachine.GetValueOrDefault(machine.Id, -1))?.Texts.FirstOrDefault()) switch
        {
            "wind" => PlantKind.Wind,
            "solar" => PlantKind.Solar,
            _ => PlantKind.Unspecified,
        };
}
