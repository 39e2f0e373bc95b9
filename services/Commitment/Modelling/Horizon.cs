using Headroom.Grid;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <summary>The periods to plan, and the terms on which every resource is modelled in them.</summary>
internal sealed class Horizon(CommitmentRequest request)
{
    public Day Day { get; } = request.Day;

    public int PeriodCount => Day.Periods.Count;

    public double PeriodHours { get; } = request.Day.PeriodHours();

    /// <summary>Null for a day without frequency limits.</summary>
    public FrequencyLimits? Limits { get; } = request.System.Frequency;

    public DroopMode Droop { get; } = request.Settings?.Droop ?? DroopMode.Optimised;

    /// <summary>How many units there are, which decides how finely each one's response is modelled.</summary>
    public int UnitCount { get; } = request.System.Generators.Count;

    /// <summary>Whether a credible loss may be one of load or export.</summary>
    public bool MayRise { get; } = request.System.Outfeeds.Count > 0
        || request.System.Network is { HasOutageRatingFactor: true }
        || request.System.Resources().Any(resource => resource.LeastMw < 0 && (resource.IsContingency || request.System.ContingencyGroups.Count > 0));

    /// <summary>Whether more may be triggered than was lost, so that frequency swings beyond nominal.</summary>
    public bool MayRebound { get; } = request.System.Services.Count > 0
        || request.System.Flexible.Any(resource => resource.Trigger is not null)
        || (request.System.Shedding.Count > 0 && request.System.Frequency?.MaxShedShare > 0);

    public ReserveProduct[] Products { get; } = ReserveProduct.AllOf(request);

    /// <summary>Whether a product counts against the generators' upward ramps.</summary>
    public bool ReserveUsesRamp { get; } = request.System.ReserveUsesRamp;

    /// <summary>An earlier plan of the first periods; empty if there is none.</summary>
    public IReadOnlyList<PeriodSchedule> PreviousPeriods { get; } = request.PreviousSchedule?.Periods ?? [];

    /// <summary>For each start or stop that only one of the two plans has.</summary>
    public double ChangeCost { get; } = request.ChangeCost;
}
