using Headroom.Grid.Input;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Imports;

/// <summary>The parts of a model that no AC branch joins. Each has a frequency of its own, so a case holds one.</summary>
/// <param name="areas">The buses of each.</param>
/// <param name="loadMw">At a bus.</param>
/// <param name="nameOf">A bus, as the user would type it.</param>
internal sealed class SynchronousAreas(IReadOnlyList<List<int>> areas, Func<int, double> loadMw, Func<int, string> nameOf)
{
    /// <summary>The area of the wanted bus or, without one, that with the most load. Where there are several, a warning names them.</summary>
    /// <param name="wanted">A bus.</param>
    /// <param name="setting">How the user chooses one, such as "--area".</param>
    /// <param name="file">For messages.</param>
    /// <param name="findings">Gets the warning.</param>
    /// <exception cref="InputException">No area holds that bus.</exception>
    public HashSet<int> Choose(string? wanted, string setting, string file, Findings findings)
    {
        var byLoad = areas.OrderByDescending(area => area.Sum(loadMw)).ThenByDescending(area => area.Count).ToList();
        var chosen = wanted is null ? byLoad.FirstOrDefault([]) : byLoad.Find(area => area.Exists(bus => nameOf(bus) == wanted.Trim()));
        if (chosen is null)
        {
            throw new InputException(file, $"{setting} names bus {Quote(wanted)}, which is in none of its synchronous areas: {List(byLoad.Select(Describe))}");
        }

        if (areas.Count > 1)
        {
            var others = List(byLoad.Where(area => area != chosen).Select(Describe));
            findings.Warn(file, $"has {Count(areas.Count, "synchronous area")}. Only {Describe(chosen)} is kept, and not {others}. To keep another, name one of its buses with {setting}");
        }

        return [.. chosen];
    }

    private string Describe(List<int> area) =>
        $"that of bus {Quote(nameOf(area.Min()))} ({Count(area.Count, "bus")}, {Show(Math.Round(area.Sum(loadMw), 1))} MW of load)";
}
