using Headroom.Grid.Language;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <summary>A kind of reserve in one direction. It takes room in each resource that holds it, at that resource's price.</summary>
/// <param name="Family">Such as "secondary".</param>
/// <param name="Direction">Which way the resource must be able to move.</param>
internal sealed record ReserveProduct(string Family, Direction Direction)
{
    public const string Primary = "primary";
    public const string Secondary = "secondary";
    public const string Operating = "operating";

    /// <summary>As in results, such as "secondary_up".</summary>
    public string Name => $"{Family}_{(Direction == Direction.Up ? "up" : "down")}";

    /// <summary>Each resource holds what its response to frequency needs, and no total is required.</summary>
    public bool BacksResponse { get; init; }

    /// <summary>By period; empty where no total is required.</summary>
    public IReadOnlyList<double> RequirementsMw { get; init; } = [];

    /// <summary>How readily it gives way on an impossible day.</summary>
    public double ShortfallWeight { get; init; }

    /// <summary>A generator holds no more than it can ramp in this time. Null: as much as fits.</summary>
    public double? DeliveryMinutes { get; init; }

    /// <summary>It counts as output in a generator's upward ramp, and in its start-up and shutdown limits.</summary>
    public bool UsesRamp { get; init; }

    /// <summary>An operator's rule counts it, so it may be wanted where no total is required.</summary>
    public bool IsNamedByRule { get; init; }

    public static ReserveProduct[] AllOf(CommitmentRequest request, ParsedRule[] rules)
    {
        var named = rules.SelectMany(rule => rule.Parts).OfType<Term>()
            .Where(term => term.Function == Term.Reserve).Select(term => term.Arguments[0].Text).ToHashSet();
        ReserveProduct[] products =
        [
            .. InDirection(request, Direction.Up, reserve => reserve.UpMw, period => period.OperatingUpMw),
            .. InDirection(request, Direction.Down, reserve => reserve.DownMw, period => period.OperatingDownMw),
        ];
        return Array.ConvertAll(products, product => product with { IsNamedByRule = named.Contains(product.Name) });
    }

    /// <summary>Whether resources need a variable for it. Primary reserve follows from their response.</summary>
    public bool IsWanted(int period) => RequiredMw(period) > 0 || (IsNamedByRule && !BacksResponse);

    public double RequiredMw(int period) => RequirementsMw.ElementAtOrDefault(period);

    private static ReserveProduct[] InDirection(
        CommitmentRequest request, Direction direction, Func<PeriodReserve, double> secondaryMw, Func<Period, double> operatingMw) =>
    [
        new(Primary, direction) { BacksResponse = true },
        new(Secondary, direction)
        {
            RequirementsMw = [.. request.Reserve?.Periods.Select(secondaryMw) ?? []],
            ShortfallWeight = Slacks.SecondaryWeight,
            DeliveryMinutes = request.System.HasSecondaryDeliveryMinutes ? request.System.SecondaryDeliveryMinutes : null,
        },
        new(Operating, direction)
        {
            RequirementsMw = [.. request.Day.Periods.Select(operatingMw)],
            ShortfallWeight = Slacks.OperatingWeight,
            UsesRamp = request.System.ReserveUsesRamp && direction == Direction.Up,
        },
    ];
}
