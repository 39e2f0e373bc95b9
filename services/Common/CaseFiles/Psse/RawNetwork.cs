using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.V1;

namespace Headroom.Grid.Psse;

/// <summary>The network in service of a .raw file.</summary>
/// <param name="Raw">The file.</param>
/// <param name="Network">Its main island.</param>
/// <param name="LoadMw">That island's load, without shunts.</param>
/// <param name="LeftOut">The buses that nothing in service reaches.</param>
internal sealed record RawNetwork(RawFile Raw, Network Network, double LoadMw, HashSet<int> LeftOut)
{
    private static readonly Dictionary<string, string> FieldOfColumn = new() { ["bus_i"] = "I", ["Pd"] = "PL", ["ratio"] = "WINDV1", ["x"] = "X" };

    /// <returns>Null if the file has problems, which are then among the findings.</returns>
    public static RawNetwork? Read(string path, string name, Findings findings)
    {
        if (RawReader.Read(path, name, findings) is not { } raw)
        {
            return null;
        }

        // Islands, parallel circuits and jumpers are dealt with as in a MATPOWER file, so that a branch has the same id in both.
        var found = new Findings();
        var builder = new NetworkBuilder(AsMatpower(raw), found);
        var network = builder.Build();
        try
        {
            found.ThrowIfAny();
        }
        catch (InputException refusal)
        {
            foreach (var problem in refusal.Problems)
            {
                findings.Problem(name, problem.Row, FieldOfColumn.GetValueOrDefault(problem.Column, problem.Column), problem.Message);
            }

            return null;
        }

        foreach (var warning in found.Warnings)
        {
            findings.Warn("", warning);
        }

        return new RawNetwork(raw, network!, builder.LoadMw, builder.LeftOut);
    }

    private static MatpowerFile AsMatpower(RawFile raw) => new(raw.Name, new Dictionary<string, List<MatpowerRow>>
    {
        ["baseMVA"] = [Row(1, (1, raw.BaseMva))],
        ["bus"] =
        [
            .. raw.Buses.Values.Select(bus => Row(
                bus.Line, (BusColumn.Number, bus.Number), (BusColumn.Type, bus.Type), (BusColumn.LoadMw, bus.LoadMw), (BusColumn.ShuntMw, bus.ShuntMw))),
        ],
        ["branch"] = raw.Branches.ConvertAll(branch => Row(
            branch.Line, (BranchColumn.From, branch.From), (BranchColumn.To, branch.To), (BranchColumn.Reactance, branch.ReactancePu),
            (BranchColumn.RatingMw, branch.RatingMw), (BranchColumn.Tap, branch.Tap), (BranchColumn.Shift, branch.ShiftDeg),
            (BranchColumn.Status, branch.InService ? 1 : 0))),
    });

    private static MatpowerRow Row(int line, params (int Column, double Value)[] cells)
    {
        var values = new double[cells.Max(cell => cell.Column)];
        foreach (var (column, value) in cells)
        {
            values[column - 1] = value;
        }

        return new MatpowerRow(line, values, []);
    }
}
