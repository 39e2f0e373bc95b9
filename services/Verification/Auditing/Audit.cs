using Headroom.Grid;
using Headroom.V1;
using Headroom.Verification.Flows;

namespace Headroom.Verification;

/// <summary>One schedule under examination, and what has been found so far.</summary>
internal sealed class Audit(VerificationRequest request, CancellationToken cancellation)
{
    public VerificationRequest Request => request;

    public CancellationToken Cancellation => cancellation;

    public PowerSystem System => request.System;

    public Day Day => request.Day;

    public IReadOnlyList<PeriodSchedule> Periods { get; } = request.Schedule?.Periods ?? [];

    public VerificationResult Result { get; } = new();

    /// <summary>Null for one bus.</summary>
    public AnglePowerFlow? PowerFlow => field ??= System.Network is { Buses.Count: > 0 } network ? new AnglePowerFlow(network) : null;

    /// <summary>Generators, flexible resources and plants.</summary>
    public IEnumerable<(string Id, int Bus, Setpoint Setpoint)> Resources(int period) =>
    [
        .. System.Generators.Zip(Periods[period].Generators, (unit, setpoint) => (unit.Id, unit.Bus, setpoint)),
        .. System.Flexible.Zip(Periods[period].Flexible, (resource, setpoint) => (resource.Id, resource.Bus, setpoint)),
        .. System.Plants.Zip(Periods[period].Plants, (plant, setpoint) => (plant.Id, plant.Bus, setpoint)),
    ];

    public IEnumerable<UnitTimeline> Units() => Enumerable.Range(0, System.Generators.Count).Select(index => new UnitTimeline(this, index));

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
