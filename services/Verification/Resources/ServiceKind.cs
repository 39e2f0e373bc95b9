using Headroom.V1;

namespace Headroom.Verification.Resources;

/// <summary>Response that is bought by the MW. It holds primary reserve in its own direction, and nothing else.</summary>
internal sealed class ServiceKind : ResourceKind
{
    private static readonly Rule Held = new("service", "the MW held");
    private static readonly Rule Other = new("service", "its output plus every other reserve");

    public override string Plural => "services";

    public override IEnumerable<Resource> In(PowerSystem system) => system.Services.Select(service => new Resource(service.Id, Bus: null)
    {
        IsContingency = false,
        CanGenerate = false,
        ReserveCostPerMwh = service.CostPerMwh,
        ReserveCostColumn = "cost_per_mwh",
    });

    public override IReadOnlyList<Setpoint> In(PeriodSchedule period) => period.Services;

    public override string? DescribeLosses(int contingencies) => null;

    public override void Check(Audit audit)
    {
        foreach (var (t, period) in audit.Periods.Index())
        {
            foreach (var (service, setpoint) in audit.System.Services.Zip(period.Services))
            {
                var at = audit.At(t, service.Id);
                var heldMw = service.Direction == ServiceDirection.Down ? setpoint.PrimaryDownMw : setpoint.PrimaryUpMw;
                at.AtLeast(Held, heldMw, audit.Figure(t, service.Id, "min_mw", service.MinMw));
                at.AtMost(Held, heldMw, audit.Figure(t, service.Id, "max_mw", service.MaxMw));
                at.AtMost(Other, Math.Abs(setpoint.PowerMw) + setpoint.Reserves().Sum() - heldMw, 0, Tolerance.Mw / 2);
                at.CheckGain(setpoint, least: 0, most: 0, audit.Request.Droop);
                at.CheckNoVirtualInertia(setpoint);
            }
        }
    }

    public override double RuleTerm(Audit audit, string term, int index, int period) =>
        term == "available" && audit.System.Services[index] is var service ? audit.Figure(period, service.Id, "max_mw", service.MaxMw) : 0;

    public override IEnumerable<(string, bool)> Coverage(PowerSystem system) =>
        system.Services.Count > 0 ? [("Whether a service delivers as its terms state, and where in the network it does so.", false)] : [];
}
