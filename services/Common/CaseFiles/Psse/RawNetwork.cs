using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Networks;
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

    /// <summary>The buses of the other synchronous areas. They are among those that are left out.</summary>
    public HashSet<int> OtherAreas { get; private init; } = [];

    /// <summary>The DC lines that have an end in the network.</summary>
    public IEnumerable<RawDcLine> DcLines => Raw.DcLines.Where(line => Reaches(line.From) && Reaches(line.To) && !(LeftOut.Contains(line.From) && LeftOut.Contains(line.To)));

    /// <param name="path">Of the file.</param>
    /// <param name="name">As messages show it.</param>
    /// <param name="findings">Gets the problems and the warnings.</param>
    /// <param name="area">A bus of the synchronous area to keep, and the setting that names it. Without one, the area with the most load is kept.</param>
    /// <returns>Null if the file has problems.</returns>
    public static RawNetwork? Read(string path, string name, Findings findings, (string? Bus, string Setting) area = default)
    {
        if (RawReader.Read(path, name, findings) is not { } raw
            || findings.Attempt(name, () => OtherAreasOf(raw, area.Bus, area.Setting ?? "--area", findings)) is not { } others)
        {
            return null;
        }

        if (raw.Buses.Count - others.Count > 1 && !raw.Branches.Exists(branch => !others.Contains(branch.From)))
        {
            findings.Problem(name, $"has {Wording.Count(raw.Buses.Count - others.Count, "bus")}, but its branch data and its transformer data join none of them");
            return null;
        }

        // Islands, parallel circuits and jumpers are dealt with as in a MATPOWER file, so that a branch has the same id in both.
        var found = new Findings();
        var builder = new NetworkBuilder(AsMatpower(raw, others), found);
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

        return new RawNetwork(raw, network!, builder.LoadMw, [.. builder.LeftOut, .. others]) { OtherAreas = others };
    }

    /// <summary>Holds a case's own tables against the file, which they take the place of.</summary>
    public void WarnOfWhatIsNotIn(PowerSystem system, Findings findings)
    {
        var linked = system.Links.SelectMany(link => (int[])[link.FromBus, link.ToBus]).ToHashSet();
        if (DcLines.Where(line => !linked.Contains(line.From) && !linked.Contains(line.To)).ToList() is [_, ..] absent)
        {
            findings.Warn(Raw.Name, $"these DC lines are left out, since links.csv has no link at their buses: {Wording.List(absent.Select(line => line.Id))}");
        }

        var responding = system.Generators.Where(unit => unit.MaxGain > 0).Select(unit => unit.Id).ToHashSet();
        if (Raw.Machines.FindAll(machine => machine.BaseLoad > 0 && responding.Contains(machine.Id)) is [_, ..] blocked)
        {
            findings.Warn(Raw.Name, $"BASLOD blocks these machines' governors, but their max_gain lets them respond: {Wording.List(blocked.Select(machine => machine.Id))}");
        }
    }

    // An island is an area if it can be live: it has a DC line, or a machine with a load to serve.
    private static HashSet<int> OtherAreasOf(RawFile raw, string? wanted, string setting, Findings findings)
    {
        const int IsolatedBusType = 4;
        var buses = raw.Buses.Values.Where(bus => bus.Type != IsolatedBusType).Select(bus => bus.Number).ToHashSet();
        var branches = raw.Branches.Where(branch => branch.InService && buses.Contains(branch.From) && buses.Contains(branch.To));
        var machineBuses = raw.Machines.Where(machine => machine.InService).Select(machine => machine.Bus).ToHashSet();
        var converterBuses = raw.DcLines.SelectMany(line => (int[])[line.From, line.To]).ToHashSet();
        var islands = Islands.Of(buses, branches.Select(branch => new Branch { FromBus = branch.From, ToBus = branch.To }));
        var areas = islands.FindAll(island =>
            island.Exists(converterBuses.Contains) || (island.Exists(machineBuses.Contains) && island.Exists(bus => raw.Buses[bus].LoadMw != 0)));
        var kept = new SynchronousAreas(areas, bus => raw.Buses[bus].LoadMw, bus => Wording.Show(bus)).Choose(areas.Count == 0 ? null : wanted, setting, raw.Name, findings);
        return [.. areas.SelectMany(island => island).Except(kept)];
    }

    private bool Reaches(int bus) => !LeftOut.Contains(bus) || OtherAreas.Contains(bus);

    private static MatpowerFile AsMatpower(RawFile raw, HashSet<int> without) => new(raw.Name, new Dictionary<string, List<MatpowerRow>>
    {
        ["baseMVA"] = [Row(1, (1, raw.BaseMva))],
        ["bus"] =
        [
            .. raw.Buses.Values.Where(bus => !without.Contains(bus.Number)).Select(bus => Row(
                bus.Line, (BusColumn.Number, bus.Number), (BusColumn.Type, bus.Type), (BusColumn.LoadMw, bus.LoadMw), (BusColumn.ShuntMw, bus.ShuntMw))),
        ],
        ["branch"] = raw.Branches.FindAll(branch => !without.Contains(branch.From) && !without.Contains(branch.To)).ConvertAll(branch => Row(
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
