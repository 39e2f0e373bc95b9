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
        var powerMw = (unit.Generator.MinMw * link.On) + link.AboveMinMw;
        var primary = PrimaryResponse.OfMachine(scope, unit.Responder, link.On, response => GovernorLimits(scope.Model, link, powerMw, response));
        var reserves = new HeldReserves(scope, unit.Responder, primary, link.RampReserveMw);
        LimitDelivery(scope, link, reserves);
        LimitRange(scope, link, reserves, hasTimeline: timeline is not null);
        GenerationCost.Add(scope, link, timeline);
        return new ResourceTerms(powerMw, reserves) { Link = link, On = link.On };
    }

    // Output plus upward reserve stays within what is available, and output less downward reserve at or above the minimum (31)-(32).
    private static void LimitRange(PeriodScope scope, UnitLink link, HeldReserves reserves, bool hasTimeline)
    {
        var (upMw, downMw) = (reserves.TotalMw(Direction.Up), reserves.TotalMw(Direction.Down));
        var holdsOnlyRampReserve = upMw.Terms.Length == (link.RampReserveMw is null ? 0 : 1);
        var isImplied = hasTimeline && holdsOnlyRampReserve && TransitionLimits.Bind(link.Unit, scope.Index);
        if (!isImplied)
        {
            scope.Model.Require(link.AboveMinMw + upMw <= link.Unit.RoomMw(scope.Index) * link.On);
        }

        if (!downMw.Terms.IsEmpty)
        {
            scope.Model.Require(link.AboveMinMw >= downMw);
        }
    }

    private static void LimitDelivery(PeriodScope scope, UnitLink link, HeldReserves reserves)
    {
        foreach (var requirement in scope.Reserves)
        {
            if (requirement.Product is { DeliveryMinutes: { } minutes, Direction: var direction })
            {
                var mwPerMin = direction == Direction.Up ? link.Unit.Generator.RampMwPerMin : link.Unit.RampDownMwPerMin;
                scope.Model.Require(reserves.For(requirement) <= mwPerMin * minutes * link.On);
            }
        }
    }

    // Only a ceiling or floor inside the unit's range needs a row.
    private static GovernorLimit[] GovernorLimits(LinearModel model, UnitLink link, Linear powerMw, PrimaryResponse response)
    {
        var generator = link.Unit.Generator;
        var limits = new List<GovernorLimit>();
        if (generator.CeilingMw() < generator.MaxMw)
        {
            var aboveMw = model.Define(powerMw + response.UpMw - (generator.CeilingMw() * link.On));
            limits.Add(new GovernorLimit(aboveMw, generator.MaxMw - generator.CeilingMw()));
        }

        if (generator.FloorMw() > generator.MinMw)
        {
            var belowMw = model.Define((generator.FloorMw() * link.On) + response.DownMw - powerMw);
            limits.Add(new GovernorLimit(belowMw, generator.FloorMw() - generator.MinMw));
        }

        return [.. limits];
    }
}
