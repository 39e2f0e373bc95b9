using Headroom.Grid.Input;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>Reads a PSS/E power flow case of version 32 to 35.</summary>
internal sealed class RawReader(RawFile raw, RawLayout layout, RawSections sections, Findings findings)
{
    private const int LongestId = 12;

    /// <returns>Null if the file has problems, which are then among the findings.</returns>
    public static RawFile? Read(string path, string name, Findings findings) =>
        findings.Attempt(name, () => Parse(TextFile.ReadAll(path, name, Limits.NetworkBytes, findings), name, findings));

    private static RawFile? Parse(string text, string name, Findings findings)
    {
        var before = findings.ProblemCount;
        using var lines = PsseLine.All(text, name).GetEnumerator();
        var sections = new RawSections(lines, name, findings);
        var header = sections.Next(RawLayout.Header, "header");
        if (!int.TryParse(header.Text("REV"), out var version) || version is < RawLayout.FirstVersion or > RawLayout.LastVersion)
        {
            throw Findings.Refusal(name, header.At.Row, "REV",
                $"must be a PSS/E version from {RawLayout.FirstVersion} to {RawLayout.LastVersion}, not {Quote(header.Text("REV"))}; "
                + "save the case as one of those");
        }

        var change = header.Number("IC", 0);
        header.At.Require("IC", change, change == 0, "must be 0, for a whole case and not changes to another");
        var nominalHz = header.NotNegative("BASFRQ");
        if (nominalHz == 0)
        {
            header.At.Warn("BASFRQ", "gives no nominal frequency, so 60 Hz is assumed");
        }

        var raw = new RawFile(name, header.Positive("SBASE", 100), nominalHz == 0 ? 60 : nominalHz);
        sections.SkipTitle();
        sections.SkipTitle();
        new RawReader(raw, new RawLayout(version), sections, findings).ReadSections();
        return findings.ProblemCount > before ? null : raw;
    }

    private void ReadSections()
    {
        // From version 34, solver settings may come first.
        if (layout.HasSwitches && sections.Peek() is { } first && !PsseRecord.IsBusNumber(first.Fields[0], out _))
        {
            sections.SkipSection();
        }

        Read(RawLayout.Bus, "bus data", Limits.Buses, AddBus);
        if (raw.Buses.Count == 0)
        {
            throw Findings.Refusal(raw.Name, 0, "", "has no bus after its header and two lines of title");
        }

        Read(layout.Load, "load data", Limits.TableRows, AddLoad);
        Read(RawLayout.FixedShunt, "fixed shunt data", Limits.TableRows, AddShunt);
        var machineLines = new Dictionary<string, int>();
        Read(layout.Machine, "generator data", Limits.Resources, record => AddMachine(record, machineLines));
        Read(layout.Branch, "branch data", Limits.Branches, record => AddBranch(record, layout.BranchRating, "ST"));

        // Some files of version 34 have no section for switching devices, and only the form of the next record tells.
        if (layout.HasSwitches && !IsTransformer(sections.Peek()))
        {
            Read(RawLayout.Switch, "switching device data", Limits.Branches, record => AddBranch(record, "RATE1", "STAT"));
        }

        if (!layout.HasSwitches || !IsArea(sections.Peek()))
        {
            Read(RawLayout.Transformer, "transformer data", Limits.Branches, new RawTransformers(raw, layout, sections).Add);
        }

        ReadTheRest();
    }

    // Its codes CW, CZ and CM stand where a switch has ratings.
    private static bool IsTransformer(PsseLine? line) => line is { Fields: [_, _, _, _, "1" or "2" or "3", "1" or "2" or "3", "1" or "2", ..] };

    private static bool IsArea(PsseLine? line) => line is { Fields: [_, _, _, _, not ("1" or "2" or "3")] };

    private void Read(string[] names, string what, int most, Action<PsseRecord> add)
    {
        foreach (var (index, record) in sections.Records(names, what).Index())
        {
            add(index < most ? record : throw Findings.Refusal(raw.Name, record.At.Row, "", $"its {what} has more than the limit of {Count(most, "record")}"));
        }
    }

    private void AddBus(PsseRecord record)
    {
        var (baseKv, type) = (record.NotNegative("BASKV"), record.Code("IDE", 1, 4));
        if (record.Bus("I") is { } number && !raw.Buses.TryAdd(number, new RawBus(record.At.Row, number, baseKv, type)))
        {
            record.At.Problem("I", $"bus {number} is already defined in row {raw.Buses[number].Line}");
        }
    }

    // A DC power flow has every voltage at 1 per unit, so constant current and admittance count as they stand.
    private void AddLoad(PsseRecord record)
    {
        var embeddedMw = record.Number("DGENF", 0) == 1 ? record.Number("DGENP", 0) : 0;
        var loadMw = record.Number("PL", 0) + record.Number("IP", 0) + record.Number("YP", 0) - embeddedMw;
        Connect(record, "L", (bus, sign) => bus.LoadMw += sign * loadMw);
    }

    private void AddShunt(PsseRecord record)
    {
        var shuntMw = record.Number("GL", 0);
        Connect(record, "F", (bus, sign) => bus.ShuntMw += sign * shuntMw);
    }

    private void Connect(PsseRecord record, string type, Action<RawBus, int> add)
    {
        if (raw.BusOf(record, "I") is { } bus && record.Code("STATUS", 0, 1) == 1)
        {
            add(bus, 1);
            raw.Switches[RawFile.Terminal(type, bus.Number, record.Text("ID"))] = () => add(bus, -1);
        }
    }

    private void AddMachine(PsseRecord record, Dictionary<string, int> lines)
    {
        if (raw.BusOf(record, "I") is not { } bus)
        {
            return;
        }

        var ownId = record.Text("ID");
        var id = PsseRecord.MachineId(bus.Number, ownId);
        if (ownId.Length > LongestId || ownId.Any(letter => char.IsControl(letter) || letter is ',' or ';' or '"'))
        {
            record.At.Problem("ID", $"{Quote(ownId)} must be a few letters or digits");
        }
        else if (!lines.TryAdd(id, record.At.Row))
        {
            record.At.Problem("ID", $"machine {id} is already defined in row {lines[id]}");
        }

        var (minMw, maxMw) = (record.Number("PB", -RawMachine.UnlimitedMw), record.Number("PT", RawMachine.UnlimitedMw));
        record.At.NotAbove("PB", minMw, "PT", maxMw);
        var ratingMva = record.NotNegative("MBASE");
        var inService = record.Code("STAT", 0, 1) == 1;
        raw.Machines.Add(
            new RawMachine(id, bus.Number, inService, record.Number("PG", 0), minMw, maxMw, ratingMva > 0 ? ratingMva : raw.BaseMva)
            {
                IsRenewable = record.Number("WMOD", 0) > 0,
                HasOwnRating = ratingMva > 0 && ratingMva != raw.BaseMva,
                BaseLoad = record.Code("BASLOD", 0, 3, omitted: 0),
            });
        if (inService)
        {
            var index = raw.Machines.Count - 1;
            raw.Switches[RawFile.Terminal("M", bus.Number, ownId)] = () => raw.Machines[index] = raw.Machines[index] with { InService = false };
        }
    }

    private void AddBranch(PsseRecord record, string rating, string status)
    {
        var (from, to) = (raw.BusOf(record, "I"), raw.BusOf(record, "J"));

        // A switch's status of 2 means stuck closed.
        var isClosed = record.Code(status, 0, 2) > 0;
        raw.Add(new RawBranch(record.At.Row, from?.Number ?? 0, to?.Number ?? 0, record.Number("X"), record.NotNegative(rating), isClosed), record.Text("CKT"));
    }

    private void ReadTheRest()
    {
        var unused = new List<string> { "voltages", "reactive power", "resistances", "areas", "all but the first rating" };
        if (sections.OptionalRecords(RawLayout.Area).Where(area => area.Text("beyond").Length > 0).ToList() is [var stray, ..])
        {
            throw Findings.Refusal(raw.Name, stray.At.Row, "", "should be a record of area data; an earlier section or the 0 that ends it may be missing");
        }

        new RawDcLines(raw, sections).Read();
        foreach (var (name, matters) in RawLayout.LaterSections)
        {
            var line = sections.SkipSection();
            if (line > 0 && matters)
            {
                findings.Warn(raw.Name, line, "", $"its {name} are left out");
            }
            else if (line > 0)
            {
                unused.Add(name);
            }
        }

        if (layout.HasSwitches)
        {
            new RawSubstations(raw, sections).Read();
        }

        findings.Infer(raw.Name, $"loads are taken at 1 per unit of voltage, and ratings in MVA as MW; ignored {List(unused, most: 20)}");
    }
}
