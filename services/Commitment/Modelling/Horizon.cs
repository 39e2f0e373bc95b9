using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.Grid.Resources;
using Headroom.V1;

namespace Headroom.Commitment.Modelling;

/// <summary>The periods to plan, and the terms on which every resource is modelled in them.</summary>
internal sealed class Horizon(CommitmentRequest request)
{
    private bool? mayRise;

    public Day Day { get; } = request.Day;

    public VaryingFigures Varying { get; } = new(request.System);

    /// <summary>The system as it is in each period, with the figures that vary in the place of the tables'.</summary>
    public PowerSystem[] Systems => field ??= [.. Day.Periods.Select(Varying.In)];

    /// <summary>Every resource, with the least and the most that it can inject in any period.</summary>
    public Resource[] Resources => field ??= Widest();

    public OwnRequirements Own { get; } = new(request.System);

    public int PeriodCount => Day.Periods.Count;

    public double PeriodHours { get; } = request.Day.PeriodHours();

    /// <summary>Null for a day without frequency limits.</summary>
    public FrequencyLimits? Limits { get; } = request.System.Frequency;

    public DroopMode Droop { get; } = request.Settings?.Droop ?? DroopMode.Optimised;

    /// <summary>How many units there are, which decides how finely each one's response is modelled.</summary>
    public int UnitCount { get; } = request.System.Generators.Count;

    /// <summary>Whether a credible loss may be one of load or export.</summary>
    public bool MayRise => mayRise ??= request.System.Outfeeds.Count > 0
        || request.System.Network is { HasOutageRatingFactor: true }
        || Resources.Any(resource => resource.LeastMw < 0 && (resource.IsContingency || request.System.ContingencyGroups.Count > 0));

    /// <summary>Whether more may be triggered than was lost, so that frequency swings beyond nominal.</summary>
    public bool MayRebound { get; } = request.System.Services.Count > 0
        || request.System.Generators.Any(unit => unit.HasPumpTrigger())
        || request.System.Flexible.Any(resource => resource.Trigger is not null)
        || (request.System.Shedding.Count > 0 && request.System.Frequency?.MaxShedShare > 0);

    public ReserveProduct[] Products => field ??= ReserveProduct.AllOf(request, Own.Rules);

    /// <summary>Whether a product counts against the generators' upward ramps.</summary>
    public bool ReserveUsesRamp { get; } = request.System.ReserveUsesRamp;

    /// <summary>Whether the shutdown limit then binds output alone.</summary>
    public bool ReserveBeyondShutdownLimit { get; } = request.System.ReserveBeyondShutdownLimit;

    /// <summary>An earlier plan of the first periods; empty if there is none.</summary>
    public IReadOnlyList<PeriodSchedule> PreviousPeriods { get; } = request.PreviousSchedule?.Periods ?? [];

    /// <summary>For each start or stop that only one of the two plans has.</summary>
    public double ChangeCost { get; } = request.ChangeCost;

    /// <summary>Null where the schedule decides a link's flow.</summary>
    public double? FixedFlowMw(string link, int period) => Day.Periods[period].Figures.TryGetValue(link, out var mw) ? mw : null;

    private Resource[] Widest()
    {
        var byPeriod = Systems.Distinct<PowerSystem>(ReferenceEqualityComparer.Instance).Select(system => system.Resources().ToList()).ToList();
        return [.. request.System.Resources().Select((resource, index) =>
        {
            var fixedMw = Enumerable.Range(0, resource is { Message: ControllableLink, Bus: not null } ? PeriodCount : 0)
                .Select(t => FixedFlowMw(resource.Id, t)).OfType<double>().ToList();
            return resource with
            {
                LeastMw = byPeriod.Select(resources => resources[index].LeastMw).Concat(fixedMw).Min(),
                MostMw = byPeriod.Select(resources => resources[index].MostMw).Concat(fixedMw).Max(),
            };
        })];
    }
}
