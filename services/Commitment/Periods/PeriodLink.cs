using Headroom.Solver;
using Headroom.V1;

namespace Headroom.Commitment.Periods;

internal sealed record StorageLink(FlexibleResource Resource, Variable ChargeMw, Variable DischargeMw, Variable ReserveUpMw, Variable ReserveDownMw);

/// <summary>The variables of a period that rules across periods may use.</summary>
internal sealed record PeriodLink(Variable[] On, Variable[] AboveMinMw, Variable[] RampReserveMw, StorageLink[] Storage)
{
    /// <summary>In the same order for every model of a period.</summary>
    public Variable[] All() =>
    [
        .. On,
        .. AboveMinMw,
        .. RampReserveMw,
        .. Storage.SelectMany(store => new[] { store.ChargeMw, store.DischargeMw, store.ReserveUpMw, store.ReserveDownMw }),
    ];

    /// <summary>The positions in <see cref="All"/>, with those of one kind taken together for each group of units.</summary>
    public IEnumerable<int[]> Positions(int[][] groups)
    {
        var kinds = RampReserveMw.Length > 0 ? 3 : 2;
        var ofUnits = Enumerable.Range(0, kinds).SelectMany(kind => groups.Select(group => Array.ConvertAll(group, unit => (kind * On.Length) + unit)));
        return ofUnits.Concat(Enumerable.Range(0, All().Length).Skip(kinds * On.Length).Select(position => new[] { position }));
    }

    /// <summary>The same link in another model, which has its own on-or-off variables.</summary>
    public PeriodLink Mirror(Variable[] on, Func<Variable, Variable> mirror) => new(
        on,
        [.. AboveMinMw.Select(mirror)],
        [.. RampReserveMw.Select(mirror)],
        [.. Storage.Select(store =>
            new StorageLink(store.Resource, mirror(store.ChargeMw), mirror(store.DischargeMw), mirror(store.ReserveUpMw), mirror(store.ReserveDownMw)))]);

    /// <summary>For each store: whether it discharges more than it charges.</summary>
    public bool[] Discharging(Solution solution) => Array.ConvertAll(Storage, store => solution[store.DischargeMw] > solution[store.ChargeMw]);

    /// <summary>What counts against a unit's upward ramp.</summary>
    public Linear RisingMw(int unit) => RampReserveMw.Length > 0 ? AboveMinMw[unit] + RampReserveMw[unit] : AboveMinMw[unit];
}
