using Headroom.Grid;
using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Interconnectors, and controllable flows between two buses. A setpoint's power is the flow.</summary>
internal sealed class LinkKind : ResourceKind
{
    private static readonly Rule Fixed = new("link_flow", "the fixed flow");
    private static readonly Rule Top = new("link_flow", "the flow plus upward reserves");
    private static readonly Rule Bottom = new("link_flow", "the flow less downward reserves");
    private static readonly Rule Ramp = new("link_ramp", "the change in flow");
    private static readonly Rule Reserve = new("link_reserve", "a link's primary, secondary and operating reserve");

    public override string Plural => "links";

    public override IEnumerable<Resource> In(PowerSystem system) => system.Links.Select(link => new Resource(link.Id, link.HasFromBus ? null : link.ToBus)
    {
        IsContingency = !link.HasFromBus && (!link.HasContingency || link.Contingency),
        CanGenerate = !link.HasFromBus && link.MaxMw > 0,
        ReserveCostPerMwh = 0,
        InjectsItsPower = !link.HasFromBus,
        Ends = link.HasFromBus && system.Network is not null ? (link.FromBus, link.ToBus, link.LossShare) : null,
        Efficiency = link.HasEfficiency ? link.Efficiency : null,
    });

    public override IReadOnlyList<Setpoint> In(PeriodSchedule period) => period.Links;

    public override string? DescribeLosses(int contingencies) =>
        contingencies > 0 ? FormattableString.Invariant($"interconnectors, in either direction ({contingencies})") : null;

    public override void Check(Audit audit)
    {
        foreach (var (index, link) in audit.System.Links.Index())
        {
            double? beforeMw = link.HasInitialMw ? link.InitialMw : null;
            foreach (var (t, period) in audit.Periods.Index())
            {
                CheckPeriod(audit, t, link, period.Links[index], beforeMw);
                beforeMw = period.Links[index].PowerMw;
            }
        }
    }

    public override double RuleTerm(Audit audit, string term, int index, int period)
    {
        var (link, flowMw) = (audit.System.Links[index], audit.Periods[period].Links[index].PowerMw);
        return term switch
        {
            "available" => audit.Figure(period, link.Id, "max_mw", link.MaxMw),
            "import" => Math.Max(flowMw, 0),
            "export" => Math.Max(-flowMw, 0),
            _ => 0,
        };
    }

    public override IEnumerable<CostItem> Costs(Audit audit) =>
        from period in audit.Periods.Index()
        from link in audit.System.Links.Zip(period.Item.Links)
        let costPerMw = audit.Day.PeriodHours() * audit.Figure(period.Index, link.First.Id, "price_per_mwh", link.First.PricePerMwh)
        select new CostItem(CostPart.Links, period.Index, costPerMw * link.Second.PowerMw, costPerMw, link.First.Id);

    public override IEnumerable<(string, bool)> Coverage(PowerSystem system) =>
        system.Network is not null && system.Links.Any(link => link.HasFromBus) ? [("The loss of a link between two buses of the network.", false)] : [];

    private static void CheckPeriod(Audit audit, int t, ControllableLink link, Setpoint setpoint, double? beforeMw)
    {
        var at = audit.At(t, link.Id);
        var (leastMw, mostMw) = (audit.Figure(t, link.Id, "min_mw", link.MinMw), audit.Figure(t, link.Id, "max_mw", link.MaxMw));
        if (audit.Day.Periods[t].Figures.TryGetValue(link.Id, out var fixedMw))
        {
            at.Exactly(Fixed, setpoint.PowerMw, fixedMw);
            (leastMw, mostMw) = (Math.Min(leastMw, fixedMw), Math.Max(mostMw, fixedMw));
        }
        else if (link.HasRampMwPerMin && beforeMw is { } mw)
        {
            at.AtMost(Ramp, Math.Abs(setpoint.PowerMw - mw), link.RampMwPerMin * audit.Day.PeriodMinutes, Tolerance.OfSum(setpoint.PowerMw, mw));
        }

        at.CheckRange(setpoint, (Bottom, leastMw), (Top, mostMw));
        at.AtMost(Reserve, setpoint.Reserves().Sum(), 0, Tolerance.Mw / 2);
        at.CheckGain(setpoint, least: 0, most: 0, audit.Request.Droop);
        at.CheckNoVirtualInertia(setpoint);
    }
}
