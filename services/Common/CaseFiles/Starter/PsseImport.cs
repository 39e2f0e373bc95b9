using Headroom.Grid.Cases;
using Headroom.Grid.Columns;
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

    private readonly MachineRemarks remarks = new();

    /// <exception cref="InputException">A file cannot be used, or the folder already holds a case.</exception>
    public static StarterSummary Start(string folder, string rawFile, string? dyrFile, string? costFile, string? area = null)
    {
        var findings = new Findings();
        var grid = RawNetwork.Read(rawFile, rawFile, findings);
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

        var summary = StarterFolder.Write(folder, starter, findings);
        return summary with { Assumptions = [.. findings.Inferences, .. summary.Assumptions] };
    }

    private List<ImportedUnit> Units()
    {
        List<ImportedUnit> units = [.. grid.Raw.Machines.Select(Unit).OfType<ImportedUnit>()];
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
            (machine.IsUnlimited, "an unlimited PT is replaced by MBASE, or by PG if that is more"),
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
            unit.Set("max_gain", null, generator.Characteristic() is { Gain: > 0 } && unit.MaxMw > 0 ? 1 : 0);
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
