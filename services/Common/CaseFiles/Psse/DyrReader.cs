using Headroom.Grid.Frequency.Governors;
using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Psse;

/// <summary>Reads a PSS/E dynamics file. A record is a bus, a model, an id and constants, and runs over any lines up to a slash.</summary>
internal sealed class DyrReader(string name, Findings findings)
{
    private const int MostFields = 10_000;
    private const int MostMachines = 100_000;
    private const int LongestModel = 32;

    // Such a record gives the model's own name after the id, and then six numbers about its storage.
    private const string UserModel = "USRMDL";
    private const int UserModelFields = 10;
    private static readonly string[] Leading = ["IBUS", "model", "ID"];

    private readonly Dictionary<string, MachineDynamics> machines = [];
    private readonly Dictionary<(string Machine, string Part), int> lines = [];
    private readonly Dictionary<string, int> ignored = [];

    /// <returns>Null if the file has problems, which are then among the findings.</returns>
    public static DyrFile? Read(string path, string name, Findings findings) =>
        findings.Attempt(name, () => new DyrReader(name, findings).Parse(TextFile.ReadAll(path, name, Limits.NetworkBytes, findings)));

    private DyrFile? Parse(string text)
    {
        var before = findings.ProblemCount;
        var (fields, firstLine) = (new List<string>(), 0);
        foreach (var line in PsseLine.All(text, name))
        {
            if (fields.Count > 0 && line.Fields is [_, var model, ..] && DyrModels.IsRead(model.ToUpperInvariant()))
            {
                findings.Problem(name, firstLine, "", $"this record needs a / at its end, before the one in row {line.Number}");
                fields.Clear();
            }

            if (line.HasOpenQuote)
            {
                findings.Problem(name, line.Number, "", "has a quote that is not closed");
            }

            firstLine = fields.Count == 0 ? line.Number : firstLine;
            fields.AddRange(line.Written);
            if (fields.Count > MostFields || machines.Count > MostMachines)
            {
                throw Findings.Refusal(name, firstLine, "", $"the limit is {Count(MostMachines, "machine")}, and {Count(MostFields, "field")} in a record");
            }

            if (line.Comment is not null && fields.Count > 0)
            {
                Add(fields, new Place(findings, name, firstLine, "", NanIsReported: true));
                fields.Clear();
            }
        }

        if (fields.Count > 0)
        {
            findings.Problem(name, firstLine, "", "this record needs a / at its end; the file may have been cut short");
        }
        else if (machines.Count == 0 && findings.ProblemCount == before)
        {
            findings.Problem(name, "holds no model of a machine or a governor");
        }

        if (ignored.Count > 0)
        {
            var models = ignored.OrderBy(model => model.Key, StringComparer.Ordinal).Select(model => $"{model.Key} ({model.Value})");
            findings.Warn(name, $"these models are not simulated: {List(models, most: 60)}");
        }

        return findings.ProblemCount > before ? null : new DyrFile(name, machines);
    }

    private void Add(List<string> fields, Place at)
    {
        var model = fields.ElementAtOrDefault(1)?.ToUpperInvariant() ?? "";
        if (fields.Count < Leading.Length || model.Length is 0 or > LongestModel || !char.IsLetter(model[0]) || model.Any(char.IsControl))
        {
            at.Problem("model", "a record needs a bus, a model's name and an id");
        }
        else if (DyrModels.MachineFields(model) is { } names)
        {
            AddRotor(model, names, fields, at);
        }
        else if (GovernorModels.FindAsInPsse(model) is { } governor)
        {
            AddGovernor(governor, fields, at);
        }
        else if (model == UserModel && fields.Count > UserModelFields && GovernorModels.FindAsInPsse(fields[3].ToUpperInvariant()) is { } supplied)
        {
            AddGovernor(supplied, [.. fields[..Leading.Length], .. fields[UserModelFields..]], at);
        }
        else
        {
            AddOther(model, fields);
        }
    }

    private void AddRotor(string model, string[] names, List<string> fields, Place at)
    {
        if (Open("machine", model, names, fields, at) is var (machine, record))
        {
            machine.Rotor = (record.NotNegative("H"), record.NotNegative("D"));
            if (machine.Rotor.Value.InertiaS == 0)
            {
                at.Warn("H", "is 0, which in PSS/E is an infinite bus; here the machine has no inertia");
            }
        }
    }

    private void AddGovernor(GovernorModel model, List<string> fields, Place at)
    {
        // The form for a single shaft leaves out the second machine's bus and id.
        var lacksSecondMachine = model.Name == "IEEEG1DU" && fields.Count == Leading.Length + model.Constants.Count;
        if (Open("governor", model.Name, [.. (lacksSecondMachine ? model.Constants : model.RecordFields).Select(field => field.Name)], fields, at) is var (machine, record))
        {
            machine.Governor = new Governor { Model = model.Name };
            foreach (var constant in model.Constants)
            {
                machine.Governor.Constants[constant.Name] = record.Number(constant.Name);
            }

            GovernorRules.Check(machine.Governor, at);
        }
    }

    private void AddOther(string model, List<string> fields)
    {
        var own = model == UserModel && fields is [_, _, _, { Length: <= LongestModel } written, ..] ? written.ToUpperInvariant() : model;
        own = own.Any(char.IsControl) ? model : own;
        ignored[own] = ignored.GetValueOrDefault(own) + 1;
        if (PsseRecord.IsBusNumber(fields[0], out var bus) && !DyrModels.IsVoltageControl(own))
        {
            var machine = Machine(PsseRecord.MachineId(bus, fields[2]));
            (DyrModels.IsInverter(own) ? machine.InverterModels : DyrModels.IsLoadController(own) ? machine.LoadControllers : machine.UnknownModels).Add(own);
        }
    }

    private (MachineDynamics Machine, PsseRecord Record)? Open(string part, string model, string[] names, List<string> fields, Place at)
    {
        var record = new PsseRecord(at, fields, [.. Leading, .. names]);
        var given = fields.Count - Leading.Length;
        if (given != names.Length)
        {
            at.Problem(names[Math.Min(given, names.Length - 1)], $"{model} needs {Count(names.Length, "value")} after its id, but this record has {given}");
            return null;
        }

        if (record.Bus("IBUS") is not { } bus)
        {
            return null;
        }

        var id = PsseRecord.MachineId(bus, record.Text("ID"));
        if (!lines.TryAdd((id, part), at.Row))
        {
            at.Problem("ID", $"machine {Quote(id)} already has a {part} model, in row {lines[(id, part)]}");
        }

        return (Machine(id), record);
    }

    private MachineDynamics Machine(string id) => machines.TryGetValue(id, out var known) ? known : machines[id] = new MachineDynamics();
}
