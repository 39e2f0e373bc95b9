using Headroom.Grid.Language;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Starter.Models;

/// <summary>A model's series as a case's forecast, which must cover at least one whole day.</summary>
internal sealed class ModelForecast
{
    private const long HourS = 3600;
    private const long DayS = 24 * HourS;

    private readonly ModelDraft draft;
    private readonly long firstS;
    private readonly long stepS;
    private readonly long midnightS;
    private readonly long endS;

    public ModelForecast(ModelDraft draft)
    {
        (this.draft, firstS, stepS) = (draft, draft.Day.Periods[0].Start.Seconds, 60L * draft.Day.PeriodMinutes);
        (midnightS, endS) = (firstS - (firstS % DayS), firstS + (stepS * draft.Day.Periods.Count));
    }

    public int PeriodMinutes => stepS <= HourS / 4 ? 15 : stepS <= HourS / 2 ? 30 : 60;

    /// <summary>What is left of a model that ends within its second day.</summary>
    public int LookAheadHours => endS - midnightS is > DayS and < 2 * DayS ? (int)((endS - midnightS - DayS) / HourS) : 0;

    public bool IsOneDay => firstS == midnightS && endS == midnightS + DayS;

    /// <summary>Whether the first day needs values that the model does not have.</summary>
    public bool IsPadded => firstS > midnightS || endS < midnightS + DayS;

    public DayAheadForecast Build()
    {
        var rowS = Math.Min(stepS, 60L * PeriodMinutes);
        var count = (int)Math.Ceiling((double)(Math.Max(endS, midnightS + DayS) - midnightS) / rowS);
        long[] startsS = [.. Enumerable.Range(0, count).Select(row => midnightS + (row * rowS))];
        IEnumerable<double> Rows(double[] values) => startsS.Select(startS => values[Math.Clamp((startS - firstS) / stepS, 0, values.Length - 1)]);
        var (system, varying) = (draft.System, new VaryingFigures(draft.System));
        var named = ParsedRule.InputsOf(system.Rules).Concat(system.Loads.Select(load => load.Id)).Concat(system.Links.Select(link => link.Id)).ToHashSet();
        return new DayAheadForecast
        {
            StartUnixS = { startsS },
            LoadMw = { Rows(draft.LoadMw) },
            Plants = { system.Plants.Select(plant => new PlantForecast { Plant = plant.Id, Mw = { Rows(draft.PlantsMw[plant.Id]) } }) },
            Figures =
            {
                draft.Figures
                    .Where(figure => named.Contains(figure.Key) || varying.Find(figure.Key) is not null)
                    .Select(figure => new FigureForecast { Name = figure.Key, Values = { Rows(figure.Value) } }),
            },
        };
    }
}
