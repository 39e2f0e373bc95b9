using Headroom.Grid;
using Headroom.Grid.Frequency;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Stores, and resources that stay at a base injection and hold reserve around it.</summary>
internal sealed class FlexibleKind : ResourceKind
{
    private static readonly Rule Base = new("flexible_base", "the injection");

    public override string Plural => "flexible resources";

    public override IEnumerable<Resource> In(PowerSystem system) => system.Flexible.Select(resource => new Resource(resource.Id, resource.Bus)
    {
        IsContingency = resource.HasContingency ? resource.Contingency : resource.Storage is not null,
        CanGenerate = (resource.Storage is null ? resource.BaseMw : resource.MaxMw) > 0,
        ReserveCostPerMwh = resource.ReserveCostPerMwh,
    });

    public override IReadOnlyList<Setpoint> In(PeriodSchedule period) => period.Flexible;

    public override string? DescribeLosses(int contingencies) =>
        contingencies > 0 ? FormattableString.Invariant($"stores and flexible resources, in either direction ({contingencies})") : null;

    public override void Check(Audit audit)
    {
        foreach (var (t, period) in audit.Periods.Index())
        {
            foreach (var (resource, setpoint) in audit.System.Flexible.Zip(period.Flexible))
            {
                CheckPeriod(audit, t, resource, setpoint);
            }
        }

        StorageCheck.Run(audit);
        StatedStoreCheck.Run(audit);
    }

    public override double RuleTerm(Audit audit, string term, int index, int period)
    {
        var (resource, setpoint) = (audit.System.Flexible[index], audit.Periods[period].Flexible[index]);
        return term switch
        {
            "available" => audit.Figure(period, resource.Id, "max_mw", resource.MaxMw),
            "inertia" => setpoint.VirtualInertiaMws,
            "pumping" when resource.Storage is not null => Math.Max(-setpoint.PowerMw, 0),
            _ => 0,
        };
    }

    public override IEnumerable<CostItem> Costs(Audit audit) =>
        from period in audit.Periods.Index()
        from store in audit.System.Flexible.Zip(period.Item.Flexible)
        where store.Second.PowerMw > 0
        let costPerMw = audit.Day.PeriodHours() * audit.Figure(period.Index, store.First.Id, "cycle_cost_per_mwh", store.First.Storage?.CycleCostPerMwh ?? 0)
        select new CostItem(CostPart.StorageCycling, period.Index, costPerMw * store.Second.PowerMw, costPerMw, store.First.Id);

    public override IEnumerable<(string, bool)> Coverage(PowerSystem system) =>
        system.Flexible.Any(resource => resource is not { Storage: null, StatedStore: null }) ? [("Each store's charge, and the charge that backs its reserve.", true)] : [];

    private static void CheckPeriod(Audit audit, int t, FlexibleResource resource, Setpoint setpoint)
    {
        var at = audit.At(t, resource.Id);
        double Figure(string column, double standing) => audit.Figure(t, resource.Id, column, standing);

        // The gain of triggered response is the share that is armed, which fixed droop leaves free.
        at.CheckGain(setpoint, resource.MinGain, resource.MaxGain, resource.Trigger is null ? audit.Request.Droop : DroopMode.Optimised);
        at.CheckVirtualInertia(setpoint, resource.InertiaS * resource.MaxMw);
        at.CheckRange(setpoint, (SetpointRules.Bottom, Figure("min_mw", resource.MinMw)), (SetpointRules.Top, Figure("max_mw", resource.MaxMw)));
        if (resource is { Storage: null, StatedStore: null })
        {
            at.Exactly(Base, setpoint.PowerMw, Figure("base_mw", resource.BaseMw));
        }

        at.CheckResponseCap(setpoint, Figure("max_response_mw", resource.HasMaxResponseMw ? resource.MaxResponseMw : double.PositiveInfinity));
        if (audit.System.Frequency is not { } limits)
        {
            return;
        }

        var mwPerHz = setpoint.DroopGain > 0 ? limits.ResponseMwPerHz(resource, 1) : 0;
        if (resource.Trigger is null)
        {
            at.CheckDroopReserve(limits, setpoint, mwPerHz);
        }
        else
        {
            at.CheckPrimaryReserve(limits, setpoint, mwPerHz * limits.MaxNadirDeviationHz, downMwPerGain: 0);
        }
    }
}
