using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Starter.Models;

/// <summary>Another tool's model on its way to being a case. Every series stands under a name, so that resources can come and go.</summary>
internal sealed class ModelDraft
{
    private readonly List<(string Change, string Id)> changes = [];

    public ModelDraft(Instance instance)
    {
        (Name, System, Day) = (instance.Name, instance.System.Clone(), instance.Day);
        LoadMw = Series(period => period.LoadMw);
        Figures = Day.Periods.SelectMany(period => period.Figures.Keys).Distinct().ToDictionary(name => name, name => Series(period => period.Figures[name]));
        PlantsMw = System.Plants.Index().ToDictionary(plant => plant.Item.Id, plant => Series(period => period.PlantAvailableMw[plant.Index]));
    }

    public string Name { get; }

    public PowerSystem System { get; }

    /// <summary>The model's own, whose lists follow the model's order of resources.</summary>
    public Day Day { get; }

    public double[] LoadMw { get; set; }

    public Dictionary<string, double[]> Figures { get; }

    /// <summary>What each plant can give, by its id.</summary>
    public Dictionary<string, double[]> PlantsMw { get; }

    /// <summary>A resource's id, and a column of it whose figure is assumed.</summary>
    public List<(string Id, string Column)> Assumed { get; } = [];

    public double[] Series(Func<Period, double> valueIn) => [.. Day.Periods.Select(valueIn)];

    /// <summary>Gives a row's figure a series, unless that is level at the row's own value.</summary>
    public void Vary(string name, double own, double[] values)
    {
        if (Array.Exists(values, value => value != own))
        {
            Figures[name] = values;
        }
    }

    /// <summary>Records what a case cannot hold as the model has it.</summary>
    public void Note(bool applies, string change, string id) => changes.AddRange(applies ? [(change, id)] : []);

    /// <summary>Withdraws what was recorded of resources that have since gone.</summary>
    public void Forget(IReadOnlySet<string> ids) => changes.RemoveAll(change => ids.Contains(change.Id));

    public void WarnOfChanges(Findings findings)
    {
        foreach (var like in changes.GroupBy(change => change.Change, change => Quote(change.Id)))
        {
            findings.Warn(Name, $"{like.Key}: {List(like, most: 4)}");
        }
    }
}

internal static class RepeatedFields
{
    /// <returns>Those that were removed.</returns>
    public static List<T> Extract<T>(this IList<T> items, Func<T, bool> isChosen)
    {
        var byChoice = items.ToLookup(isChosen);
        items.Clear();
        byChoice[false].ToList().ForEach(items.Add);
        return [.. byChoice[true]];
    }
}
