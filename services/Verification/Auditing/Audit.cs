using Headroom.Grid;
using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification;

/// <summary>One schedule under examination, and what has been found so far.</summary>
internal sealed class Audit(VerificationRequest request, IReadOnlyList<ResourceKind> kinds, CancellationToken cancellation)
{
    public VerificationRequest Request => request;

    public CancellationToken Cancellation => cancellation;

    public PowerSystem System => request.System;

    public Day Day => request.Day;

    public IReadOnlyList<PeriodSchedule> Periods { get; } = request.Schedule?.Periods ?? [];

    public Grid.Resources.VaryingFigures Varying => field ??= new(System);

    public VerificationResult Result { get; } = new();

    /// <summary>Null for one bus.</summary>
    public AnglePowerFlow? PowerFlow => field ??= System.Network is { Buses.Count: > 0 } network ? new AnglePowerFlow(network) : null;

    public IReadOnlyList<ResourceKind> Kinds => kinds;

    /// <summary>The resources of every kind, in the order of the kinds.</summary>
    public IReadOnlyList<Resource> Resources => field ??= [.. kinds.SelectMany(kind => kind.In(System))];

    /// <summary>The resources with their setpoints. It is for a schedule whose lists match the system's.</summary>
    public IEnumerable<(Resource Resource, Setpoint Setpoint)> Scheduled(int period) => Resources.Zip(kinds.SelectMany(kind => kind.In(Periods[period])));

    /// <summary>What each resource injects at each bus. On one bus, or for a service, the bus may be null.</summary>
    public IEnumerable<(int? Bus, double Mw)> Injections(int period) => Scheduled(period).SelectMany(each => each.Resource.Injections(each.Setpoint));

    public double ServedLoadMw(int period) => Day.Periods[period].LoadMw - Periods[period].UnservedMw;

    /// <summary>By bus. The loads that have their own series stand where they are, and the network's shares apply to the rest.</summary>
    public double[] LoadShares(int period)
    {
        var (loadMw, figures) = (Day.Periods[period].LoadMw, Day.Periods[period].Figures);
        var ownShares = System.Loads.Where(_ => loadMw > 0).ToLookup(load => load.Bus, load => figures[load.Id] / loadMw);
        var restShare = 1 - ownShares.Sum(atBus => atBus.Sum());
        return [.. System.Network.Buses.Select(bus => (restShare * bus.LoadShare) + ownShares[bus.Number].Sum())];
    }

    /// <summary>A figure of a row as it is in a period.</summary>
    /// <param name="period">The period.</param>
    /// <param name="id">The row's.</param>
    /// <param name="column">The figure's name.</param>
    /// <param name="standing">What its table says.</param>
    public double Figure(int period, string id, string column, double standing) =>
        Day.Periods[period].Figures is { Count: > 0 } figures ? figures.GetValueOrDefault($"{id}.{column}", standing) : standing;

    /// <summary>Where a period's totals go. Those of the look-ahead are dropped.</summary>
    public PeriodTotals TotalsOf(int period) => Result.PeriodTotals.ElementAtOrDefault(period) ?? new PeriodTotals();

    /// <summary>The costs that the checks find, such as those of a shortfall that has a price.</summary>
    public List<CostItem> FoundCosts { get; } = [];

    /// <summary>A place to check: a resource ("" for the system) in a period (null for the whole day).</summary>
    public Subject At(int? period, string resource = "") => new(this, period, resource);

    public void Report(Rule rule, int? period, string resource, double size, string finding)
    {
        var time = period is not { } t ? ""
            : Day.Periods[t].Start is null || Day.TimeZone.Length == 0 ? FormattableString.Invariant($"period {t + 1}")
            : Day.LocalStart(t);
        var place = string.Join(" at ", new[] { resource, time }.Where(part => part.Length > 0));
        var violation = new Violation
        {
            Kind = rule.Kind,
            Resource = resource,
            Size = double.IsNaN(size) ? double.PositiveInfinity : size,
            Unit = rule.Unit,
            Message = $"{(place.Length > 0 ? place : "The day")}: {rule.Quantity} {finding}.",
        };
        if (period is not null)
        {
            violation.Period = period.Value;
        }

        Result.Violations.Add(violation);
    }
}
