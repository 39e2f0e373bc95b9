using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <param name="Unit">Whose variables these are.</param>
/// <param name="On">1 while it runs.</param>
/// <param name="AboveMinMw">Its output above its minimum.</param>
/// <param name="RampReserveMw">The reserve that counts against its ramp; null where the period requires none.</param>
internal sealed record UnitLink(Unit Unit, Variable On, Variable AboveMinMw, Variable? RampReserveMw) : ILink
{
    public IEnumerable<SharedVariable> Shared =>
    [
        new(Unit, SharedVariable.State, On),
        new(Unit, nameof(AboveMinMw), AboveMinMw),
        .. RampReserveMw is { } reserveMw ? [new(Unit, nameof(RampReserveMw), reserveMw)] : Array.Empty<SharedVariable>(),
    ];

    public Linear? TwoWayMw => null;

    /// <summary>What counts against the upward ramp.</summary>
    public Linear RisingMw => AboveMinMw + (RampReserveMw ?? (Linear)0);

    /// <summary>The state's bounds are what the initial state, outages and must-run leave open.</summary>
    public static UnitLink Add(LinearModel model, Unit unit, int period)
    {
        var on = model.Add(new Column(unit.MustBeOn(period) ? 1 : 0, unit.MustBeOff(period) ? 0 : 1, 0, IsInteger: true));
        var aboveMinMw = model.Continuous(0, unit.RoomMw(period));
        var hasRampReserve = Array.Exists(unit.Horizon.Products, product => product.UsesRamp && product.RequiredMw(period) > 0);
        return new UnitLink(unit, on, aboveMinMw, hasRampReserve ? model.Continuous(0, unit.RoomMw(period)) : null);
    }
}
