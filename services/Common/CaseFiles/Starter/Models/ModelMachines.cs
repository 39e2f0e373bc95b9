using System.Text.RegularExpressions;
using Headroom.Grid.Imports;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Grid.Starter.Models;

/// <summary>Gives a model's synchronous machines the form that a case has for them, and textbook dynamics.</summary>
/// <param name="draft">Still with the model's own lists of resources.</param>
/// <param name="carriers">By id, where the model has them.</param>
internal sealed partial class ModelMachines(ModelDraft draft, Dictionary<string, string> carriers)
{
    // PyPSA's reader gives a unit without capacity a token.
    private const double LeastMw = 1e-6;

    private readonly PowerSystem system = draft.System;

    public void Convert()
    {
        foreach (var (index, unit) in system.Generators.Index())
        {
            HoldStates(unit, draft.Series(period => period.GeneratorAvailableMw.Count > 0 ? period.GeneratorAvailableMw[index] : unit.MaxMw));
            ConvertRamps(unit);
            var isCheaperCold = unit.StartupTiers.FirstOrDefault()?.Cost < unit.StartupCost;
            draft.Note(isCheaperCold, "a start sooner than the first tier costs what that tier does", unit.Id);
            unit.StartupCost = isCheaperCold ? unit.StartupTiers[0].Cost : unit.StartupCost;
        }

        foreach (var (index, plant) in system.Plants.Index())
        {
            var hasLeast = draft.Day.Periods.Any(period => period.PlantMinMw.ElementAtOrDefault(index) > 0);
            if (IsSynchronous(plant))
            {
                system.Generators.Add(AsGenerator(plant, draft.Series(period => period.PlantMinMw[index])));
            }

            draft.Note(hasLeast && !IsSynchronous(plant), "a plant may be curtailed to 0, so its least output is left out", plant.Id);
        }

        system.Plants.Extract(IsSynchronous);
        system.Generators.Extract(unit => unit.MaxMw < LeastMw).ForEach(unit => draft.Note(true, "a unit without capacity is left out", unit.Id));
    }

    /// <summary>For every generator that the draft has by then.</summary>
    public void AssumeDynamics()
    {
        var columns = ResourceKinds.Generators.Columns.Where(column => column.IsOfDynamics || column.Name == "reserve_cost_per_mwh").ToList();
        foreach (var unit in system.Generators)
        {
            var textbook = new ImportedUnit(unit.Id, unit.Bus, PlantKind.Unspecified, unit.MaxMw, OutputMw: 0);
            textbook.AssumeTheRest();
            foreach (var column in columns.Where(column => textbook.Figures.ContainsKey(column.Name)))
            {
                column.Set(unit, textbook.Figures[column.Name]);
                draft.Assumed.Add((unit.Id, column.Name));
            }
        }
    }

    [GeneratedRegex("wind|solar|pv|batter|shed|load|slack|dump|import|export", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoMachine();

    [GeneratedRegex("gas|coal|lignite|nuclear|oil|diesel|hydro|ror|river|bio|waste|geotherm|cgt|chp|steam", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Machine();

    // PyPSA has one kind of generator for all. Where neither carrier nor name tells, only weather makes its capacity vary.
    private bool IsSynchronous(Plant plant) =>
        carriers.TryGetValue(plant.Id, out var carrier)
        && (carrier.Length > 0 ? carrier : plant.Id) is var words
        && !NoMachine().IsMatch(words)
        && (Machine().IsMatch(words) || draft.PlantsMw[plant.Id].Distinct().Count() == 1);

    private Generator AsGenerator(Plant plant, double[] leastMw)
    {
        var unit = new Generator { Id = plant.Id, Bus = plant.Bus, MinMw = leastMw.Min(), MaxMw = plant.CapacityMw, CostPerMwh = plant.CostPerMwh };
        (unit.RampMwPerMin, unit.MustRun) = (unit.MaxMw, leastMw.Max() > 0);
        unit.CostCurve.Add(((double[])[unit.MinMw, unit.MaxMw]).Distinct().Select(mw => new CostPoint { Mw = mw }));
        draft.Vary($"{unit.Id}.min_mw", unit.MinMw, leastMw);
        draft.Vary($"{unit.Id}.max_mw", unit.MaxMw, draft.PlantsMw[plant.Id]);
        draft.Note(!unit.MustRun, "a generator without commitment costs nothing to keep running, so its inertia is free until you give it a min_mw or a cost at no load", unit.Id);
        return unit;
    }

    private void HoldStates(Generator unit, double[] availableMw)
    {
        bool?[] states = [.. draft.Day.Periods.Select(period => period.FixedOn.TryGetValue(unit.Id, out var isOn) ? isOn : (bool?)null)];
        draft.Vary($"{unit.Id}.max_mw", unit.MaxMw, [.. availableMw.Zip(states, (mw, isOn) => isOn == false || mw < LeastMw ? 0 : mw)]);
        unit.MustRun |= !states.Contains(null);
        draft.Note(!unit.MustRun && states.Contains(true), "a unit that is held on in only some periods is left free in them", unit.Id);
    }

    // A case's ramps are on the output above the minimum.
    private void ConvertRamps(Generator unit)
    {
        if (unit.StepLimits is { } limits)
        {
            unit.RampDownMwPerMin = limits.HasFallMw ? limits.FallMw / draft.Day.PeriodMinutes : unit.MaxMw;
            unit.RampMwPerMin = limits.HasRiseMw ? limits.RiseMw / draft.Day.PeriodMinutes : unit.MaxMw;
            unit.StepLimits = null;
        }
    }
}
