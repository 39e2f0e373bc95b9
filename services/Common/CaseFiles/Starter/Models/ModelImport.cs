using Headroom.Grid.Cases;
using Headroom.Grid.Input;
using Headroom.Grid.Instances;
using Headroom.Grid.Pypsa;
using Headroom.Grid.Resources;
using Headroom.Grid.Writing;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Starter.Models;

/// <summary>Starts a case folder from a model of PyPSA or UnitCommitment.jl. Its costs and series are the model's, and its dynamics are assumed.</summary>
internal static class ModelImport
{
    /// <param name="folder">To write.</param>
    /// <param name="path">Of the model.</param>
    /// <param name="area">A bus of the synchronous area to keep.</param>
    /// <param name="solve">Gives the model's own optimum, or null. It is called only where links leave that area.</param>
    /// <exception cref="InputException">The model cannot be used, or the folder already holds a case.</exception>
    public static StarterSummary Start(string folder, string path, string? area, Func<Instance, Schedule?> solve)
    {
        var findings = new Findings();
        var (instance, carriers) = InstanceReader.Read(path, isWeighted: false, findings);
        var draft = new ModelDraft(instance);
        var machines = new ModelMachines(draft, carriers);
        machines.Convert();
        new ModelStores(draft).Convert();
        if (draft.System.Network is not null)
        {
            var network = new ModelNetwork(draft, findings);
            network.KeepArea(area, new Lazy<Schedule?>(() => solve(instance)));
            LeaveOutStrayRules(draft, instance);
            network.Convert();
        }

        if (draft.System.Generators.Count == 0)
        {
            throw new InputException(draft.Name, "has no synchronous generator to start a case from. Give each such generator a carrier such as 'gas', or make it committable");
        }

        machines.AssumeDynamics();
        var source = AsCase(draft);
        draft.WarnOfChanges(findings);
        var files = CaseWriter.Files(source, draft.Assumed.ToLookup(mark => mark.Id, mark => mark.Column));
        StarterFolder.Read(files);
        NewFiles.Write(folder, files);
        return new StarterSummary(findings.Warnings, [.. source.DataNotes.Skip(1)], "--reserve-up 0 --reserve-down 0 --cost-of-security") { OwnDate = draft.Day.Date };
    }

    // A limit on a sum means something else once a part of that sum is gone.
    private static void LeaveOutStrayRules(ModelDraft draft, Instance whole)
    {
        static IEnumerable<string> Ids(PowerSystem system) => system.ResourceIds().Concat(system.Network.Branches.Select(branch => branch.Id));
        var gone = Ids(whole.System).Except(Ids(draft.System)).ToHashSet();
        var idle = whole.System.Resources().Where(resource => resource.CapacityMw < 1e-6).Select(resource => resource.Id).ToHashSet();
        var cutGroups = draft.System.Groups.Extract(member => gone.Contains(member.Resource)).Where(member => !idle.Contains(member.Resource)).Select(member => $"{member.Id})");
        var names = gone.Select(PypsaModel.Quoted).Concat(cutGroups).Distinct().ToList();
        foreach (var rule in draft.System.Rules.Extract(rule => names.Exists(name => rule.Rule.Contains(name, StringComparison.Ordinal))))
        {
            draft.Note(true, "a limit that names something outside the area is left out", rule.Id);
        }
    }

    private static Case AsCase(ModelDraft draft)
    {
        var (system, forecast, limits) = (draft.System, new ModelForecast(draft), TripLimits.Usual);
        foreach (var rule in system.Rules.Extract(rule => rule.Over == RuleSpan.Day && !forecast.IsOneDay))
        {
            draft.Note(true, "a limit over all snapshots is left out, since a case's rules hold for each day", rule.Id);
        }

        draft.Note(system.UnservedByBus && system.Network is not null, "load goes unserved at all buses alike, and not at single ones, at the price in", "unserved_cost_per_mwh");
        system.Frequency = limits.AsFrequencyLimits();
        var reserveShare = draft.Day.Periods.Max(period => period.LoadMw > 0 ? period.OperatingUpMw / period.LoadMw : 0);
        draft.Note(reserveShare > 0, "spinning reserve is held both ways, at its largest share of the load", "operating_reserve_share");
        string[] notes =
        [
            $"The figures that a row's 'assumed' column names are assumed, as is the nominal frequency; the rest are those of {draft.Name}.",
            $"The limits after a trip are assumed: {Show(limits.RocofHzPerS)} Hz/s, {Show(limits.NadirHz)} Hz at the nadir and {Show(limits.SteadyHz)} Hz once settled.",
            "Each generator is taken for one machine, which trips whole.",
            .. forecast.IsPadded ? ["The model does not cover a whole day, so its first and last values are assumed to hold for the rest."] : Array.Empty<string>(),
        ];
        return new Case
        {
            Name = draft.Name,
            TimeZone = draft.Day.TimeZone,
            PeriodMinutes = forecast.PeriodMinutes,
            LookAheadHours = forecast.LookAheadHours,
            OperatingReserveShare = Math.Round(reserveShare, 4),
            System = system,
            Forecast = forecast.Build(),
            DataNotes = { notes },
        };
    }
}
