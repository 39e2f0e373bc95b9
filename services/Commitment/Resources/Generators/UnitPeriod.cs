using Headroom.Commitment.Modelling;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Resources.Generators;

/// <summary>A unit within one period.</summary>
internal static class UnitPeriod
{
    /// <param name="scope">The period.</param>
    /// <param name="link">The unit's state and output in it.</param>
    /// <param name="timeline">Null for a period on its own.</param>
    public static ResourceTerms Add(PeriodScope scope, UnitLink link, UnitTimeline? timeline)
    {
        var unit = link.Unit;
        var hasGovernorLimits = unit.Generator.CeilingMw() < unit.Generator.MaxMw || unit.Generator.FloorMw() > unit.Generator.MinMw;
        var primary = PrimaryResponse.OfMachine(
            scope, unit.ResponderIn(scope.Index), link.On, link.Generating, hasGovernorLimits ? response => GovernorLimits(scope.Model, link, response) : null);
        var reserves = new HeldReserves(scope, unit, primary, link.RampReserveMw);
        LimitStates(scope, link);
        LimitDelivery(scope, link, reserves);
        Array.ForEach(reserves.Awards, award => LimitAward(scope, link, award));
        LimitRange(scope, link, reserves, hasTimeline: timeline is not null);
        GenerationCost.Add(scope, link, timeline);
        return new ResourceTerms(link.GeneratedMw - link.PumpedMw, reserves)
        {
            Link = link,
            On = link.On,
            Injecting = link.Pump?.Generating,
            RuleTerms = new Dictionary<string, Linear>
            {
                ["on"] = link.On,
                ["pumping"] = link.PumpedMw,
                ["starts"] = link.Start ?? (Linear)0,
                ["emissions"] = scope.Horizon.Own.Names(unit.Id, "emissions") ? GenerationCost.EmissionsTPerH(scope, link) : 0,
            },
        };
    }

    private static void LimitStates(PeriodScope scope, UnitLink link)
    {
        if (link.Unit.In(scope.Index).Pump is { } pump)
        {
            var pumping = link.Pump!.Pumping;
            scope.Model.Require((link.On - (Linear)link.Generating).EqualTo(pumping));
            scope.Model.Require(link.PumpedMw <= pump.Mw * pumping);
            scope.Model.Require(link.PumpedMw >= pump.MinMw * pumping);
        }

        if (scope.Period.FixedOn.TryGetValue(link.Unit.Id, out var isOn))
        {
            scope.Model.Require(((Linear)link.On).EqualTo(isOn ? 1 : 0));
        }

        if (link.Ready is { } ready)
        {
            scope.Model.Require(ready + (Linear)link.On <= 1);
        }
    }

    // Output plus upward reserve stays within what is available, and output less downward reserve at or above the minimum.
    // A unit that pumps can give what it draws, and one that is free to start can give its offers.
    private static void LimitRange(PeriodScope scope, UnitLink link, HeldReserves reserves, bool hasTimeline)
    {
        var (unit, model) = (link.Unit, scope.Model);
        var (upMw, downMw) = (reserves.TotalMw(Direction.Up), reserves.TotalMw(Direction.Down));
        var roomMw = unit.RoomMw(scope.Index) * link.Generating;
        var holdsOnlyRampReserve = upMw.Terms.Length == (link.RampReserveMw is null ? 0 : 1);
        var isImplied = hasTimeline && holdsOnlyRampReserve && link.Pump is null && TransitionLimits.Bind(unit, scope.Index);
        var offlineMw = Math.Min(reserves.Awards.Sum(award => award.Offer.OfflineMw), unit.AvailableMw(scope.Index)) * (link.Ready ?? (Linear)0);
        if (!isImplied)
        {
            model.Require(link.AboveMinMw + upMw <= roomMw + link.PumpedMw + offlineMw);
        }

        if (link.Pump is not null || link.Ready is not null)
        {
            var builtIn = scope.Horizon.Products.Where(product => product.Direction == Direction.Up).Select(reserves.For);
            model.Require(link.AboveMinMw + (link.Pump is null ? Linear.Sum(builtIn) : 0) <= roomMw);
            if (link is { Pump: not null, Ready: not null })
            {
                model.Require(link.AboveMinMw + Linear.Sum(builtIn) <= roomMw + link.PumpedMw);
            }
        }

        var raisedMw = unit.In(scope.Index).MinMw - unit.Generator.MinMw;
        if (!downMw.Terms.IsEmpty || raisedMw > 0)
        {
            model.Require(link.AboveMinMw >= downMw + (raisedMw * link.Generating));
        }
    }

    private static void LimitDelivery(PeriodScope scope, UnitLink link, HeldReserves reserves)
    {
        foreach (var requirement in scope.Reserves)
        {
            if (requirement.Product is { DeliveryMinutes: { } minutes, Direction: var direction })
            {
                scope.Model.Require(reserves.For(requirement) <= (RampMwPerMin(link.Unit, direction) * minutes * link.Generating) + StoppableMw(link, direction));
            }
        }
    }

    private static void LimitAward(PeriodScope scope, UnitLink link, Award award)
    {
        var rampedMw = award.Product.HasDeliveryMinutes ? RampMwPerMin(link.Unit, award.Direction) * award.Product.DeliveryMinutes : double.PositiveInfinity;
        var runningMw = Math.Min(Math.Min(award.OfferedMw, rampedMw), link.Unit.RoomMw(scope.Index));
        var offlineMw = award.Offer.OfflineMw * (link.Ready ?? (Linear)0);
        scope.Model.Require(award.Mw <= (runningMw * link.Generating) + StoppableMw(link, award.Direction) + offlineMw);
    }

    private static double RampMwPerMin(Unit unit, Direction direction) => direction == Direction.Up ? unit.Generator.RampMwPerMin : unit.RampDownMwPerMin;

    private static Linear StoppableMw(UnitLink link, Direction direction) => direction == Direction.Up ? link.PumpedMw : 0;

    // Only a ceiling or floor inside the unit's range needs a row.
    private static GovernorLimit[] GovernorLimits(LinearModel model, UnitLink link, PrimaryResponse response)
    {
        var generator = link.Unit.Generator;
        var limits = new List<GovernorLimit>();
        if (generator.CeilingMw() < generator.MaxMw)
        {
            var aboveMw = model.Define(link.GeneratedMw + response.UpMw - (generator.CeilingMw() * link.Generating));
            limits.Add(new GovernorLimit(aboveMw, generator.MaxMw - generator.CeilingMw()));
        }

        if (generator.FloorMw() > generator.MinMw)
        {
            var belowMw = model.Define((generator.FloorMw() * link.Generating) + response.DownMw - link.GeneratedMw);
            limits.Add(new GovernorLimit(belowMw, generator.FloorMw() - generator.MinMw));
        }

        return [.. limits];
    }
}
