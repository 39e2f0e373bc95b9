using Headroom.Grid.Input;
using Headroom.Grid.Schedules;
using Headroom.Grid.Tables;
using Headroom.V1;

namespace Headroom.Coordinator.Parsing;

/// <summary>Reads a table of measured states, with a row for each generator or storage resource that was measured.</summary>
internal static class StateFile
{
    private static readonly TableColumns Columns = new(
        Required: ["id"], Optional: ["on", "power_mw", "hours", "charge_mwh"], Textual: ["id"]);

    /// <param name="warn">Gets the warnings, such as of columns that are not read.</param>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static IReadOnlyList<MeasuredState> Read(string path, Action<IReadOnlyList<string>> warn) => Read(path, path, warn);

    /// <exception cref="InputException">Lists every problem found.</exception>
    public static IReadOnlyList<MeasuredState> Read(string name, Stream content)
    {
        var scratch = Directory.CreateTempSubdirectory("headroom-state-");
        try
        {
            var path = Path.Combine(
                scratch.FullName, name.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase) ? "state.xlsx" : "state.csv");
            using (var file = File.Create(path))
            {
                content.CopyTo(file);
            }

            return Read(path, name, _ => { });
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static List<MeasuredState> Read(string path, string name, Action<IReadOnlyList<string>> warn)
    {
        var findings = new Findings();
        var states = findings.Attempt(name, () =>
        {
            var table = new RecordTable(path, name, Columns, new TableFormat(), new Dictionary<string, string>(), findings);
            return table.IsComplete ? table.Records().Select(State).ToList() : null;
        });
        findings.ThrowIfAny();
        warn(findings.Warnings);
        return states is { Count: > 0 } ? states : throw new InputException(name, "has no rows");
    }

    private static MeasuredState State(Record record)
    {
        var state = new MeasuredState { Id = record.Text("id") };
        if (record.Flag("on") is { } on)
        {
            state.On = on;
        }

        IfGiven("power_mw", mw => state.PowerMw = mw);
        IfGiven("hours", hours => state.Hours = hours);
        IfGiven("charge_mwh", mwh => state.ChargeMwh = mwh);
        if (MeasuredStates.Objection(state) is var (column, message))
        {
            record.Problem(column, message);
        }

        return state;

        void IfGiven(string column, Action<double> set)
        {
            if (record.OptionalNumber(column) is { } value && !double.IsNaN(value))
            {
                set(value);
            }
        }
    }
}
