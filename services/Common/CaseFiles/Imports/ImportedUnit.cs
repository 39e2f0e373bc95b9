using Headroom.V1;

namespace Headroom.Grid.Imports;

/// <summary>A unit of a network file with all that a case needs, each figure either the file's or marked as assumed.</summary>
/// <param name="Kind">Unspecified for a generator that is committed.</param>
/// <param name="OutputMw">Its output in the file's power flow.</param>
internal sealed record ImportedUnit(string Id, int Bus, PlantKind Kind, double MaxMw, double OutputMw)
{
    private const double SmallestSteamUnitMw = 200;
    private const double UsualCostPerMwh = 40;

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

    /// <summary>Gives a textbook value to each required figure that has not been set.</summary>
    public void AssumeTheRest(double costPerMwh = UsualCostPerMwh)
    {
        var steam = MaxMw >= SmallestSteamUnitMw;
        Figures.TryAdd("max_mw", MaxMw);
        (string Column, double Value)[] textbook =
        [
            ("min_mw", 0), ("ramp_mw_per_min", 0.02 * MaxMw), ("startup_cost", 0),
            ("min_up_h", steam ? 4 : 1), ("min_down_h", steam ? 4 : 1),
            ("reserve_cost_per_mwh", 5), ("inertia_s", 5), ("droop", 0.05), ("min_gain", 0), ("max_gain", 1), ("governor_s", 0.2),
            ("turbine_s", 0.3), ("reheat_s", steam ? 8 : 0), ("hp_fraction", steam ? 0.3 : 0),
        ];
        foreach (var (column, value) in textbook.Where(figure => !Figures.ContainsKey(figure.Column)))
        {
            Set(column, given: null, value);
        }

        if (CostCurve.Count == 0)
        {
            double[] ends = [Figures["min_mw"], Figures["max_mw"]];
            CostCurve.AddRange(ends.Distinct().Select(mw => new CostPoint { Mw = mw, CostPerH = Math.Round(costPerMwh * mw, 6) }));
            Assumed.Add("cost_curve");
        }
    }
}
