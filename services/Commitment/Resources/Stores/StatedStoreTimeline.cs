using Headroom.Commitment.Modelling;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Stores;

internal sealed record StatedStoreLink(StatedStoreModel Store, Variable ChargeMw, Variable DischargeMw) : ILink
{
    public IEnumerable<SharedVariable> Shared => [new(Store, nameof(ChargeMw), ChargeMw), new(Store, nameof(DischargeMw), DischargeMw)];

    public Linear? TwoWayMw => null;

    // Where both ways at once would change nothing, a discharge below 0 stands for the charge.
    public static StatedStoreLink Add(LinearModel model, StatedStoreModel store, int period)
    {
        var terms = store.In(period);
        var isReversible = terms is { Exclusive: false, LeastChargeMw: 0, LeastDischargeMw: 0 }
            && terms.StoredMwhPerMw == terms.DrawnMwhPerMw && terms.ChargeCostPerMw == -terms.DischargeCostPerMw;
        return new(store, model.Continuous(0, isReversible ? 0 : terms.MostChargeMw), model.Continuous(isReversible ? -terms.MostChargeMw : 0, terms.MostDischargeMw));
    }
}

/// <summary>A stated store's level through the horizon.</summary>
internal sealed class StatedStoreTimeline(StatedStoreModel store, LinearModel model, Slacks slacks) : ITimeline
{
    private readonly StatedStoreLink[] links = [.. Enumerable.Range(0, store.Horizon.PeriodCount).Select(t => StatedStoreLink.Add(model, store, t))];
    private readonly Variable[] levelsMwh = [.. Enumerable.Range(0, store.Horizon.PeriodCount).Select(store.In)
        .Select(terms => model.Continuous(terms.LeastMwh, terms.MostMwh, slacks.CostWeight * terms.LevelCostPerMwh))];

    public IEnumerable<Variable> ImpliedIntegers => [];

    public ILink LinkAt(int period) => links[period];

    public ResourceTerms AddPeriod(PeriodScope scope) => store.AddPeriod(scope, links[scope.Index], levelsMwh[scope.Index]);

    public void AddRules()
    {
        var beforeMwh = store.InitialMwh ?? (Linear)levelsMwh[^1];
        foreach (var (t, link) in links.Index())
        {
            var terms = store.In(t);
            var spillMwh = terms.InflowMwh > 0 ? model.Continuous(0, terms.InflowMwh, slacks.CostWeight * terms.SpillCostPerMwh) : (Linear)0;
            var missingMwh = store.Horizon.PeriodHours * slacks.Allow("final_charge", t, Slacks.StorageWeight, store.Id);
            model.Require((StatedStoreModel.UnspiltMwh(terms, beforeMwh, link.ChargeMw, link.DischargeMw) - spillMwh + missingMwh).EqualTo(levelsMwh[t]));
            beforeMwh = levelsMwh[t];
        }
    }
}
