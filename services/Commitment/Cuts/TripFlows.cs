using Headroom.Commitment.Formulation;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>One solution's flows after a trip, once primary response and the load's damping have made up the loss.</summary>
internal sealed class TripFlows(PeriodModel period, Solution solution)
{
    private readonly CommitmentProblem problem = period.Problem;
    private readonly Lines lines = period.Problem.Lines!;
    private readonly int[] busOfResource = period.Lines!.BusOfResource;
    private readonly FleetPoint fleet = FleetPoint.Of(period.Terms, solution);
    private readonly double[] injectionsMw = period.Lines!.InjectionsMw(solution);

    public Settled After(Contingency trip)
    {
        double[] afterMw = [.. injectionsMw];
        var survivors = fleet.After(trip);
        var lossMw = solution[period.Terms.LossMw(trip)];
        var steady = lossMw > 0 ? problem.Simulator!.Settle(survivors.State(trip.Direction), lossMw) : null;

        // With nothing to settle it the trip fails its steady limit, and has no flows to hold.
        if (steady is null || !double.IsFinite(steady.DeviationHz))
        {
            return new Settled(trip, survivors, 0, lines, afterMw);
        }

        Array.ForEach(trip.Resources, resource => afterMw[busOfResource[resource]] -= solution[period.Terms.OutputMw[resource]]);
        Array.ForEach(trip.IslandBuses, bus => afterMw[bus] = 0);
        var reliefMw = lossMw;
        foreach (var (index, responder) in problem.Responders.Index())
        {
            var extraMw = steady.ExtraMw[index] + (survivors.InertiaShare[index] * responder.DampingMwPerHz * steady.DeviationHz);
            afterMw[busOfResource[index]] += trip.Sign * extraMw;
            reliefMw -= extraMw;
        }

        foreach (var (bus, share) in SurvivingLoadShares(trip).Index())
        {
            afterMw[bus] += trip.Sign * share * reliefMw;
        }

        return new Settled(trip, survivors, steady.DeviationHz, lines, afterMw);
    }

    /// <summary>
    /// With shift factors w measured from the load's, a trip changes a flow by x · Σ w·β less what the lost resources sent,
    /// where x = (loss − d · deadband) / (d + Σβ) is the settled deviation beyond the deadband. The cut is exact at this solution.
    /// </summary>
    public TripFlowCut Linearise(Settled settled, int branch, int sign)
    {
        var (trip, survivors, intact) = (settled.Trip, settled.Survivors, new LineLimit(branch));
        var loadFactor = SurvivingLoadShares(trip).Select((share, bus) => share * lines.Factor(intact, bus)).Sum();
        var factors = Array.ConvertAll(busOfResource, bus => lines.Factor(intact, bus) - loadFactor);
        double[] droopsMwPerHz = [.. survivors.ResponseMwPerHz.Select((response, index) => problem.Responders[index].TriggerHz is null ? response : 0)];
        var stiffnessMwPerHz = survivors.LoadDampingMwPerHz + droopsMwPerHz.Sum();
        var pickUpFactor = stiffnessMwPerHz > 0 ? droopsMwPerHz.Select((response, index) => response * factors[index]).Sum() / stiffnessMwPerHz : 0;
        var beyondDeadbandHz = Math.Max(settled.DeviationHz - problem.System.Frequency.DeadbandHz, 0);

        var perOutput = new double[factors.Length];
        double[] perResponse = [.. problem.Responders.Select((_, index) => LineRows.Significant(sign * trip.Sign * beyondDeadbandHz * (factors[index] - pickUpFactor)))];
        foreach (var lost in trip.Resources)
        {
            perOutput[lost] = LineRows.Significant(sign * (pickUpFactor - factors[lost]));
        }

        Array.ForEach(trip.Responders, lost => perResponse[lost] = 0);
        var changeMw = sign * (settled.FlowMw(branch) - solution[period.Lines!.FlowMw(intact)]);
        var termsMw = perOutput.Select((factor, resource) => factor * solution[period.Terms.OutputMw[resource]]).Sum()
            + perResponse.Select((factor, responder) => factor * fleet.ResponseMwPerHz[responder]).Sum();
        return new TripFlowCut
        {
            Limit = new TripFlowLimit(branch, sign, trip),
            PerOutput = perOutput,
            PerResponse = perResponse,
            InterceptMw = changeMw - termsMw,
        };
    }

    private double[] SurvivingLoadShares(Contingency trip)
    {
        var survivingShare = 1 - trip.LostLoadShare;
        double[] shares = [.. lines.Buses.Select(bus => survivingShare > 0 ? bus.LoadShare / survivingShare : 0)];
        Array.ForEach(trip.IslandBuses, bus => shares[bus] = 0);
        return shares;
    }

    internal sealed record Settled(Contingency Trip, FleetPoint Survivors, double DeviationHz, Lines Lines, double[] InjectionsMw)
    {
        public double[] FlowsMw() => Lines.FlowsMw(InjectionsMw);

        public double FlowMw(int branch) =>
            Lines.ShiftFlowMw(new LineLimit(branch)) + InjectionsMw.Select((mw, bus) => mw * Lines.Factor(new LineLimit(branch), bus)).Sum();
    }
}
