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

    public VerificationResult Result { get; } = new();

    /// <summary>Null for one bus.</summary>
    public AnglePowerFlow? PowerFlow => field ??= System.Network is { Buses.Count: > 0 } network ? new AnglePowerFlow(network) : null;

    public IReadOnlyList<ResourceKind> Kinds => kinds;

    /// <summary>The resources of every kind, in the order of the kinds.</summary>
    public IReadOnlyList<Resource> Resources => field ??= [.. kinds.SelectMany(kind => kind.In(System))];

    /// <summary>The resources with their setpoints. It is for a schedule whose lists match the system's.</summary>
    public IEnumerable<(Resource Resource, Setpoint Setpoint)> Scheduled(int period) => Resources.Zip(kinds.SelectMany(kind => kind.In(Periods[period])));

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
