using Headroom.Grid.Columns;
using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Input;
using Headroom.Grid.Psse;
using Headroom.Grid.Rules;
using Headroom.Grid.Tables;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>The governor models of a case, from its .dyr file and its table of governors. Where both name a unit, the table holds.</summary>
internal sealed class DynamicsReader(Origins origins, Findings findings)
{
    private readonly Dictionary<string, Governor> tabled = [];
    private DyrFile? dyr;

    /// <summary>The columns of the table: one for each name that any model gives a constant.</summary>
    public static TableColumns Columns { get; } = new(
        ["generator", "model"],
        [.. GovernorModels.All.SelectMany(model => model.Constants).Select(constant => constant.Name).DistinctBy(name => Names.Key(name))],
        Textual: ["generator", "model"]);

    /// <summary>Whether a source could not be read, so that nobody can tell which units it names.</summary>
    public bool IsIncomplete { get; set; }

    public bool NamesAny => IsIncomplete || dyr is not null || tabled.Count > 0;

    public bool Gives(MachineModel model, string id) => IsIncomplete || (model == MachineModel.Governor
        ? tabled.ContainsKey(id) || dyr?.Machines.ContainsKey(id) == true
        : dyr?.Machines.GetValueOrDefault(id) is { Rotor: not null } or { IsInverter: true });

    public void ReadDyr(CaseFolder folder, string name)
    {
        dyr = findings.Attempt(name, () => DyrReader.Read(folder.Named(name).Path, name, findings));
        IsIncomplete |= dyr is null;
    }

    public Governor ReadRow(Record row)
    {
        var (id, model) = (row.Text("generator"), row.Text("model").ToUpperInvariant());
        model = GovernorModels.FindAsInPsse(model)?.Name ?? model;
        var governor = origins.From(row, new Governor { Model = model });
        var own = GovernorModels.Find(model)?.Constants ?? [];
        foreach (var column in Columns.Optional)
        {
            if (row.OptionalNumber(column) is { } value)
            {
                governor.Constants[own.FirstOrDefault(constant => Names.Key(constant.Name) == Names.Key(column))?.Name ?? column] = value;
            }
        }

        GovernorRules.Check(governor, origins.Of(governor, ""));
        if (!tabled.TryAdd(id, governor))
        {
            row.Problem("generator", $"{Quote(id)} already has a governor, in row {origins.Of(tabled[id], "").Row}");
        }

        return governor;
    }

    /// <param name="system">With its generators and plants.</param>
    /// <param name="ids">The generators' ids; null if they are not known.</param>
    /// <param name="raw">The network's file, if it is a .raw one.</param>
    /// <param name="networkIsUnread">Whether the case names a network that could not be read.</param>
    public void ApplyTo(PowerSystem system, IReadOnlySet<string>? ids, RawFile? raw, bool networkIsUnread)
    {
        foreach (var (id, governor) in tabled)
        {
            CaseRules.CheckGenerator(id, ids, origins.Of(governor, ""));
        }

        var ratingsMva = raw?.Machines.ToDictionary(machine => machine.Id, machine => machine.RatingMva) ?? [];
        var remarks = new MachineRemarks();
        foreach (var unit in system.Generators)
        {
            unit.Governor = tabled.GetValueOrDefault(unit.Id);
            var source = unit.Governor is null ? dyr?.Name : origins.Of(unit.Governor, "").File;
            if (dyr?.Machines.ContainsKey(unit.Id) == true)
            {
                ApplyDyr(dyr, unit, ratingsMva.GetValueOrDefault(unit.Id), remarks);
            }
            else if (dyr is not null && unit is { Governor: null, MaxGain: > 0 })
            {
                remarks.Add(dyr.Name, "not named here, so the reheat form holds", unit.Id, unit.MaxMw);
            }

            // The rules must not ask for a droop or a condenser's rating that an unread source may give.
            var ratingIsUnread = IsIncomplete || (dyr is not null && networkIsUnread);
            unit.RatingMva = ratingIsUnread && unit is { MaxMw: 0, RatingMva: 0 } ? double.NaN : unit.RatingMva;
            unit.Governor ??= IsIncomplete ? new Governor { Model = GovernorModels.None } : null;
            DyrAssignment.RemarkOnGovernor(unit, source ?? "", remarks);
        }

        remarks.WarnOf(findings);
        if (dyr is not null)
        {
            var sources = system.Generators.Select(unit => (unit.MaxGain > 0 ? DyrAssignment.SourceOf(unit) : GovernorSource.None, unit.MaxMw));
            findings.Infer(dyr.Name, DyrAssignment.Coverage(sources, "of capacity"));
        }

        if (dyr is not null && ids is not null)
        {
            DyrAssignment.WarnOfStrangers(dyr, ids, findings);
            if (!ids.Any(dyr.Machines.ContainsKey))
            {
                findings.Problem(dyr.Name, "names none of the generators; a machine's id is its bus and its own id, such as 3359_1");
            }
        }
    }

    private static void ApplyDyr(DyrFile dyr, Generator unit, double rawRatingMva, MachineRemarks remarks)
    {
        unit.RatingMva = unit.RatingMva != 0 ? unit.RatingMva : rawRatingMva;
        if (unit.RatingMva == 0)
        {
            remarks.Add(dyr.Name, "its constants are per unit of MBASE, for which max_mw stands in where rating_mva is blank", unit.Id, unit.MaxMw);
        }

        const double Rounding = 1e-5;
        var (inertiaS, damping) = (unit.InertiaS, unit.Damping);
        DyrAssignment.Apply(dyr, unit, remarks);
        if ((inertiaS != 0 && Math.Abs(unit.InertiaS - inertiaS) > Rounding) || (damping != 0 && Math.Abs(unit.Damping - damping) > Rounding))
        {
            remarks.Add(dyr.Name, "its H and D replace a different inertia_s or damping of the generators' table", unit.Id, unit.MaxMw);
        }
    }
}
