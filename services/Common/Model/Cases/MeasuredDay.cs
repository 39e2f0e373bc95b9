using Headroom.Grid.Variations;
using Headroom.V1;

namespace Headroom.Grid.Cases;

/// <summary>A planned day with the measured load, wind and solar in place of their forecasts, and its operating reserve released.</summary>
internal sealed class MeasuredDay
{
    private readonly PowerSystem system;

    /// <param name="planned">Only its published periods are taken.</param>
    /// <param name="later">The case that has the measurements, and any outages that have become known.</param>
    /// <exception cref="InputException">No period of the day has a measured load.</exception>
    public MeasuredDay(Day planned, PowerSystem system, Case later)
    {
        this.system = system;
        var history = later.History ?? new History();
        var means = new TimeMeans(history.StartUnixS);
        (PlantKind Kind, VariationSource Source)[] kinds = [(PlantKind.Wind, VariationSource.Wind), (PlantKind.Solar, VariationSource.Solar)];
        var forecastKinds = kinds.Where(kind => planned.Periods.Any(period => PlantsOf(kind.Kind).Any(plant => period.PlantAvailableMw[plant] > 0)));
        var byPresence = forecastKinds.ToLookup(kind => kind.Source.MeasuredMw(history).Any(double.IsFinite));
        Warnings.AddRange(byPresence[false].Select(kind => $"The history has no {kind.Source.Name}_mw, so the replay takes that forecast as true."));

        Day = new Day(planned);
        Day.Periods.Clear();
        var hasLoad = false;
        foreach (var (t, period) in planned.Periods.Take(planned.PublishedPeriods).Select(period => period.Clone()).Index())
        {
            var (fromUnixS, toUnixS) = (period.Start.Seconds, period.Start.Seconds + planned.PeriodMinutes * 60L);
            var loadMw = means.Over(history.LoadMw, fromUnixS, toUnixS);
            var outputs = byPresence[true].Select(kind => (kind.Kind, Mw: means.Over(kind.Source.MeasuredMw(history), fromUnixS, toUnixS))).ToList();
            if (double.IsNaN(loadMw) || outputs.Exists(output => double.IsNaN(output.Mw)))
            {
                UnmeasuredPeriods.Add(t);
            }

            hasLoad |= !double.IsNaN(loadMw);
            if (!double.IsNaN(loadMw))
            {
                // Only the total is measured, so each load keeps its share of it.
                system.Loads.ToList().ForEach(load => period.Figures[load.Id] *= period.LoadMw > 0 ? loadMw / period.LoadMw : 0);
                period.LoadMw = loadMw;
            }

            outputs.FindAll(output => !double.IsNaN(output.Mw)).ForEach(output => Share(period, output.Kind, output.Mw));
            period.OperatingUpMw = period.OperatingDownMw = 0;
            CaseDays.ApplyOutages(period, system, later.Outages, toUnixS);
            Day.Periods.Add(period);
        }

        if (!hasLoad)
        {
            var file = SizingInputs.FileOf(history);
            var message = $"has no measured load on {planned.Date}, so there is nothing to replay; give a case whose history holds that day (--case)";
            throw new InputException([new InputProblem { File = file, Column = "load_mw", Message = message }]);
        }

        if (UnmeasuredPeriods.Count > 0)
        {
            Warnings.Add($"Skipped in the history: {UsableHistory.Counted(UnmeasuredPeriods.Count, "period")} of {planned.Date}, "
                + $"the first at {planned.LocalStart(UnmeasuredPeriods[0])}. The forecast stands in for what was not measured.");
        }
    }

    public Day Day { get; }

    /// <summary>Those in which load, wind or solar has no measurement at all.</summary>
    public List<int> UnmeasuredPeriods { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Whether the history has reached the day's last period.</summary>
    public static bool HasArrived(History? history, long dayEndUnixS, int periodMinutes) =>
        history is not null && !double.IsNaN(new TimeMeans(history.StartUnixS).Over(history.LoadMw, dayEndUnixS - periodMinutes * 60L, dayEndUnixS));

    private int[] PlantsOf(PlantKind kind) => [.. Enumerable.Range(0, system.Plants.Count).Where(plant => system.Plants[plant].Kind == kind)];

    /// <summary>Only totals are measured. A shortfall is shared by the plants' forecasts, and an excess by the capacity that these leave.</summary>
    private void Share(Period period, PlantKind kind, double totalMw)
    {
        var plants = PlantsOf(kind);
        var forecastMw = plants.Sum(plant => period.PlantAvailableMw[plant]);
        var spareMw = plants.Sum(plant => system.Plants[plant].CapacityMw) - forecastMw;
        var measuredMw = Math.Max(totalMw, 0);
        foreach (var plant in plants)
        {
            var ownMw = period.PlantAvailableMw[plant];
            period.PlantAvailableMw[plant] = measuredMw < forecastMw
                ? ownMw * measuredMw / forecastMw
                : double.Lerp(ownMw, system.Plants[plant].CapacityMw, spareMw > 0 ? Math.Min((measuredMw - forecastMw) / spareMw, 1) : 0);
        }
    }
}
