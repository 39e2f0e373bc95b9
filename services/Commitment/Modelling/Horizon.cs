using Headroom.Grid;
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

    public ReserveProduct[] Products { get; } = ReserveProduct.AllOf(request);

    /// <summary>Whether a product counts against the generators' upward ramps.</summary>
    public bool ReserveUsesRamp { get; } = request.System.ReserveUsesRamp;

    /// <summary>An earlier plan of the first periods; empty if there is none.</summary>
    public IReadOnlyList<PeriodSchedule> PreviousPeriods { get; } = request.PreviousSchedule?.Periods ?? [];

    /// <summary>For each start or stop that only one of the two plans has.</summary>
    public double ChangeCost { get; } = request.ChangeCost;
}
