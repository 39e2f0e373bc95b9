using Google.Protobuf;
using Headroom.Grid.Input;
using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>The figures that vary in time must have known names, and keep to the ranges of the cells that they replace.</summary>
internal sealed class FigureRules(PowerSystem system)
{
    private readonly VaryingFigures figures = new(system);
    private readonly Dictionary<string, VaryingCell?> cells = [];
    private readonly HashSet<string> loadIds = [.. system.Loads.Select(load => load.Id)];

    /// <summary>The columns of the forecast that the operator's rules name.</summary>
    public HashSet<string> RuleInputs { get; } = ParsedRule.InputsOf(system.Rules);

    /// <summary>The names that every period must have, since no table has a figure to stand in.</summary>
    public IEnumerable<string> Needed => system.Loads.Select(load => load.Id).Union(RuleInputs.Where(name => figures.Standing(name) is null));

    /// <summary>For a stage, whose request may come from anywhere: it must not pass over a figure or a rule in silence.</summary>
    /// <exception cref="InputException">Lists every problem found.</exception>
    public static void RefuseUnknown(PowerSystem system, Day day)
    {
        var findings = new Findings();
        var origins = new Origins(findings, "request", fromFiles: false);
        new ReferenceRules(system, origins).Check();
        var (language, rules) = (new LanguageRules(system), new FigureRules(system));
        system.Rules.ToList().ForEach(rule => language.Check(rule, origins.Of(rule, $"rules[{rule.Id}]")));
        foreach (var (t, period) in day.Periods.Index())
        {
            rules.Check(period, origins.Of(period, $"day.periods[{t}].figures"));
        }

        findings.ThrowIfAny();
    }

    public bool IsKnown(string name) =>
        name == VaryingFigures.Co2Price || RuleInputs.Contains(name) || CellOf(name) is not null
        || system.Links.Any(link => link.Id == name) || loadIds.Contains(name);

    public void Check(Period period, Place at)
    {
        foreach (var name in period.Figures.Keys.Where(name => !IsKnown(name)))
        {
            at.Problem(name, "is no figure that may vary, no link, no load and no input of a rule");
        }

        foreach (var id in period.FixedOn.Keys.Except(period.FixedOn.Count > 0 ? system.Generators.Select(unit => unit.Id) : []))
        {
            at.Problem(id, "has a fixed state, but is no generator");
        }

        at.Require("stores", period.Stores.Count, period.Stores.Count == system.Flexible.Count(resource => resource.StatedStore is not null), "must be one for each stated store");
        foreach (var name in Needed.Where(name => !period.Figures.ContainsKey(name)))
        {
            at.Problem(name, "is missing, but is a load or an input of a rule");
        }

        Objections(period.Figures, period.LoadMw).ToList().ForEach(objection => at.Problem(objection.Name, objection.Message));
    }

    /// <summary>Reports the first time at which each column is out of its range.</summary>
    public void Check(DayAheadForecast forecast, Place at)
    {
        for (var row = 0; row < forecast.StartUnixS.Count && forecast.Figures.Count > 0 && at.Findings.HasFewProblems; row++)
        {
            var given = forecast.Figures.Where(column => row < column.Values.Count && !double.IsNaN(column.Values[row]));
            foreach (var (name, message) in Objections(given.Select(column => KeyValuePair.Create(column.Name, column.Values[row])), forecast.LoadMw.ElementAtOrDefault(row)))
            {
                at.Problem(name, $"at {Utc(forecast.StartUnixS[row])}, {message}");
            }
        }
    }

    // The cost curve and the start-up tiers belong to the table's figures.
    private static string? Objection(IMessage standing, string column, double value) => (standing, column) switch
    {
        (Generator unit, "min_mw") when value < unit.MinMw => $"min_mw must not be below the table's ({Show(unit.MinMw)}), at which the cost curve starts",
        (Generator { StartupTiers.Count: > 0 }, "startup_cost") => "startup_cost cannot vary for a unit that has rows in startup_costs.csv",
        (Generator, "max_mw") when value < 0 => $"max_mw must not be negative, but is {Show(value)}",
        (Plant, "capacity_mw") when value < 0 => $"capacity_mw must not be negative, but is {Show(value)}",
        (Generator, "pump_min_mw") when value <= 0 => $"pump_min_mw must be above 0, but is {Show(value)}",
        _ => null,
    };

    private VaryingCell? CellOf(string name) => cells.TryGetValue(name, out var known) ? known : cells[name] = figures.Find(name);

    private IEnumerable<(string Name, string Message)> Objections(IEnumerable<KeyValuePair<string, double>> given, double loadMw)
    {
        var values = given.ToList();
        foreach (var (name, value) in values.Where(figure => !(Math.Abs(figure.Value) < Limits.Magnitude) || figure is { Key: VaryingFigures.Co2Price, Value: < 0 }))
        {
            yield return (name, $"it cannot be {Show(value)}");
        }

        var own = values.FindAll(figure => loadIds.Contains(figure.Key));
        if (own.Sum(load => load.Value) is var ownMw && ownMw > (1.001 * loadMw) + 0.5)
        {
            yield return ("load_mw", $"it must be the total, but is below the {Show(ownMw)} MW of the loads that have a column of their own");
        }

        foreach (var ofRow in values.Where(figure => CellOf(figure.Key) is not null).GroupBy(figure => (CellOf(figure.Key)!.Kind, CellOf(figure.Key)!.Row)))
        {
            var standing = CellOf(ofRow.First().Key)!.RowIn(system);
            var varied = standing.Descriptor.Parser.ParseFrom(standing.ToByteArray());
            foreach (var (name, value) in ofRow)
            {
                var column = CellOf(name)!.Column;
                column.Set(varied, column.Varies is null ? value : column.ValueIn(standing));
                if (Objection(standing, column.Name, value) is { } objection)
                {
                    yield return (name, objection);
                }
            }

            var findings = new Findings();
            ofRow.Key.Kind.Columns.Where(column => column.MayBeForecast).ToList().ForEach(column => column.Check(varied, new Place(findings, "", 0, "", NanIsReported: false)));
            foreach (var problem in findings.Problems.Take(1))
            {
                var named = ofRow.Select(figure => figure.Key).OrderByDescending(name => CellOf(name)!.Column.Name == problem.Column).First();
                yield return (named, $"{problem.Column} {problem.Message}");
            }
        }
    }
}
