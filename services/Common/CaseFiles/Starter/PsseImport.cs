using Headroom.Grid.Cases;
using Headroom.Grid.Columns;
using Headroom.Grid.Demo;
using Headroom.Grid.Frequency;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Frequency.Nonlinear;
using Headroom.Grid.Imports;
using Headroom.Grid.Input;
using Headroom.Grid.Matpower;
using Headroom.Grid.Psse;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Starter;

/// <summary>Starts a case folder from PSS/E files. The case keeps copies of them as its network and its dynamics.</summary>
internal sealed class PsseImport(RawNetwork grid, DyrFile? dyr, CostFile? costs, Findings findings)
{
    private const string NetworkFile = "network.raw";
    private const string DynamicsFile = "dynamics.dyr";
    private const double AssumedPricePerMwh = 40;

    private readonly MachineRemarks remarks = new();
    private readonly Dictionary<string, GovernorSource> sources = [];

    /// <exception cref="InputException">A file cannot be used, or the folder already holds a case.</exception>
    public static StarterSummary Start(string folder, string rawFile, string? dyrFile, string? costFile, string? area = null)
    {
        var findings = new Findings();
        var grid = RawNetwork.Read(rawFile, rawFile, findings, (area, "--area"));
        var dyr = dyrFile is null ? null : DyrReader.Read(dyrFile, dyrFile, findings);
        var costs = costFile is null || grid is null ? null : findings.Attempt(costFile, () => CostFile.Read(costFile, grid.Raw, findings));
        findings.ThrowIfAny();
        var units = new PsseImport(grid!, dyr, costs, findings).Units();
        findings.ThrowIfAny();

        var starter = new StarterGrid("PSS/E", grid!.LoadMw, units)
        {
            NominalHz = grid.Raw.NominalHz,
            NetworkFile = NetworkFile,
            Files = { [NetworkFile] = File.ReadAllBytes(rawFile) },
        };
        if (dyrFile is not null)
        {
            starter.Files[DynamicsFile] = File.ReadAllBytes(dyrFile);
            starter.Settings["dynamics"] = DynamicsFile;
        }

        if (grid.OtherAreas.Count > 0)
        {
            starter.Settings["area"] = Wording.Show(grid.Network.Buses[0].Number);
        }

        AddLinks(starter, grid);
        var summary = StarterFolder.Write(folder, starter, findings);
        return summary with { Assumptions = [.. findings.Inferences, .. summary.Assumptions] };
    }

    // Each may carry anything up to its flow in the file, which is all that a line without a rating is known to bear.
    private static void AddLinks(StarterGrid starter, RawNetwork grid)
    {
        static object[] Row(RawDcLine line, RawNetwork grid)
        {
            var (sends, receives) = (!grid.LeftOut.Contains(line.From), !grid.LeftOut.Contains(line.To));
            var (leastMw, mostMw) = (0 - (line.RatingMw ?? 0), Math.Round(line.RatingMw ?? (sends ? line.SentMw : line.SentMw * (1 - line.LossShare)), 3));
            var range = line.RatingMw is null ? "min_mw max_mw" : "";
            return sends && receives ? [line.Id, line.From, line.To, leastMw, mostMw, 0, Math.Round(line.LossShare, 6), range]
                : [line.Id, "", sends ? line.From : line.To, sends ? 0 - mostMw : leastMw, sends ? 0 - leastMw : mostMw, AssumedPricePerMwh, 0, $"{range} price_per_mwh".Trim()];
        }

        if (grid.DcLines.Any())
        {
            string[] columns = ["id", "from_bus", "to_bus", "min_mw", "max_mw", "price_per_mwh", "loss_share", FleetColumns.Assumed];
            starter.Files["links.csv"] = CsvText.Of(columns, grid.DcLines.Select(line => Row(line, grid)));
            starter.DataNotes.Add("The DC lines' figures named in the 'assumed' column of links.csv are assumed.");
        }
    }

    private List<ImportedUnit> Units()
    {
        List<ImportedUnit> units = [.. grid.Raw.Machines.Where(machine => !grid.OtherAreas.Contains(machine.Bus)).Select(Unit).OfType<ImportedUnit>()];
        findings.Infer(grid.Raw.Name, DyrAssignment.Coverage(units.Select(unit => (sources.GetValueOrDefault(unit.Id, GovernorSource.None), unit.OutputMw)), "that is running"));
        remarks.WarnOf(findings);
        if (dyr is null)
        {
            findings.Warn(grid.Raw.Name, "without --dynamics, every unit's inertia and governor are assumed");
        }
        else
        {
            DyrAssignment.WarnOfStrangers(dyr, grid.Raw.Machines.Select(machine => machine.Id), findings);
        }

        if (!units.Exists(unit => unit is { Kind: PlantKind.Unspecified, MaxMw: > 0 }))
        {
            findings.Problem(grid.Raw.Name, "has no synchronous generator to start a case from");
        }
        else if (dyr is not null && !units.Exists(unit => unit.Kind == PlantKind.Unspecified && dyr.Machines.ContainsKey(unit.Id)))
        {
            findings.Problem(dyr.Name, $"names none of the generators of {grid.Raw.Name}");
        }

        return units;
    }

    private ImportedUnit? Unit(RawMachine machine)
    {
        var maxMw = Math.Round(machine.UsableMaxMw, 6);
        void Remark(string text) => remarks.Add(grid.Raw.Name, text, machine.Id, maxMw);

        var dynamics = dyr?.Machines.GetValueOrDefault(machine.Id);
        var kind = KindOf(machine, dynamics);
        var isCondenser = maxMw == 0 && kind == PlantKind.Unspecified && dynamics?.Rotor is not null;
        var whyLeftOut = grid.LeftOut.Contains(machine.Bus) ? "at an isolated bus"
            : maxMw == 0 && !isCondenser ? "for having neither active power nor inertia"
            : !machine.InService && dyr is not null && dynamics is null && kind == PlantKind.Unspecified ? "for being out of service and without a model"
            : null;
        if (whyLeftOut is not null)
        {
            Remark($"left out {whyLeftOut}");
            return null;
        }

        (bool Applies, string Text)[] notes =
        [
            (!machine.InService, "out of service in the power flow, but taken as available; outages.csv can keep a generator out"),
            (machine.IsUnlimited, "an unlimited PT, or one far above MBASE, is replaced by MBASE, or by PG if that is more"),
            (machine.BaseLoad > 0, "BASLOD blocks the governor in at least one direction, so its max_gain is 0"),
            (isCondenser, "with a PT of 0 or less, taken as a synchronous condenser"),
            (machine.OutputMw < 0 || (machine.MinMw < 0 && !machine.HasNoMinimum), "pumping and charging are left out; flexible.csv holds storage"),
            (kind != PlantKind.Unspecified, $"taken as a {Choices.Name(kind)} plant, which is free, can be curtailed and does not respond"),
        ];
        foreach (var (_, text) in notes.Where(note => note.Applies))
        {
            Remark(text);
        }

        var outputMw = machine.InService ? Math.Clamp(machine.OutputMw, 0, maxMw) : 0;
        var unit = new ImportedUnit(machine.Id, machine.Bus, kind, maxMw, outputMw);
        if (kind == PlantKind.Unspecified)
        {
            Complete(unit, machine, dynamics);
        }

        return unit;
    }

    // Neither file says which resource drives an inverter, so without a fuel its control model decides.
    private PlantKind KindOf(RawMachine machine, MachineDynamics? dynamics) =>
        dynamics?.Rotor is not null ? PlantKind.Unspecified
        : costs?.KindOf(machine) is { } stated and not PlantKind.Unspecified ? stated
        : dynamics?.InverterModels.Exists(DyrModels.IsSolar) == true ? PlantKind.Solar
        : dynamics?.IsInverter == true || machine.IsRenewable ? PlantKind.Wind
        : PlantKind.Unspecified;

    private void Complete(ImportedUnit unit, RawMachine machine, MachineDynamics? dynamics)
    {
        var generator = new Generator { Id = unit.Id, MaxMw = unit.MaxMw, RatingMva = machine.RatingMva };
        if (dyr is not null)
        {
            DyrAssignment.ApplyAlone(dyr, generator, remarks);
            unit.Set("inertia_s", dynamics?.Rotor?.InertiaS, 0);
        }

        sources[unit.Id] = machine.BaseLoad > 0 || (dyr is not null && generator.Governor is null) ? GovernorSource.None : DyrAssignment.SourceOf(generator);
        if (dyr is not null || machine.BaseLoad > 0)
        {
            unit.Set("max_gain", machine.BaseLoad > 0 ? 0 : null, sources[unit.Id] == GovernorSource.Modelled && unit.MaxMw > 0 ? 1 : 0);
        }

        var usual = AssumedOperation.Of(generator.Model()?.PrimeMover ?? PrimeMover.Steam);
        unit.Set("min_mw", machine.MinMw > 0 ? Math.Min(machine.MinMw, unit.MaxMw) : null, usual.MinMw(unit, generator.FloorMw()));
        unit.Set("max_mw", machine.IsUnlimited ? null : unit.MaxMw, unit.MaxMw);
        unit.Set("rating_mva", machine.RatingMva, 0);
        if (unit.MaxMw > 0 && costs?.CostOf(machine) is { } cost)
        {
            MatpowerCosts.Apply(unit, cost, costs.Name, findings);
        }

        usual.Complete(unit);
        unit.AssumeTheRest();

        // The .dyr file's governor stands in their place.
        foreach (var column in ResourceKinds.Generators.Columns.Where(column => generator.Governor is not null && column.ReplacedBy == MachineModel.Governor))
        {
            unit.Figures.Remove(column.Name);
            unit.Assumed.Remove(column.Name);
        }
    }
}
