using Headroom.Solver;

namespace Headroom.Commitment.Resources.Stores;

internal sealed record StoreLink(Store Store, Variable ChargeMw, Variable DischargeMw, Variable ReserveUpMw, Variable ReserveDownMw) : ILink
{
    public IEnumerable<SharedVariable> Shared =>
    [
        new(Store, nameof(ChargeMw), ChargeMw),
        new(Store, nameof(DischargeMw), DischargeMw),
        new(Store, nameof(ReserveUpMw), ReserveUpMw),
        new(Store, nameof(ReserveDownMw), ReserveDownMw),
    ];

    public Linear? TwoWayMw => DischargeMw - ChargeMw;

    public static StoreLink Add(LinearModel model, Store store, int period)
    {
        var (leastMw, mostMw) = store.Reach(period);
        return new StoreLink(
            store,
            ChargeMw: model.Continuous(0, Math.Max(-leastMw, 0)),
            DischargeMw: model.Continuous(0, Math.Max(mostMw, 0)),
            ReserveUpMw: model.Continuous(0, mostMw - leastMw),
            ReserveDownMw: model.Continuous(0, mostMw - leastMw));
    }
}
