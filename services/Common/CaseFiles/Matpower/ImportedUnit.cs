using Headroom.V1;

namespace Headroom.Grid.Matpower;

/// <summary>A row of mpc.gen with all that a case needs, each figure either the file's or marked as assumed.</summary>
/// <param name="Kind">Unspecified for a generator that is committed.</param>
/// <param name="OutputMw">Its output in the file's power flow.</param>
internal sealed record ImportedUnit(string Id, int Bus, PlantKind Kind, double MaxMw, double OutputMw)
{
    /// <summary>By column of generators.csv.</summary>
    public Dictionary<string, double> Figures { get; } = [];

    public List<string> Assumed { get; } = [];

    public List<CostPoint> CostCurve { get; } = [];

    /// <summary>Takes the file's figure if it gives one, or else the fallback, marked.</summary>
    public void Set(string column, double? given, double fallback)
    {
        Figures[column] = Math.Round(given ?? fallback, 6);
        if (given is null)
        {
            Assumed.Add(column);
        }
    }
}
