using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A unit that is on either generates or pumps.</summary>
/// <param name="Generating">1 while it generates.</param>
/// <param name="Pumping">1 while it pumps. The two states before it decide this one.</param>
/// <param name="PumpedMw">What it draws then.</param>
internal sealed record PumpLink(Variable Generating, Variable Pumping, Variable PumpedMw);

/// <param name="Unit">Whose variables these are.</param>
/// <param name="On">1 while it runs.</param>
/// <param name="AboveMinMw">Its output above its minimum.</param>
/// <param name="RampReserveMw">The reserve that counts against its ramp; null where the period requires none.</param>
internal sealed record UnitLink(Unit Unit, Variable On, Variable AboveMinMw, Variable? RampReserveMw) : ILink
{
    /// <summary>Null for a unit that cannot pump.</summary>
    public PumpLink? Pump { get; private init; }

    /// <summary>1 if it starts in this period. Null unless a rule counts that.</summary>
    public Variable? Start { get; private init; }

    /// <summary>Up to 1 while it is off and free to start. Null unless it offers reserve then.</summary>
    public Variable? Ready { get; private init; }

    public IEnumerable<SharedVariable> Shared
    {
        get
        {
            (string Quantity, Variable? Variable)[] all =
            [
                (SharedVariable.State, On), (nameof(AboveMinMw), AboveMinMw), (nameof(RampReserveMw), RampReserveMw),
                (nameof(Generating), Pump?.Generating), (nameof(PumpedMw), Pump?.PumpedMw), (nameof(Start), Start), (nameof(Ready), Ready),
            ];
            return all.Where(shared => shared.Variable is not null).Select(shared => new SharedVariable(Unit, shared.Quantity, shared.Variable!.Value));
        }
    }

    // Its sign is that of the mode, even where the least output is 0.
    public Linear? TwoWayMw => Pump is null ? null : (2 * Pump.Generating) - On;

    public Variable Generating => Pump?.Generating ?? On;

    public Linear GeneratedMw => (Unit.Generator.MinMw * Generating) + AboveMinMw;

    public Linear PumpedMw => Pump?.PumpedMw ?? (Linear)0;

    /// <summary>What counts against the upward ramp.</summary>
    public Linear RisingMw => AboveMinMw + (RampReserveMw ?? (Linear)0);

    /// <summary>The state's bounds are what the initial state, outages and must-run leave open.</summary>
    public static UnitLink Add(LinearModel model, Unit unit, int period)
    {
        var on = model.Add(new Column(unit.MustBeOn(period) ? 1 : 0, unit.MustBeOff(period) ? 0 : 1, 0, IsInteger: true));
        var aboveMinMw = model.Continuous(0, unit.RoomMw(period));
        var hasRampReserve = Array.Exists(unit.Horizon.Products, product => product.UsesRamp && product.IsWanted(period));
        var own = unit.Horizon.Own;
        return new UnitLink(unit, on, aboveMinMw, hasRampReserve ? model.Continuous(0, unit.RoomMw(period)) : null)
        {
            Pump = unit.In(period).Pump is { } pump ? new PumpLink(model.Binary(), model.Continuous(0, 1), model.Continuous(0, pump.Mw)) : null,
            Start = own.Names(unit.Id, "starts", "emissions") ? NewTransition(model, unit, period) : null,
            Ready = own.OffersOf(unit.Id).Any(offered => offered.Offer.OfflineMw > 0) ? model.Continuous(0, unit.MustBeOff(period) ? 0 : 1) : null,
        };
    }

    /// <summary>A start or a stop. A unit with a free initial state is simply found on or off in the first period.</summary>
    public static Variable NewTransition(LinearModel model, Unit unit, int period) =>
        model.Add(new Column(0, period == 0 && unit.WasOn is null ? 0 : 1, 0, IsInteger: true));
}
