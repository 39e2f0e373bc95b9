using Google.Protobuf;
using Headroom.Grid.Input;
using Headroom.Grid.Resources;
using Headroom.V1;
using static Headroom.Grid.Input.Wording;

namespace Headroom.Grid.Rules;

/// <summary>What any power system must satisfy, wherever it came from.</summary>
/// <param name="isolatedBuses">Buses that the network's file has but that nothing in service reaches.</param>
internal sealed class SystemRules(PowerSystem system, Origins origins, IReadOnlySet<int>? isolatedBuses = null)
{
    /// <summary>Stands for a bus number that a reader could not read, and has reported.</summary>
    public const int UnreadBus = int.MinValue;

    private readonly HashSet<int>? buses = system.Network?.Buses.Select(bus => bus.Number).ToHashSet();
    private readonly Dictionary<string, (string Id, Place At)> idsByLook = [];

    public void Check(bool hasDynamics)
    {
        var at = origins.Of(system, "");
        var furtherLosses = system.Infeeds.Count + system.Outfeeds.Count + system.ContingencyGroups.Count + system.Shedding.Count;
        if (system.Resources().Count() + furtherLosses > Limits.Resources)
        {
            at.Problem("", $"the case has more than the limit of {Count(Limits.Resources, "resource")}");
            return;
        }

        at.Require(
            "secondary_delivery_minutes",
            system.SecondaryDeliveryMinutes,
            !system.HasSecondaryDeliveryMinutes || system.SecondaryDeliveryMinutes > 0,
            "must be above 0");
        if (system.Frequency is { } limits)
        {
            Check(limits);
        }

        foreach (var resource in system.Resources())
        {
            var kind = resource.Kind;
            CheckBuses(kind, resource.Message, Identify(resource.Message, kind.List, resource.Id));
            kind.Check(resource.Message, new RuleContext(origins, PathOf(kind.List, resource.Id), hasDynamics, system.Frequency));
        }

        foreach (var infeed in system.Infeeds)
        {
            Identify(infeed, "infeeds", infeed.Id).Positive("loss_mw", infeed.LossMw);
        }

        foreach (var outfeed in system.Outfeeds)
        {
            Identify(outfeed, "outfeeds", outfeed.Id).Positive("loss_mw", outfeed.LossMw);
        }

        var context = new RuleContext(origins, "", hasDynamics, system.Frequency);
        SheddingRules.Check(system.Shedding, stage => Identify(stage, "shedding", stage.Id), context);

        CheckSupportingTables(context);
        var resources = system.EquipmentIds().ToHashSet();
        foreach (var service in system.Services.Where(service => service.HasLostWith && !resources.Contains(service.LostWith)))
        {
            origins.Of(service, PathOf("services", service.Id))
                .Problem("lost_with", $"{Quote(service.LostWith)} is no generator, flexible resource, plant or interconnector{Names.Suggestion(service.LostWith, resources)}");
        }

        foreach (var group in system.ContingencyGroups)
        {
            var groupAt = Identify(group, "contingency_groups", group.Id);

            // A reader has checked each member at its own row.
            if (!origins.FromFiles)
            {
                ContingencyRules.Check(group, resources, groupAt);
            }
        }
    }

    private static string PathOf(string list, string id) => $"{list}[{id[..Math.Min(id.Length, Limits.IdCharacters)]}]";

    private void Check(FrequencyLimits limits)
    {
        var at = origins.Of(limits, "frequency");
        at.Positive("nominal_hz", limits.NominalHz);
        at.Positive("max_rocof_hz_per_s", limits.MaxRocofHzPerS);
        at.NotNegative("load_damping", limits.LoadDamping);
        at.Share("loss_margin", limits.LossMargin);
        at.NotNegative("deadband_hz", limits.DeadbandHz);
        at.Require(
            "deadband_hz", limits.DeadbandHz, !(limits.MaxNadirDeviationHz > 0 && limits.DeadbandHz >= limits.MaxNadirDeviationHz),
            "must be below max_nadir_deviation_hz");
        at.Share("max_shed_share", limits.MaxShedShare);
        at.NotNegative("rocof_window_s", limits.RocofWindowS);
        at.Require(
            "rocof_window_s", limits.RocofWindowS, !(limits.RocofWindowS > FrequencySides.SimulatedS),
            $"must not be longer than the {Show(FrequencySides.SimulatedS)} s that are simulated");
        (string Field, double Hz, bool IsStated)[] deviations =
        [
            ("max_nadir_deviation_hz", limits.MaxNadirDeviationHz, true),
            ("max_steady_deviation_hz", limits.MaxSteadyDeviationHz, true),
            ("max_rise_deviation_hz", limits.MaxRiseDeviationHz, limits.HasMaxRiseDeviationHz),
            ("max_steady_rise_hz", limits.MaxSteadyRiseHz, limits.HasMaxSteadyRiseHz),
        ];
        foreach (var (field, hz, _) in deviations.Where(deviation => deviation.IsStated))
        {
            at.Positive(field, hz);
            limits.CheckDeviation(at, field, hz);
        }
    }

    private void CheckSupportingTables(RuleContext context)
    {
        foreach (var kind in ResourceKinds.Supporting)
        {
            // A reservoir's final_mwh and level go by its id, as a store's do.
            var stores = kind is ReservoirDeclaration ? system.Flexible.Select(resource => LookAlikes.Look(resource.Id)).ToHashSet() : [];
            var ids = idsByLook.Where(id => stores.Contains(id.Key)).ToDictionary();
            foreach (var row in kind.RowsIn(system))
            {
                var id = MessageFields.IdOf(row);
                kind.Check(row, context with { Path = PathOf(kind.List, id ?? "") });
                if (id is not null)
                {
                    CheckBuses(kind, row, Identify(row, kind.List, id, kind switch { GroupDeclaration => [], LoadDeclaration => idsByLook, _ => ids }));
                }
            }
        }

        new ReferenceRules(system, origins).Check();
        var language = new LanguageRules(system);
        system.Rules.ToList().ForEach(rule => language.Check(rule, origins.Of(rule, PathOf("rules", rule.Id))));
    }

    /// <param name="among">The ids from which it must differ. Null for those of the resources and the losses.</param>
    private Place Identify(object resource, string list, string id, Dictionary<string, (string Id, Place At)>? among = null)
    {
        among ??= idsByLook;
        var at = origins.Of(resource, PathOf(list, id));
        if (id.Length == 0 ? !origins.FromFiles : id.Length > Limits.IdCharacters || id.Any(char.IsControl) || id != id.Trim())
        {
            at.Problem("id", $"must have from 1 to {Limits.IdCharacters} characters, on one line");
        }
        else if (id.Length > 0 && !among.TryAdd(LookAlikes.Look(id), (id, at)))
        {
            var (first, firstAt) = among[LookAlikes.Look(id)];
            var place = firstAt.Row > 0 ? $"; it is also in {firstAt.File}, row {firstAt.Row}" : "";
            at.Problem("id", $"{Quote(id)} is a duplicate id{place}{LookAlikes.Difference(id, first)}");
        }

        return at;
    }

    private void CheckBuses(TableKind kind, IMessage row, Place at)
    {
        foreach (var column in kind.Columns.Where(column => column.IsBus))
        {
            if (column.ValueIn(row) is int number && buses?.Contains(number) == false && !(number == UnreadBus && origins.FromFiles))
            {
                at.Problem(column.Name, isolatedBuses?.Contains(number) == true
                    ? $"the network is islanded: no branch in service joins bus {number} to the rest"
                    : $"unknown bus: {number} is not in the network");
            }
        }
    }
}
