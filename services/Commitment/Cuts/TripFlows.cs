using Headroom.Commitment.Formulation;
using Headroom.Commitment.PowerFlow;
using Headroom.Commitment.Problem;
using Headroom.Commitment.Requirements.Flows;
using Headroom.Commitment.Requirements.Frequency;
using Headroom.Commitment.Resources;
using Headroom.Grid.Frequency;
using Headroom.Solver;

namespace Headroom.Commitment.Cuts;

/// <summary>One solution's flows after a trip, once primary response and the load's damping have made up the loss.</summary>
internal sealed class TripFlows(PeriodModel period, Solution solution)
{
    private readonly CommitmentProblem problem = period.Problem;
    private readonly Lines lines = period.Problem.Lines!;
    private readonly int?[] busOfResource = period.Lines!.BusOfResource;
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
            return new Settled(trip, survivors, new SteadyState(0, new double[problem.Responders.Length]), lines, afterMw);
        }

        Array.ForEach(trip.Resources, resource => afterMw[busOfResource[resource]!.Value] -= solution[period.Terms.OutputMw[resource]]);
        Array.ForEach(trip.IslandBuses, bus => afterMw[bus] = 0);

        // What is left is spread as the load is: its own relief, the services and any shedding.
        var (reliefMw, deviationHz) = (lossMw, steady.IsReversed ? -steady.DeviationHz : steady.DeviationHz);
        foreach (var (index, responder) in problem.Responders.Index().Where(entry => busOfResource[entry.Index] is not null))
        {
            var extraMw = steady.ExtraMw[index] + (survivors.InertiaShare[index] * responder.DampingMwPerHz * deviationHz);
            afterMw[busOfResource[index]!.Value] += trip.Sign * extraMw;
            reliefMw -= extraMw;
        }

        foreach (var (bus, share) in SurvivingLoadShares(trip).Index())
        {
            afterMw[bus] += trip.Sign * share * reliefMw;
        }

        return new Settled(trip, survivors, steady, lines, afterMw);
    }

    /// <summary>
    /// With shift factors w measured from the load's, a trip changes a flow by x · Σ w·β less what the lost resources sent,
    /// where x = (loss − d · deadband) / (d + Σβ) is the settled deviation beyond the deadband. Where response saturates, each part
    /// gives x or its stop, and only the resources that have not stopped count in Σβ. The cut is exact at this solution.
    /// </summary>
    public TripFlowCut Linearise(Settled settled, int branch, int sign)
    {
        var (trip, survivors, intact) = (settled.Trip, settled.Survivors, new LineLimit(branch));
        var loadFactor = SurvivingLoadShares(trip).Select((share, bus) => share * lines.Factor(intact, bus)).Sum();
        var factors = Array.ConvertAll(busOfResource, bus => bus is null ? 0 : lines.Factor(intact, bus.Value) - loadFactor);
        var deviationHz = settled.Steady.DeviationHz;
        bool[] isStopped = [.. problem.Responders.Select((responder, index) =>
            responder.Stops.Length > 0 && survivors.StopMw(index, trip.Direction) <= survivors.ResponseMwPerHz[index] * Math.Max(deviationHz - responder.DeadbandHz, 0))];
        double[] droopsMwPerHz = [.. survivors.ResponseMwPerHz.Select((response, index) =>
            problem.Responders[index] is { TriggerHz: null, Service: null } && !isStopped[index] ? response : 0)];
        var stiffnessMwPerHz = survivors.LoadDampingMwPerHz + droopsMwPerHz.Sum();
        var pickUpFactor = stiffnessMwPerHz > 0 ? droopsMwPerHz.Select((response, index) => response * factors[index]).Sum() / stiffnessMwPerHz : 0;
        var perOutput = new double[factors.Length];
        double PerGivenMw(int index) => trip.Responders.Contains(index) ? 0 : sign * trip.Sign * (factors[index] - pickUpFactor);
        double GivenHz(Responder responder, int index) => responder.Service is null
            ? Math.Max(deviationHz - responder.DeadbandHz, 0)
            : survivors.ResponseMwPerHz[index] > 0 ? settled.Steady.ExtraMw[index] / survivors.ResponseMwPerHz[index] : 0;
        double[] perResponse = [.. problem.Responders.Select((responder, index) => responder.Stops.Length > 0 ? 0 : LineRows.Significant(GivenHz(responder, index) * PerGivenMw(index)))];
        double[][] perStopped = [.. problem.Responders.Select((responder, index) => Array.ConvertAll(
            responder.Stops, stop => stop.Direction == trip.Direction ? LineRows.Significant(Math.Min(stop.Hz, GivenHz(responder, index)) * PerGivenMw(index)) : 0))];
        foreach (var lost in trip.Resources)
        {
            perOutput[lost] = LineRows.Significant(sign * (pickUpFactor - factors[lost]));
        }

        var changeMw = sign * (settled.FlowMw(branch) - solution[period.Lines!.FlowMw(intact)]);
        var termsMw = perOutput.Select((factor, resource) => factor * solution[period.Terms.OutputMw[resource]]).Sum()
            + perResponse.Select((factor, responder) => factor * fleet.ResponseMwPerHz[responder]).Sum()
            + perStopped.Zip(fleet.StoppedMwPerHz, (factors, parts) => factors.Zip(parts, (factor, part) => factor * part).Sum()).Sum();
        return new TripFlowCut
        {
            Limit = new TripFlowLimit(branch, sign, trip),
            PerOutput = perOutput,
            PerResponse = perResponse,
            PerStopped = perStopped,
            InterceptMw = changeMw - termsMw,
        };
    }

    private double[] SurvivingLoadShares(Contingency trip)
    {
        var survivingShare = 1 - trip.LostLoadShare(period.Index);
        double[] shares = [.. period.Terms.Scope.Buses.Select(bus => survivingShare > 0 ? bus.LoadShare / survivingShare : 0)];
        Array.ForEach(trip.IslandBuses, bus => shares[bus] = 0);
        return shares;
    }

    internal sealed record Settled(Contingency Trip, FleetPoint Survivors, SteadyState Steady, Lines Lines, double[] InjectionsMw)
    {
        public double[] FlowsMw() => Lines.FlowsMw(InjectionsMw);

        public double FlowMw(int branch) =>
            Lines.ShiftFlowMw(new LineLimit(branch)) + InjectionsMw.Select((mw, bus) => mw * Lines.Factor(new LineLimit(branch), bus)).Sum();
    }
}
