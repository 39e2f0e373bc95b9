using Headroom.Grid.Input;
using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.Grid.Rules;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Cases;

/// <summary>Finds the columns of a forecast that vary a table's figure, fix a link's flow, or are a load or an input of a rule.</summary>
internal sealed class FigureColumns(PowerSystem system, Origins origins, Findings findings)
{
    private readonly VaryingFigures figures = new(system);
    private readonly FigureRules rules = new(system);

    public IReadOnlyList<string> Loads { get; } = [.. system.Loads.Select(load => load.Id).Where(id => id.Length > 0).Distinct()];

    public List<string> NamesAmong(List<(Place At, string Heading)> headings)
    {
        var names = headings.Select(heading => NameOf(LookAlikes.Composed(heading.Heading), heading.At)).OfType<string>().Union(Loads).ToList();
        var absent = rules.RuleInputs.Where(input => !names.Contains(input) && figures.Standing(input) is null).ToHashSet();
        foreach (var rule in system.Rules.Where(rule => ParsedRule.InputsOf([rule]).Overlaps(absent)))
        {
            ReportAbsentInput(rule, absent, [.. headings.Select(heading => heading.Heading), Word.Load, Word.Hour, Word.Loss]);
        }

        return names;
    }

    public void Check(DayAheadForecast forecast) => rules.Check(forecast, new Place(findings, forecast.Source, 0, "", NanIsReported: true));

    private void ReportAbsentInput(OperatingRule rule, HashSet<string> absent, string[] known)
    {
        var parsed = ParsedRule.Of(rule);
        var word = parsed.Parts.OfType<Word>().First(each => absent.Contains(each.Text));
        var advice = new Groups(system).Contains(word.Text) ? $"; did you mean power({word.Text})?" : Names.Suggestion(word.Text, known);
        var column = parsed.Limit.Difference.Parts().Contains(word) ? "rule" : "when";
        origins.Of(rule, "rules").Problem(column, new RuleTextException(word.At, $"{Quote(word.Text)} is no column of the forecast{advice}").Message);
    }

    private string? NameOf(string heading, Place at)
    {
        if (rules.IsKnown(heading))
        {
            return heading;
        }

        if (system.Plants.Any(plant => Names.Key(plant.Id) == Names.Key(heading)))
        {
            return null;
        }

        if (VaryingFigures.Split(heading) is var (id, column))
        {
            var alike = figures.Ids.Distinct().Where(known => known.Equals(id.Trim(), StringComparison.OrdinalIgnoreCase)).ToList();
            return CellNamed(heading, alike is [var only] ? only : id.Trim(), column, at);
        }

        return system.Links.Select(link => link.Id).Append(VaryingFigures.Co2Price).FirstOrDefault(name => Names.Key(name) == Names.Key(heading));
    }

    private string? CellNamed(string heading, string id, string column, Place at)
    {
        var columns = figures.CellsOf(id).Select(cell => cell.Column).ToList();
        var named = columns.FindAll(known => Names.Key(known.Name) == Names.Key(column));
        if (named.Find(known => known.MayBeForecast) is { } varying)
        {
            return $"{id}.{varying.Name}";
        }

        string[] mayVary = [.. columns.Where(known => known.MayBeForecast).Select(known => known.Name)];
        var isColumnOfAnyTable = ResourceKinds.Tables.SelectMany(kind => kind.Columns).Any(known => known.MayBeForecast && Names.Key(known.Name) == Names.Key(column));
        if (named.Count > 0)
        {
            at.Problem(heading, $"{named[0].Name} cannot vary in time{(mayVary.Length > 0 ? $"; for {Quote(id)}, these can: {List(mayVary, 12)}" : "")}");
        }
        else if (columns.Count > 0 && (isColumnOfAnyTable || Names.Nearest(column, mayVary) is not null))
        {
            at.Problem(heading, $"{Quote(id)} has no figure {Quote(column)}{Names.Suggestion(column, mayVary)}");
        }
        else if (isColumnOfAnyTable)
        {
            at.Problem(heading, $"{Quote(id)} is in no table of the case{Names.Suggestion(id, figures.Ids)}");
        }

        return null;
    }
}
